/*
 * The first stage for random candidates, which it draws itself.
 *
 * A work item draws one row and takes each column with it. A first pass tests the row sum and the first lags, without
 * a branch that depends on a candidate. Only the few that pass are built and tested in full, and only a survivor costs
 * an atomic on global memory.
 */

/* Adds to a binary row the places where it differs from its first rotations. */
LZ_FUNCTION void add_differences(Row *row) {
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

#if TERNARY
LZ_FUNCTION int passes_first(const Row *row, LZ_GLOBAL const u32 *table, u32 column, LZ_GLOBAL const i64 *args) {
  Sequence x;
  add(&x, row, table, column);
  return budget_of(x.size, x.row_sum, args) >= 0;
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

LZ_FUNCTION int passes_first(const Row *row, LZ_GLOBAL const u32 *table, u32 column, LZ_GLOBAL const i64 *args) {
  const int row_sum = plane_sum(row, table, column, 0);
  i64 budget = budget_of(N, row_sum, args);
  UNROLL for (int lag = 1; lag <= FIRST_LAGS; lag++) {
    budget -= cost(lag, N * plane_sum(row, table, column, lag) - row_sum * row_sum);
  }
  return budget >= 0;
}
#endif

/* Builds a candidate, and keeps it if it survives. Its first so many lags are known to leave this of its budget. */
LZ_FUNCTION void finish(const Row *row, u32 candidate, int known, i64 left, LZ_GLOBAL const i64 *args,
                        LZ_GLOBAL const u32 *table, LZ_GLOBAL u32 *out) {
  if (candidate < FROM || candidate >= TO) return;
  Sequence x;
  add(&x, row, table, candidate % COLUMNS);
  const i64 spent = known > 0 ? budget_of(x.size, x.row_sum, args) - left : 0;
  if (survives(&x, known, spent, args, table)) keep(candidate, args, out);
}

/* A bit for each of 64 columns that passes. A warp reads one address of the table at a time, and does not diverge. */
LZ_FUNCTION u64 first_pass(const Row *row, u32 first, LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *table) {
  u64 passed = 0;
  for (u32 i = 0; i < 64; i++) passed |= (u64) passes_first(row, table, first + i, args) << i;
  return passed;
}

#define lowest_bit(bits) lz_popcount64(~(bits) & ((bits) - 1))

#if LZ_GPU
/* Longer rows do not fit a group's memory, and are drawn again. */
#define SHARED_WORDS (N <= 1024 ? (1 + TERNARY) * WORDS : 0)

typedef struct {
  word rows[SHARED_WORDS * LZ_GROUP + 1];
  unsigned short passed[64 * LZ_GROUP]; /* a lane and its column */
  u32 size[COLUMNS / 64];
} Pool;

/* The group pools what passes of 64 columns and deals it out evenly, so that no lane idles in the second pass. */
LZ_FUNCTION void screen_row(const Row *row, u32 number, LZ_LOCAL Pool *pool, LZ_GLOBAL const i64 *args,
                            LZ_GLOBAL const u32 *table, LZ_GLOBAL u32 *out) {
  UNROLL for (int w = 0; w < SHARED_WORDS; w++) {
    pool->rows[w * LZ_GROUP + lz_lane()] = row->planes[w / WORDS][w % WORDS];
  }
  if (lz_lane() < COLUMNS / 64) pool->size[lz_lane()] = 0;
  for (u32 round = 0; round < COLUMNS / 64; round++) {
    u64 passed = number * COLUMNS < TO ? first_pass(row, 64 * round, args, table) : 0;
    lz_barrier();
    for (u32 place = lz_atomic_add(pool->size + round, (u32) lz_popcount64(passed)); passed; passed &= passed - 1) {
      pool->passed[place++] = lz_lane() * COLUMNS + 64 * round + lowest_bit(passed);
    }
    lz_barrier();
    for (u32 i = lz_lane(); i < pool->size[round]; i += LZ_GROUP) {
      const u32 candidate = (number - lz_lane()) * COLUMNS + pool->passed[i], lane = pool->passed[i] / COLUMNS;
      Row other;
      if (SHARED_WORDS == 0) draw(&other, candidate / COLUMNS, args);
      UNROLL for (int w = 0; w < SHARED_WORDS; w++) {
        other.planes[w / WORDS][w % WORDS] = pool->rows[w * LZ_GROUP + lane];
      }
      finish(&other, candidate, 0, 0, args, table, out);
    }
  }
}
#elif TERNARY
LZ_FUNCTION void screen_row(const Row *row, u32 number, LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *table,
                            LZ_GLOBAL u32 *out) {
  for (u32 first = 0; first < COLUMNS; first += 64) {
    for (u64 passed = first_pass(row, first, args, table); passed; passed &= passed - 1) {
      finish(row, number * COLUMNS + first + lowest_bit(passed), 0, 0, args, table, out);
    }
  }
}
#else
/* A CPU has the memory for a list of the live columns, each below its a^2, and compacts it after every lag. */
LZ_FUNCTION void screen_row(const Row *row, u32 number, LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *table,
                            LZ_GLOBAL u32 *out) {
  u64 live[COLUMNS];
  i64 left[COLUMNS];
  u64 size = 0;
  for (u32 column = 0; column < COLUMNS; column++) {
    const int row_sum = plane_sum(row, table, column, 0);
    const i64 budget = budget_of(N, row_sum, args);
    live[size] = (u64) (row_sum * row_sum) << 32 | column;
    left[size] = budget;
    size += budget >= 0;
  }
  for (int lag = 1; lag <= FIRST_LAGS && size > 0; lag++) {
    u64 kept = 0;
    for (u64 i = 0; i < size; i++) {
      const u64 entry = live[i];
      const i64 budget = left[i] - cost(lag, N * plane_sum(row, table, (u32) entry, lag) - (int) (entry >> 32));
      live[kept] = entry;
      left[kept] = budget;
      kept += budget >= 0;
    }
    size = kept;
  }
  for (u64 i = 0; i < size; i++) finish(row, number * COLUMNS + (u32) live[i], FIRST_LAGS, left[i], args, table, out);
}
#endif

LZ_KERNEL {
  const u32 number = FROM / COLUMNS + lz_item();
  Row row;
  row.zero = (int) (args[0] >> 32);
  draw(&row, number, args);
  add_differences(&row);
#if LZ_GPU
  LZ_SHARED Pool pool;
  screen_row(&row, number, &pool, args, table, out);
#else
  screen_row(&row, number, args, table, out);
#endif
  if (number == (TO - 1) / COLUMNS) {
    Sequence x;
    add(&x, &row, table, (TO - 1) % COLUMNS);
    audit(&x, TO - 1, args, out);
  }
}
