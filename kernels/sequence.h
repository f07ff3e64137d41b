/* Bit-packed sequences and their periodic autocorrelations. Constants: N, K, and TERNARY (0 or 1). */

/* A GPU counts and shifts 32 bits at a time, and a CPU 64. */
#if LZ_GPU
typedef u32 word;
#define BITS 32
#define count_ones(x) lz_popcount(x)
#define shift_in(low, high, shift) lz_funnel(low, high, shift)
#else
typedef u64 word;
#define BITS 64
#define count_ones(x) lz_popcount64(x)
#define shift_in(low, high, shift) ((low) >> (shift) | ((high) << 1) << (63 - (shift)))
#endif

#define LONGS ((N + 63) / 64)
#define WORDS ((N + BITS - 1) / BITS)
#define TAIL (N - (WORDS - 1) * BITS)
#define MASK(w) ((w) == WORDS - 1 ? ~(word) 0 >> (BITS - TAIL) : ~(word) 0)
#define HEAD ((K + BITS - 1) / BITS)

/* Unrolled loops index the words by constants, which keeps them in registers. A long sequence would not fit. */
#if N <= 1024
#define UNROLL _Pragma("unroll")
#else
#define UNROLL
#endif

/* Each plane is followed by its own first K bits, so a plain shift rotates it. */
typedef struct {
  word sign[WORDS + HEAD];                    /* where x = -1 */
  word support[TERNARY ? WORDS + HEAD : 1]; /* where x is not 0 */
  int row_sum;
  int size; /* C_0 */
} Sequence;

/* Sets the 64 points from 64 * index on. */
LZ_FUNCTION void put_long(word *plane, int index, u64 bits) {
#if BITS == 32
  plane[2 * index] = (u32) bits;
  plane[2 * index + 1] = (u32) (bits >> 32);
#else
  plane[index] = bits;
#endif
}

/* Cuts a plane to N bits, wraps it and returns its number of ones. */
LZ_FUNCTION int close_plane(word *plane) {
  int ones = 0;
  plane[WORDS - 1] &= MASK(WORDS - 1);
  UNROLL for (int w = 0; w < WORDS; w++) ones += count_ones(plane[w]);
  UNROLL for (int w = 0; w < HEAD; w++) {
    word head = plane[w];
    plane[WORDS - 1 + w] |= (head << 1) << (TAIL - 1);
    plane[WORDS + w] = head >> (BITS - TAIL);
  }
  return ones;
}

LZ_FUNCTION void close_sequence(Sequence *x) {
#if TERNARY
  x->size = close_plane(x->support);
#else
  x->size = N;
#endif
  x->row_sum = x->size - 2 * close_plane(x->sign);
}

/* C at the lag skip * BITS + shift. */
LZ_FUNCTION int correlation(const Sequence *x, int skip, int shift) {
  int pairs = TERNARY ? 0 : N, differ = 0;
  UNROLL for (int w = 0; w < WORDS; w++) {
    word both = MASK(w);
#if TERNARY
    both &= x->support[w] & shift_in(x->support[w + skip], x->support[w + skip + 1], shift);
    pairs += count_ones(both);
#endif
    differ += count_ones((x->sign[w] ^ shift_in(x->sign[w + skip], x->sign[w + skip + 1], shift)) & both);
  }
  return pairs - 2 * differ;
}

/* The entry of N * 4M that belongs to an autocorrelation. */
LZ_FUNCTION int scaled_entry(const Sequence *x, int c) { return N * c - x->row_sum * x->row_sum; }

/* Runs a statement for each lag from 1 to K - 1, with `skip` a constant once the outer loop is unrolled. */
#define FOR_EACH_LAG                                \
  UNROLL for (int skip = 0; skip < HEAD; skip++)    \
    for (int shift = skip == 0, lag = skip * BITS + shift; shift < BITS && lag < K; shift++, lag++)
