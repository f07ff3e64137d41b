/*
 * Makes uniform random candidates and screens them by the integer thresholds of the class Thresholds.
 *
 * A work item takes its candidates 64 at a time. The first pass has no branch: it tests the row sum and the first
 * lags, and sets a bit for each of the few that pass. The second pass makes those again and tests every lag. So a warp
 * hardly diverges, a CPU hardly mispredicts, and only a survivor costs an atomic.
 *
 * args:  the counter of the first candidate, the number of candidates, and the floor of the eigenvalues
 * table: PROBES rows of K weights, from the class Probes
 * in:    the budget of each level, in two words
 * out:   the number of survivors (which may exceed ROOM), the audit, then the survivors' offsets
 */

#define FIRST_LAGS (K > 2 ? 2 : K - 1)

LZ_FUNCTION i64 budget_of(const Sequence *x, LZ_GLOBAL const u32 *budgets) {
  const int level = TERNARY ? x->size - x->row_sum * x->row_sum / N : (N - x->row_sum) >> 1;
  return ((LZ_GLOBAL const i64 *) budgets)[level];
}

LZ_FUNCTION int magnitude(int entry) { return entry < 0 ? -entry : entry; }

LZ_FUNCTION i64 cost(int lag, int entry) {
  const int size = DROPPED_BITS ? magnitude(entry) >> DROPPED_BITS : entry;
  return (i64) ((K - lag) * size) * size;
}

LZ_FUNCTION int passes_first_lags(u64 counter, LZ_GLOBAL const u32 *budgets) {
  Sequence x;
  draw(&x, counter);
  i64 budget = budget_of(&x, budgets);
  UNROLL for (int lag = 1; lag <= FIRST_LAGS; lag++) budget -= cost(lag, scaled_entry(&x, correlation(&x, 0, lag)));
  return budget >= 0;
}

LZ_FUNCTION int survives(u64 counter, LZ_GLOBAL const u32 *budgets, int least, LZ_GLOBAL const u32 *probes) {
  Sequence x;
  draw(&x, counter);
  i64 budget = budget_of(&x, budgets);
#if PROBES
  int row[K]; /* the first row of N * 4M, less the floor on the diagonal */
  row[0] = scaled_entry(&x, x.size) - least;
#endif
  FOR_EACH_LAG {
    const int entry = scaled_entry(&x, correlation(&x, skip, shift));
    budget -= cost(lag, entry);
    if (budget < 0) return 0;
#if PROBES
    row[lag] = entry;
    if (magnitude(entry) > row[0]) return 0;
#endif
  }
#if PROBES
  for (int probe = 0; probe < PROBES; probe++) {
    i64 form = 0;
    for (int lag = 0; lag < K; lag++) form += (i64) (int) probes[probe * K + lag] * row[lag];
    if (form < 0) return 0;
  }
#endif
  return 1;
}

/* A hash of one candidate's signature, which the host checks. */
LZ_FUNCTION u32 audit(u64 counter) {
  Sequence x;
  draw(&x, counter);
  u32 hash = 31 * (u32) (x.row_sum * x.row_sum) + x.size;
  FOR_EACH_LAG hash = 31 * hash + correlation(&x, skip, shift);
  return hash;
}

LZ_KERNEL {
  const u64 start = (u64) args[0], step = LONGS * LZ_GAMMA;
  const u32 count = (u32) args[1], from = lz_item() * PER_ITEM;
  const int least = (int) args[2];

  for (u32 first = from; first < from + PER_ITEM && first < count; first += 64) {
    u64 passed = 0;
    for (u32 i = 0; i < 64; i++) passed |= (u64) passes_first_lags(start + (first + i) * step, in) << i;
    if (count - first < 64) passed &= ((u64) 1 << (count - first)) - 1;

    for (; passed != 0; passed &= passed - 1) {
      const u32 offset = first + lz_popcount64(~passed & (passed - 1));
      if (survives(start + offset * step, in, least, table)) {
        const u32 place = lz_atomic_add(out, 1u);
        if (place < ROOM) out[2 + place] = offset;
      }
    }
  }
  if (from < count && count - from <= PER_ITEM) out[1] = audit(start + (count - 1) * step);
}
