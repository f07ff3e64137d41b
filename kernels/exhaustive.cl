/*
 * Tests blocks of pairs of half sequences against a budget, lag by lag, and then by their third moment. One group
 * takes one block.
 *
 * Constants: N; K; TERNARY; LAGS, the highest lag; the JOINED lags, which are multiples of STRIDE; ALIGNMENTS, the
 * alignments of a pair; CAPACITY, the survivors that out holds; and the BANDS of the class MomentBound. A sequence is
 * one 64-bit word, as in the class CyclicWords.
 *
 * args  the first block, the number of blocks, and the range of pairs to do, counted through all blocks
 * in    the blocks' headers; their halves, two words each; and tables: budget, shift, needs, costs
 * out   the survivors found, the pairs tested, the pairs that passed the joined lags; then three words a survivor
 */
#define WIDTH (TERNARY ? 2 : 1)
#define BITS (N * WIDTH)
#define MASK (~LZ_U64(0) >> (64 - BITS))
#define LOW_BITS LZ_U64(0x5555555555555555)
#define ODD_POINTS (TERNARY ? LZ_U64(0x3333333333333333) : LOW_BITS)
#define HEADER 8
#define QUEUE (8 * LZ_GROUP)

LZ_FUNCTION u64 rotated(u64 word, u32 places) {
  u32 shift = places * WIDTH;
  return (word << shift | (word >> 1) >> (BITS - 1 - shift)) & MASK;
}

LZ_FUNCTION u64 swapped(u64 word, u64 low, u32 shift) { return (word & low) << shift | (word >> shift & low); }

LZ_FUNCTION u64 reversed(u64 word) {
  word = TERNARY ? word : swapped(word, LOW_BITS, 1);
  word = swapped(word, LZ_U64(0x3333333333333333), 2);
  word = swapped(word, LZ_U64(0x0f0f0f0f0f0f0f0f), 4);
  word = swapped(word, LZ_U64(0x00ff00ff00ff00ff), 8);
  word = swapped(word, LZ_U64(0x0000ffff0000ffff), 16);
  return (word << 32 | word >> 32) >> (64 - BITS);
}

LZ_FUNCTION int correlation(u64 word, u32 lag) {
  u64 other = rotated(word, lag);
  return TERNARY ? lz_popcount64(word & other) - lz_popcount64(swapped(word, LOW_BITS, 1) & other)
                 : N - 2 * lz_popcount64(word ^ other);
}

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

  u32 present = lz_group() < (u32) args[1];
  u32 block = (u32) args[0] + (present ? lz_group() : 0);
  LZ_GLOBAL const u32 *header = in + block * HEADER;
  u32 first = header[0], rows = header[1], columns = header[2], reciprocal = header[3];
  LZ_GLOBAL const u32 *lefts = in + header[4];
  LZ_GLOBAL const u32 *rights = lefts + 2 * rows;
  LZ_GLOBAL const u32 *costs = in + header[5];
  u32 known = header[6], spent = header[7], budget = costs[0];
  u32 from = (u32) args[2] > first ? (u32) args[2] - first : 0;
  u32 to = (u32) args[3] - first < rows * columns ? (u32) args[3] - first : rows * columns;
  to = present ? to : from;
  u32 passed = 0;

  for (u32 base = from; base < to; base += QUEUE) {
    if (lz_lane() == 0) queued = 0;
    lz_barrier();
    u32 end = base + QUEUE < to ? base + QUEUE : to;
    for (u32 pair = base + lz_lane(); pair < end; pair += LZ_GROUP) {
      u32 row = lz_multiply_high(2 * pair, reciprocal), column = pair - row * columns;
      u64 word = (u64) (lefts[2 * row + 1] | rights[2 * column + 1]) << 32 | (lefts[2 * row] | rights[2 * column]);
      u32 total = spend_joined(costs, budget, word, known, spent);
      if (total <= budget && (STRIDE == 1 || moments_admit(costs, word, STRIDE))) {
        u32 slot = lz_atomic_add(&queued, 1);
        words[slot] = word;
        if (ALIGNMENTS > 1) mirrors[slot] = reversed(word & ODD_POINTS);
        numbers[slot] = pair;
        totals[slot] = total;
      }
    }
    lz_barrier();
    u32 waiting = queued;
    passed += waiting;
    for (u32 item = lz_lane(); item < waiting * ALIGNMENTS; item += LZ_GROUP) {
      u32 slot = item / ALIGNMENTS, alignment = item % ALIGNMENTS;
      u64 word = words[slot];
      if (ALIGNMENTS > 1) {
        word = (word & ~ODD_POINTS) | rotated(alignment % 2 ? mirrors[slot] : word & ODD_POINTS, alignment);
      }
      u32 total = spend_others(costs, budget, word, totals[slot]);
      if (total <= budget && moments_admit(costs, word, 1)) {
        u32 place = lz_atomic_add(out, 1);
        if (place < CAPACITY) {
          out[3 + 3 * place] = block;
          out[4 + 3 * place] = numbers[slot] * ALIGNMENTS + alignment;
          out[5 + 3 * place] = total;
        }
      }
    }
    lz_barrier();
  }
  if (lz_lane() == 0 && from < to) {
    lz_atomic_add(out + 1, to - from);
    lz_atomic_add(out + 2, passed);
  }
}
