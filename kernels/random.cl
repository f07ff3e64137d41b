/*
 * Makes the uniform random candidates of the class RandomCandidates, and screens them by the class Thresholds.
 *
 * A work item draws one row and takes each column with it. A first pass tests the row sum and the first lags, without
 * a branch that depends on a candidate. Only the few that pass are built and tested in full, and only a survivor costs
 * an atomic.
 *
 * args:  the counter of the first row, the range of candidates counted from its start, and the floor of the eigenvalues
 * table: PLANES planes, each with LONGS 64-bit words of every column; then K weights for each of the RayleighVectors
 * in:    the budget of each level, in two words
 * out:   the number of survivors (which may exceed ROOM), the audit, then the survivors' offsets
 */

/* A ternary sequence has its sign and its support. A binary one has its sign and its differences at the first lags. */
#define PLANES (TERNARY ? 2 : 1 + TABLE_LAGS)
#define PLANE_WORDS (LONGS * 64 / BITS)
#define TABLE(plane, column, w) \
  ((LZ_GLOBAL const word *) table)[((plane) * COLUMNS + (word) (column)) * PLANE_WORDS + (w)]

/* A GPU keeps the row in registers, and tests every column at each of its lags. One in eight passes two of them. */
#define FIRST_LAGS (LZ_GPU && TABLE_LAGS > 2 ? 2 : TABLE_LAGS)

typedef struct {
  word planes[TERNARY ? 2 : 1 + FIRST_LAGS][PLANE_WORDS];
  int zero; /* which the compiler cannot know */
} Row;

LZ_FUNCTION void draw(Row *row, u64 counter) {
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
#if !TERNARY
  Sequence x;
  UNROLL for (int w = 0; w < WORDS; w++) x.sign[w] = row->planes[0][w] &= MASK(w);
  close_sequence(&x);
  for (int lag = 1; lag <= FIRST_LAGS; lag++) {
    UNROLL for (int w = 0; w < WORDS; w++) {
      row->planes[lag][w] = (x.sign[w] ^ shift_in(x.sign[w], x.sign[w + 1], lag)) & MASK(w);
    }
  }
#endif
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

LZ_FUNCTION i64 budget_of(int size, int row_sum, LZ_GLOBAL const u32 *budgets) {
  return ((LZ_GLOBAL const i64 *) budgets)[TERNARY ? size - row_sum * row_sum / N : (N - row_sum) >> 1];
}

LZ_FUNCTION i64 cost(int lag, int entry) {
  const int size = DROPPED_BITS ? lz_magnitude(entry) >> DROPPED_BITS : entry;
  return (i64) ((K - lag) * size) * size;
}

#if TERNARY
LZ_FUNCTION int passes_first(const Row *row, LZ_GLOBAL const u32 *table, u32 column, LZ_GLOBAL const u32 *budgets) {
  Sequence x;
  add(&x, row, table, column);
  return budget_of(x.size, x.row_sum, budgets) >= 0;
}
#else
/* Differences are linear in the sequence, so this needs no shift: plane 0 gives the row sum, and the others C_lag. */
LZ_FUNCTION int plane_sum(const Row *row, LZ_GLOBAL const u32 *table, u32 column, int plane) {
  int ones = 0;
  UNROLL for (int w = 0; w < WORDS; w++) {
    /* This keeps a compiler for a CPU from counting a few words in one vector, which is slower than one by one. */
    if (!LZ_GPU && WORDS <= 16 && w % 3 == 2) ones ^= row->zero;
    ones += count_ones(row->planes[plane][w] ^ TABLE(plane, column, w));
  }
  return N - 2 * ones;
}

LZ_FUNCTION int passes_first(const Row *row, LZ_GLOBAL const u32 *table, u32 column, LZ_GLOBAL const u32 *budgets) {
  const int row_sum = plane_sum(row, table, column, 0);
  i64 budget = budget_of(N, row_sum, budgets);
  UNROLL for (int lag = 1; lag <= FIRST_LAGS; lag++) {
    budget -= cost(lag, N * plane_sum(row, table, column, lag) - row_sum * row_sum);
  }
  return budget >= 0;
}
#endif

LZ_FUNCTION int survives(const Sequence *x, LZ_GLOBAL const u32 *budgets, int least, LZ_GLOBAL const u32 *weights) {
  i64 budget = budget_of(x->size, x->row_sum, budgets);
#if RAYLEIGH_VECTORS
  int row[K]; /* the first row of N * 4M, less the floor on the diagonal */
  row[0] = scaled_entry(x, x->size) - least;
#endif
  FOR_EACH_LAG {
    const int entry = scaled_entry(x, correlation(x, skip, shift));
    budget -= cost(lag, entry);
    if (budget < 0) return 0;
#if RAYLEIGH_VECTORS
    row[lag] = entry;
    if (lz_magnitude(entry) > row[0]) return 0;
#endif
  }
#if RAYLEIGH_VECTORS
  for (int v = 0; v < RAYLEIGH_VECTORS; v++) {
    i64 form = 0;
    for (int lag = 0; lag < K; lag++) form += (i64) (int) weights[v * K + lag] * row[lag];
    if (form < 0) return 0;
  }
#endif
  return 1;
}

/* A hash of one candidate's signature, which the host checks. */
LZ_FUNCTION u32 audit(const Sequence *x) {
  u32 hash = 31 * (u32) (x->row_sum * x->row_sum) + x->size;
  FOR_EACH_LAG hash = 31 * hash + correlation(x, skip, shift);
  return hash;
}

/* Builds a candidate that passed the first lags, and reports it if it survives. */
LZ_FUNCTION void finish(const Row *row, u32 column, LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *table,
                        LZ_GLOBAL const u32 *budgets, LZ_GLOBAL u32 *out) {
  const u32 offset = lz_item() * COLUMNS + column;
  if (offset < (u32) args[1] || offset >= (u32) args[2]) return;
  Sequence x;
  add(&x, row, table, column);
  if (survives(&x, budgets, (int) args[3], table + 2 * COLUMNS * PLANES * LONGS)) {
    const u32 place = lz_atomic_add(out, 1u);
    if (place < ROOM) out[2 + place] = offset;
  }
}

LZ_KERNEL {
  const u32 start = lz_item() * COLUMNS, to = (u32) args[2];
  if (start >= to) return;
  Row row;
  row.zero = (u32) args[1] / COLUMNS;
  draw(&row, (u64) args[0] + lz_item() * (LONGS * LZ_GAMMA));

#if LZ_GPU || TERNARY
  /* A warp reads one address of the table at a time, and does not diverge until it has a bit for each of 64 columns. */
  for (u32 first = 0; first < COLUMNS; first += 64) {
    u64 passed = 0;
    for (u32 i = 0; i < 64; i++) passed |= (u64) passes_first(&row, table, first + i, in) << i;
    for (; passed != 0; passed &= passed - 1) {
      finish(&row, first + lz_popcount64(~passed & (passed - 1)), args, table, in, out);
    }
  }
#else
  /* A CPU has the memory for a list of the live columns, each below its a^2, and compacts it after every lag. */
  u64 live[COLUMNS];
  i64 left[COLUMNS];
  u64 size = 0;
  for (u32 column = 0; column < COLUMNS; column++) {
    const int row_sum = plane_sum(&row, table, column, 0);
    const i64 budget = budget_of(N, row_sum, in);
    live[size] = (u64) (row_sum * row_sum) << 32 | column;
    left[size] = budget;
    size += budget >= 0;
  }
  for (int lag = 1; lag <= FIRST_LAGS && size > 0; lag++) {
    u64 kept = 0;
    for (u64 i = 0; i < size; i++) {
      const u64 entry = live[i];
      const i64 budget = left[i] - cost(lag, N * plane_sum(&row, table, (u32) entry, lag) - (int) (entry >> 32));
      live[kept] = entry;
      left[kept] = budget;
      kept += budget >= 0;
    }
    size = kept;
  }
  for (u64 i = 0; i < size; i++) finish(&row, (u32) live[i], args, table, in, out);
#endif

  if (to - start <= COLUMNS) {
    Sequence x;
    add(&x, &row, table, to - start - 1);
    out[1] = audit(&x);
  }
}
