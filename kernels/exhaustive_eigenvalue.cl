/*
 * Tests blocks of pairs under criterion E. With T = N * 4M less the least eigenvalue allowed, a word is dropped only if
 * a principal submatrix of T is proven not to be positive semidefinite. The first stage takes that of the even rows,
 * which no alignment changes, or at an odd N those of order two, FIRST_LAG to LAST_LAG apart. The second takes T.
 *
 * A table holds the diagonal of T and the squared row sum. All entries are integers below 2^24, and so exact.
 */
#define CHUNK (LZ_GROUP * LANES)
#define QUEUE (8 * CHUNK)

/* Positive in the lanes whose submatrix is proven indefinite. Gives the sum of lag * t_lag too. */
LZ_FUNCTION Real refuted(Words words, LZ_GLOBAL const u32 *limits, int order, int stride, Real *figure) {
  Real t[K];
  t[0] = (Real) (float) (int) limits[0];
  *figure = (Real) 0.0f;
#pragma unroll
  for (int i = 1; i < order; i++) {
    t[i] = to_real(N * correlation(words, (u32) (i * stride)) - (int) limits[1]);
    *figure += (float) i * t[i];
  }
  Predictor predictor;
  Sums sums;
  levinson(t, order, &predictor);
  multiply(t, predictor.a, order, &sums);
  return indefiniteness(&sums);
}

/* Positive in the lanes with an entry, in a range of lags, that is further from zero than the diagonal. */
LZ_FUNCTION Real refuted_by_minors(Words words, LZ_GLOBAL const u32 *limits, u32 from, u32 to) {
  Counts least = N, most = -N;
#pragma unroll
  for (u32 lag = from; lag < to; lag++) {
    const Counts each = correlation(words, lag);
    least = min(least, each);
    most = max(most, each);
  }
  return to_real(max(N * most - (int) limits[1], (int) limits[1] - N * least) - (int) limits[0]);
}

/* A bit for each of the first so many lanes that is not refuted. One that overflowed holds no number, and is kept. */
LZ_FUNCTION u32 unrefuted(Real worse, u32 count) {
#if LANES > 1
  const int16 each = ~(worse > 0.0f) & (int16) 1 << LANE_NUMBERS;
  const int8 eight = each.lo | each.hi;
  const int4 four = eight.lo | eight.hi;
  const u32 bits = four.x | four.y | four.z | four.w;
#else
  const u32 bits = !(worse > 0.0f);
#endif
  return count < LANES ? bits & ((1u << count) - 1) : bits;
}

/* The lanes that pass the first stage. Half of the minors often rule out all of them. */
LZ_FUNCTION u32 first_stage(Words words, LZ_GLOBAL const u32 *limits, u32 count) {
  Real figure;
  if (STRIDE > 1) return unrefuted(refuted(words, limits, (K + 1) / 2, STRIDE, &figure), count);
  const u32 middle = (FIRST_LAG + LAST_LAG + 1) / 2;
  const u32 kept = unrefuted(refuted_by_minors(words, limits, FIRST_LAG, middle), count);
  return kept == 0 ? 0 : kept & unrefuted(refuted_by_minors(words, limits, middle, LAST_LAG + 1), count);
}

LZ_KERNEL {
  /* Pairs that pass the first stage wait here, so that all lanes are busy in the second. */
  LZ_SHARED u64 words[QUEUE];
  LZ_SHARED u64 mirrors[ALIGNMENTS > 1 ? QUEUE : 1];
  LZ_SHARED u32 numbers[QUEUE];
  LZ_SHARED u32 queued;

  Block block;
  open_block(&block, args, in);
  u32 passed = 0;
  Words batch;
  Real figure;

  if (lz_lane() == 0) queued = 0;
  lz_barrier();
  for (u32 base = block.from; base < block.to; base += CHUNK) {
    const u32 first = base + lz_lane() * LANES;
    if (first < block.to) {
      batch = pairs_from(&block, first);
      for (u32 kept = first_stage(batch, block.table, block.to - first); kept != 0; kept &= kept - 1) {
        const int lane = lz_trailing_zeros(kept);
        const u32 slot = LZ_GROUP == 1 ? queued++ : lz_atomic_add(&queued, 1);
        words[slot] = ((u64 *) &batch)[lane];
        if (ALIGNMENTS > 1) mirrors[slot] = reversed(words[slot] & ODD_POINTS);
        numbers[slot] = first + lane;
        note_pass(&block, first + lane, args, out);
      }
    }
    lz_barrier();
    const u32 waiting = queued;
    const u32 items = waiting > QUEUE - CHUNK || base + CHUNK >= block.to ? waiting * ALIGNMENTS : 0;
    for (u32 item = lz_lane() * LANES; item < items; item += CHUNK) {
      for (u32 lane = 0; lane < LANES; lane++) {
        const u32 each = item + lane < items ? item + lane : item, slot = each / ALIGNMENTS;
        ((u64 *) &batch)[lane] = aligned(words[slot], mirrors[ALIGNMENTS > 1 ? slot : 0], each % ALIGNMENTS);
      }
      const Real worse = refuted(batch, block.table, K, 1, &figure);
      for (u32 kept = unrefuted(worse, items - item); kept != 0; kept &= kept - 1) {
        const u32 lane = lz_trailing_zeros(kept), each = item + lane;
        keep(&block, numbers[each / ALIGNMENTS], each % ALIGNMENTS, (u32) (int) real_lane(figure, lane), out);
      }
    }
    lz_barrier();
    passed += items / ALIGNMENTS;
    if (lz_lane() == 0 && items > 0) queued = 0;
    lz_barrier();
  }
  close_block(&block, passed, out);
}
