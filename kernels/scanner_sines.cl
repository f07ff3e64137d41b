/*
 * The first stage of the scanner model's screen: the blocks of the class SineBound, with the intercept alone. It never
 * stores the matrix, so a work item needs no team. The outer loops stay rolled, or a GPU would run out of registers.
 */

/* Puts entry (u, v) into the block of each frequency, and into the matrix of the amplitudes. */
LZ_FUNCTION void transform(LZ_GLOBAL const u32 *table, const Gram *gram, int u, int v, Real *blocks, Real *amplitudes) {
  /* As 2 sin(a) sin(b) = cos(a - b) - cos(a + b), only the sums along both kinds of diagonal matter. */
  Real folded[K + 2];
  for (int m = 0; m < K + 2; m++) {
    folded[m] = 0.0f;
  }
  Real amplitude = u == v ? tabled(AMPLITUDE_RIDGES + u) : 0.0f;
#pragma unroll 1
  for (int lag = 1 - K; lag < (u == v ? 1 : K); lag++) {
    float copies = u == v && lag < 0 ? 2.0f : 1.0f;
    Diagonal diagonal;
    start_diagonal(table, gram, &diagonal, u, v, lag);
    Real sum = 0.0f;
    Real weighted = 0.0f;
    FOR_DIAGONAL(i, j, lag) {
      Real entry = next_entry(table, gram, &diagonal, u, v, i, j);
      sum += entry;
      weighted += tabled(HEIGHTS + i) * tabled(HEIGHTS + j) * entry;
      folded[min(i + j + 2, 2 * K - i - j)] -= copies * entry;
    }
    folded[lz_magnitude(lag)] += copies * sum;
    amplitude += copies * weighted;
  }
  if (DETECTS) {
    amplitudes[AT(u, v)] = amplitude;
  }
#pragma unroll 1
  for (int f = 0; ESTIMATES && f < K; f++) {
    Real entry = u == v ? tabled(SINE_RIDGES + u) : 0.0f;
#pragma unroll 6
    for (int m = 0; m < K + 2; m++) {
      entry += tabled(COSINES + f * (K + 2) + m) * folded[m];
    }
    blocks[f * TRIANGLE(TYPES) + AT(u, v)] = entry;
  }
}

LZ_KERNEL {
  Gram gram;
  Real blocks[K * TRIANGLE(TYPES)];
  Real amplitudes[TRIANGLE(TYPES)];
  Real scratch[TEAM];
  if (first_design() >= (u32) args[ARG_COUNT]) {
    return;
  }
  prepare(args, table, in, work, out, &gram);
#pragma unroll 1
  for (int u = 0; u < TYPES; u++) {
#pragma unroll 1
    for (int v = 0; v <= u; v++) {
      transform(table, &gram, u, v, blocks, amplitudes);
    }
  }
  Real estimation = 0.0f;
#pragma unroll 1
  for (int f = 0; ESTIMATES && f < K; f++) {
    estimation += measure(args, blocks + f * TRIANGLE(TYPES), NUISANCE, TYPES, scratch);
  }
  list_survivors(args, work, out, log_objective(args, table, estimation, amplitudes, scratch));
}
