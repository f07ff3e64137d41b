/*
 * The first stage's tests, all in integers: the class Thresholds, and the RayleighVectors.
 *
 * table: after that of the candidates, K weights for each vector
 */

LZ_FUNCTION i64 budget_of(int size, int row_sum, LZ_GLOBAL const i64 *args) {
  return BUDGETS[TERNARY ? size - row_sum * row_sum / N : (N - row_sum) >> 1];
}

LZ_FUNCTION i64 cost(int lag, int entry) {
  const int size = DROPPED_BITS ? lz_magnitude(entry) >> DROPPED_BITS : entry;
  return (i64) ((K - lag) * size) * size;
}

/* The first so many lags are known to cost `spent`. They are counted again only where the Rayleigh test needs them. */
LZ_FUNCTION int survives(const Sequence *x, int known, i64 spent, LZ_GLOBAL const i64 *args,
                         LZ_GLOBAL const u32 *table) {
  i64 budget = budget_of(x->size, x->row_sum, args) - (RAYLEIGH_VECTORS ? 0 : spent);
#if RAYLEIGH_VECTORS
  int row[K]; /* the first row of N * 4M, less the floor on the diagonal */
  row[0] = scaled_entry(x, x->size) - FLOOR;
#endif
  if (budget < 0) return 0;
  FOR_EACH_LAG {
    if (!RAYLEIGH_VECTORS && lag <= known) continue;
    const int entry = scaled_entry(x, correlation(x, skip, shift));
    budget -= cost(lag, entry);
    if (budget < 0) return 0;
#if RAYLEIGH_VECTORS
    row[lag] = entry;
    if (lz_magnitude(entry) > row[0]) return 0;
#endif
  }
#if RAYLEIGH_VECTORS
  LZ_GLOBAL const u32 *weights = table + CANDIDATE_TABLE_WORDS;
  for (int v = 0; v < RAYLEIGH_VECTORS; v++) {
    i64 form = 0;
    /* Unrolled in full, this would draw the row into registers, of which a GPU has too few beside a long sequence. */
    _Pragma("unroll 8") for (int lag = 0; lag < K; lag++) form += (i64) (int) weights[v * K + lag] * row[lag];
    if (form < 0) return 0;
  }
#endif
  return 1;
}
