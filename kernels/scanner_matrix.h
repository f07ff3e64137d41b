/* The scanner model's whole matrix, and that of the canonical HRF's amplitudes. */

LZ_FUNCTION void build(LZ_GLOBAL const u32 *table, TEAM_LOCAL const Gram *gram, TEAM_LOCAL Real *matrix) {
  FOR_TEAM(task, 0, TYPES * TYPES * (2 * K - 1)) {
    int u = task / (2 * K - 1) / TYPES;
    int v = task / (2 * K - 1) % TYPES;
    int lag = task % (2 * K - 1) - (K - 1);
    if (v < u || (v == u && lag <= 0)) {
      Diagonal diagonal;
      start_diagonal(table, gram, &diagonal, u, v, lag);
      FOR_DIAGONAL(i, j, lag) {
        matrix[AT(u * K + i, v * K + j)] = next_entry(table, gram, &diagonal, u, v, i, j);
      }
    }
  }
  team_barrier();
}

/* X'V for a block of terms, by row and term. Summing word by word keeps the rounding small. */
LZ_FUNCTION void find_loadings(LZ_GLOBAL const u32 *table, TEAM_LOCAL const Gram *gram, int block,
                               TEAM_LOCAL Real *loadings) {
  FOR_TEAM(row, 0, ORDER) {
    Real sums[BLOCK_TERMS] = {0.0f};
    for (int word = 0; word < WORDS; word++) {
      Word bits = window(gram->planes + row / K * PLANE, 32 * word - row % K);
      Real parts[BLOCK_TERMS] = {0.0f};
#pragma unroll 4
      for (int t = 0; t < 32; t++, bits >>= 1) {
        Real shown = to_real(bits & 1u);
#pragma unroll
        for (int term = 0; term < BLOCK_TERMS; term++) {
          parts[term] += shown * tabled(DRIFT + ((block * WORDS + word) * 32 + t) * BLOCK_TERMS + term);
        }
      }
#pragma unroll
      for (int term = 0; term < BLOCK_TERMS; term++) {
        sums[term] += parts[term];
      }
    }
#pragma unroll
    for (int term = 0; term < BLOCK_TERMS; term++) {
      loadings[row * BLOCK_TERMS + term] = sums[term];
    }
  }
  team_barrier();
  mix_types(table, loadings, ORDER * BLOCK_TERMS, K * BLOCK_TERMS);
}

LZ_FUNCTION void subtract_drift(TEAM_LOCAL const Real *loadings, TEAM_LOCAL Real *matrix) {
  FOR_TEAM(i, 0, ORDER) {
    for (int j = 0; j <= i; j++) {
      Real entry = matrix[AT(i, j)];
#pragma unroll
      for (int term = 0; term < BLOCK_TERMS; term++) {
        entry -= loadings[i * BLOCK_TERMS + term] * loadings[j * BLOCK_TERMS + term];
      }
      matrix[AT(i, j)] = entry;
    }
  }
  team_barrier();
}

LZ_FUNCTION void find_amplitudes(LZ_GLOBAL const u32 *table, TEAM_LOCAL const Real *matrix,
                                 TEAM_LOCAL Real *amplitudes) {
  FOR_TEAM(u, 0, TYPES) {
    for (int v = 0; v <= u; v++) {
      Real sum = u == v ? tabled(AMPLITUDE_RIDGES + u) : 0.0f;
      for (int i = 0; i < K; i++) {
        Real row = 0.0f;
        for (int j = 0; j < K; j++) {
          row += tabled(HEIGHTS + j) * matrix[AT(max(u * K + i, v * K + j), min(u * K + i, v * K + j))];
        }
        sum += tabled(HEIGHTS + i) * row;
      }
      amplitudes[AT(u, v)] = sum;
    }
  }
  team_barrier();
}

/* Builds the matrix with so many blocks of drift terms taken out, and the amplitudes if they have weight. */
LZ_FUNCTION void build_matrices(LZ_GLOBAL const u32 *table, TEAM_LOCAL const Gram *gram, int drift_blocks,
                                TEAM_LOCAL Real *loadings, TEAM_LOCAL Real *matrix, TEAM_LOCAL Real *amplitudes) {
  build(table, gram, matrix);
  for (int block = 0; block < drift_blocks; block++) {
    find_loadings(table, gram, block, loadings);
    subtract_drift(loadings, matrix);
  }
  if (DETECTS) {
    find_amplitudes(table, matrix, amplitudes);
  }
}
