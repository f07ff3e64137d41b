/*
 * Tests blocks of pairs against a budget, lag by lag, and then by their third moment.
 *
 * Constants: LAGS, the highest lag; the JOINED lags, which are multiples of STRIDE; and the BANDS of the class
 * MomentBound. A table holds the budget, the shift, the needs and the costs.
 */
#define QUEUE (8 * LZ_GROUP)

LZ_FUNCTION u32 cost(LZ_GLOBAL const u32 *costs, u64 word, u32 lag) {
  return costs[2 + BANDS + (lag - 1) * (2 * N + 1) + (u32) (correlation(word, lag) + N)];
}

LZ_FUNCTION int moments_admit(LZ_GLOBAL const u32 *costs, u64 word, int stride) {
  int sum = TERNARY ? 2 * lz_popcount64(word & LOW_BITS) - lz_popcount64(word) : N - 2 * lz_popcount64(word);
  int t[K];
  i64 squares = 0, cubes = 0;
#pragma unroll
  for (int order = 1; order < K; order++) {
    if (order * stride >= K) continue;
    t[order] = N * correlation(word, (u32) (order * stride)) - sum * sum;
    int triangles = 0, weighted = (K - order * stride) * t[order];
#pragma unroll
    for (int i = 1; i < (K + 1) / 2; i++) {
      if (2 * i <= order) triangles += (2 * i < order ? 2 : 1) * t[i] * t[order - i];
    }
    squares += (i64) weighted * t[order];
    cubes += (i64) weighted * triangles;
  }
  i64 band = 2 * squares >> costs[1];
  return 3 * cubes >= (int) costs[2 + (band < BANDS ? band : BANDS - 1)] * squares;
}

LZ_FUNCTION u32 spend_joined(LZ_GLOBAL const u32 *costs, u32 budget, u64 word, u32 known, u32 spent) {
#pragma unroll
  for (u32 level = 1; level < JOINED + 1; level++) {
    if (level > known && spent <= budget) spent += cost(costs, word, level * STRIDE);
  }
  return spent;
}

LZ_FUNCTION u32 spend_others(LZ_GLOBAL const u32 *costs, u32 budget, u64 word, u32 spent) {
#pragma unroll
  for (u32 lag = 1; lag <= LAGS; lag++) {
    if (lag % STRIDE != 0 || lag > JOINED * STRIDE) {
      spent += cost(costs, word, lag);
      if (spent > budget) break;
    }
  }
  return spent;
}

LZ_KERNEL {
  /* Pairs that pass the joined lags wait here, so that all lanes are busy when their alignments are tested. */
  LZ_SHARED u64 words[QUEUE];
  LZ_SHARED u64 mirrors[ALIGNMENTS > 1 ? QUEUE : 1];
  LZ_SHARED u32 numbers[QUEUE];
  LZ_SHARED u32 totals[QUEUE];
  LZ_SHARED u32 queued;

  Block block;
  open_block(&block, args, in);
  LZ_GLOBAL const u32 *costs = block.table;
  const u32 budget = costs[0];
  u32 passed = 0;

  for (u32 base = block.from; base < block.to; base += QUEUE) {
    if (lz_lane() == 0) queued = 0;
    lz_barrier();
    u32 end = base + QUEUE < block.to ? base + QUEUE : block.to;
    for (u32 pair = base + lz_lane(); pair < end; pair += LZ_GROUP) {
      u64 word = pairs_from(&block, pair);
      u32 total = spend_joined(costs, budget, word, block.known, block.spent);
      if (total <= budget && (STRIDE == 1 || moments_admit(costs, word, STRIDE))) {
        u32 slot = lz_atomic_add(&queued, 1);
        words[slot] = word;
        if (ALIGNMENTS > 1) mirrors[slot] = reversed(word & ODD_POINTS);
        numbers[slot] = pair;
        totals[slot] = total;
        note_pass(&block, pair, args, out);
      }
    }
    lz_barrier();
    u32 waiting = queued;
    passed += waiting;
    for (u32 item = lz_lane(); item < waiting * ALIGNMENTS; item += LZ_GROUP) {
      u32 slot = item / ALIGNMENTS, alignment = item % ALIGNMENTS;
      u64 word = aligned(words[slot], mirrors[ALIGNMENTS > 1 ? slot : 0], alignment);
      u32 total = spend_others(costs, budget, word, totals[slot]);
      if (total <= budget && moments_admit(costs, word, 1)) keep(&block, numbers[slot], alignment, total, out);
    }
    lz_barrier();
  }
  close_block(&block, passed, out);
}
