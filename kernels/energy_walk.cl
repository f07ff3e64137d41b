/*
 * The tabu walk of the class EnergyWalk, step for step. A group is one walker, and its lanes share the flips to price.
 *
 * Constants: POINTS and HEIGHTS, which are at least N and K; WINDOW, COST_LIMIT and POINT_BITS.
 * args:      stream, first unit, N, K, steps, omega, balanced, tabu span.
 * out:       for each walker its least energy (low word, high word), then its best state, 32 points a word.
 */

/* A point's byte holds its sign, the two tabu generations, and its sign in the best state. */
#define MINUS 1
#define YOUNG 2
#define OLD 4
#define BEST 8
#define PENALTY (1u << 30)
#define NO_KEY 0xffffffffu

/* (x[i + lag] + x[i - lag]) / 2 on the cycle. */
LZ_FUNCTION int pair_mean(LZ_LOCAL const unsigned char *cells, int n, int i, int lag) {
  int ahead = i + lag < n ? i + lag : i + lag - n;
  int behind = i >= lag ? i - lag : i - lag + n;
  return 1 - (cells[ahead] & MINUS) - (cells[behind] & MINUS);
}

LZ_FUNCTION int sign_of(int cell) { return 1 - 2 * (cell & MINUS); }

LZ_KERNEL {
  LZ_SHARED unsigned char cells[POINTS];
  LZ_SHARED int sums[HEIGHTS]; /* the row sum of the first state, then C_1 to C_{K-1} */
  LZ_SHARED u32 choice;
  const int lane = (int) lz_lane();
  const int n = (int) args[2], k = (int) args[3], steps = (int) args[4], omega = (int) args[5];
  const int balanced = (int) args[6];
  const u32 span = (u32) args[7];
  const int words = (n + 31) / 32, windows = (n + WINDOW - 1) / WINDOW;

  u32 rng = xorshift_seed((u64) args[0], (u64) args[1] + lz_group());
  for (int word = 0; word < words; word++) {
    rng = xorshift_next(rng);
    for (int bit = lane; bit < 32 && 32 * word + bit < n; bit += LZ_GROUP) {
      cells[32 * word + bit] = (unsigned char) ((rng >> bit & 1) * (MINUS | BEST));
    }
  }
  if (lane == 0) choice = NO_KEY;
  lz_barrier();
  for (int lag = lane; lag < k; lag += LZ_GROUP) {
    int sum = 0;
    for (int i = 0; i < n; i++) sum += sign_of(cells[i]) * (lag == 0 ? 1 : pair_mean(cells, n, i, lag));
    sums[lag] = sum;
  }
  lz_barrier();
  int row_sum = sums[0];
  i64 energy = 2 * (i64) omega * row_sum * row_sum;
  for (int lag = 1; lag < k; lag++) energy += (i64) (k - lag) * sums[lag] * sums[lag];
  energy >>= 3;
  i64 least = (i64) (LZ_U64(0xffffffffffffffff) >> 1);
  int left = 2;

  for (int step = 0; step < steps; step++) {
    const int from = step % windows * n / windows, to = (step % windows + 1) * n / windows;
    u32 key = NO_KEY;
    for (int i = from + lane; i < to; i += LZ_GROUP) {
      int projection = omega * row_sum, curvature = 0;
      for (int lag = 1; lag < k; lag++) {
        const int mean = pair_mean(cells, n, i, lag), weighted = (k - lag) * mean;
        projection += weighted * sums[lag];
        curvature += weighted * mean;
      }
      int cost = 2 * curvature + omega - sign_of(cells[i]) * projection;
      cost = cost < -COST_LIMIT ? -COST_LIMIT : cost > COST_LIMIT ? COST_LIMIT : cost;
      u32 mine = (cells[i] & (YOUNG | OLD) ? PENALTY : 0) + ((u32) (cost + COST_LIMIT) << POINT_BITS) + (i - from);
      key = mine < key ? mine : key;
    }
    if (key != NO_KEY) lz_atomic_min(&choice, key);
    lz_barrier();

    key = choice;
    const int point = from + (int) (key & ((1u << POINT_BITS) - 1));
    const int sign = sign_of(cells[point]);
    for (int lag = 1 + lane; lag < k; lag += LZ_GROUP) sums[lag] -= 4 * sign * pair_mean(cells, n, point, lag);
    row_sum -= 2 * sign;
    energy += (int) ((key & ~PENALTY) >> POINT_BITS) - COST_LIMIT;
    const int improved = energy < least && (!balanced || (row_sum >= -1 && row_sum <= 1));
    const int aged = --left == 0;
    if (improved) least = energy;
    if (aged) {
      rng = xorshift_next(rng);
      left = tabu_generation(rng, span);
    }
    lz_barrier();

    /* A lane writes only its own points, so the flip and the sweep need no barrier between them. */
    if (lane == point % LZ_GROUP) cells[point] = (unsigned char) ((cells[point] ^ MINUS) | YOUNG);
    for (int i = improved || aged ? lane : n; i < n; i += LZ_GROUP) {
      int cell = cells[i];
      if (improved) cell = (cell & ~BEST) | (cell & MINUS) * BEST;
      if (aged) cell = (cell & ~(YOUNG | OLD)) | (cell & YOUNG) << 1;
      cells[i] = (unsigned char) cell;
    }
    if (lane == 0) choice = NO_KEY;
    lz_barrier();
  }

  LZ_GLOBAL u32 *record = out + lz_group() * (u32) (2 + words);
  if (lane == 0) {
    record[0] = (u32) least;
    record[1] = (u32) ((u64) least >> 32);
  }
  for (int word = lane; word < words; word += LZ_GROUP) {
    u32 bits = 0;
    for (int bit = 0; bit < 32 && 32 * word + bit < n; bit++) bits |= (u32) (cells[32 * word + bit] / BEST) << bit;
    record[2 + word] = bits;
  }
}
