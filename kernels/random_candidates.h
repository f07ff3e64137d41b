/*
 * The uniform random candidates of the class RandomCandidates. ORIGIN is the generator's counter for row 0.
 *
 * table: PLANES planes, each with LONGS 64-bit words of every column
 */

/* A ternary sequence has its sign and its support. A binary one has its sign and its differences at the first lags. */
#define PLANES (TERNARY ? 2 : 1 + TABLE_LAGS)
#define PLANE_WORDS (LONGS * 64 / BITS)
#define TABLE(plane, column, w) \
  ((LZ_GLOBAL const word *) table)[((plane) * COLUMNS + (word) (column)) * PLANE_WORDS + (w)]
#define CANDIDATE_TABLE_WORDS (2 * COLUMNS * PLANES * LONGS)

/* A GPU keeps the row in registers, and tests every column at each of its lags. One in eight passes two of them. */
#define FIRST_LAGS (LZ_GPU && TABLE_LAGS > 2 ? 2 : TABLE_LAGS)

typedef struct {
  word planes[TERNARY ? 2 : 1 + FIRST_LAGS][PLANE_WORDS];
  int zero; /* which the compiler cannot know */
} Row;

LZ_FUNCTION void draw(Row *row, u32 number, LZ_GLOBAL const i64 *args) {
  const u64 counter = ORIGIN + number * (LONGS * LZ_GAMMA);
  UNROLL for (int w = 0; w < LONGS; w++) {
    u64 bits = lz_mix(counter + w * LZ_GAMMA);
#if TERNARY
    u64 sign = 0, support = 0;
    for (u64 open = ~(u64) 0; open != 0; bits += 2 * LZ_GAMMA) {
      u64 ones = lz_mix(bits + LZ_GAMMA), twos = lz_mix(bits + 2 * LZ_GAMMA);
      sign |= open & twos & ~ones;
      support |= open & (ones ^ twos);
      open &= ones & twos;
    }
    put_long(row->planes[0], w, sign);
    put_long(row->planes[1], w, support);
#else
    put_long(row->planes[0], w, bits);
#endif
  }
}

/* A row plus a column, point by point, modulo the number of symbols. */
LZ_FUNCTION void add(Sequence *x, const Row *row, LZ_GLOBAL const u32 *table, u32 column) {
  UNROLL for (int w = 0; w < WORDS; w++) {
#if TERNARY
    const word twos = row->planes[0][w], ones = row->planes[1][w] ^ twos;
    const word other_twos = TABLE(0, column, w), other_ones = TABLE(1, column, w) ^ other_twos;
    const word either = (ones | other_twos) ^ (twos | other_ones);
    x->sign[w] = (ones | other_ones) ^ either;
    x->support[w] = x->sign[w] | ((twos | other_twos) ^ either);
#else
    x->sign[w] = row->planes[0][w] ^ TABLE(0, column, w);
#endif
  }
  close_sequence(x);
}

LZ_FUNCTION void load(Sequence *x, u32 candidate, LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *table,
                      LZ_GLOBAL const u32 *in) {
  Row row;
  draw(&row, candidate / COLUMNS, args);
  add(x, &row, table, candidate % COLUMNS);
}
