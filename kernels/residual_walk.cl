/*
 * The tabu walk of the class ResidualWalk, step for step. A work item is one walker. Its sequence, tabu points and
 * residuals stay in registers, since no array is indexed by a variable; F and B slide along the line.
 *
 * Constants: WORDS, which hold the longest line; PLANES, SCRAMBLE and POINT_BITS.
 * args:      stream, first unit, walkers, lines, lags, steps, slots.
 * in:        for each line the fields below, then PLANES bit planes, then WORDS words each of signs, free points and
 *            points that weigh in the row sum.
 * out:       for each walker its steps and its number of reports; then, slot by slot, each walker's report.
 */

enum { PERIOD, SPAN, LIMIT, NEGATED, EXACT, SIGNS, FIELDS };
#define LINE_WORDS (FIELDS + PLANES + 3 * WORDS)
#define PENALTY (1 << 30)

/* The bit of a point within a word of the line; none if the point lies in another word. */
LZ_FUNCTION u32 bit_in(int word, int point) { return point >> 5 == word ? 1u << (point & 31) : 0; }

/* The report of a neighbour, as in WalkPlan.report, or all ones if its row sum rules it out. */
LZ_FUNCTION u64 report(u32 moving, u32 down, u32 signs, u32 plane0, u32 plane1, u32 negated, u32 exact, int energy) {
  u32 zero = ~(plane0 | plane1);
  u32 shrinking = moving & ~zero & (down ^ signs);
  u32 carry = moving & (plane0 ^ shrinking);
  u32 ones = plane0 ^ moving, twos = plane1 ^ carry, fours = carry & (plane1 ^ shrinking);
  u32 nonzero = ones | twos | fours;
  u32 negative = (((signs & ~zero) | (down & zero)) ^ negated) & nonzero;
  u64 hash = lz_mix(((u64) negative << 32 | ones) + lz_mix((u64) fours << 32 | twos));
  return nonzero & exact ? ~(u64) 0 : hash >> 6 << 6 | (u64) energy;
}

LZ_KERNEL {
  const u32 walker = lz_item(), walkers = (u32) args[2];
  if (walker >= walkers) return;
  const u64 unit = (u64) args[1] + walker;
  const int lags = (int) args[4], steps = (int) args[5];
  const u32 slots = (u32) args[6], row = 1u << lags, lag_bits = row - 1;
  LZ_GLOBAL const u32 *line = in + (u32) (unit % (u64) args[3]) * LINE_WORDS;
  LZ_GLOBAL const u32 *movable = line + FIELDS + PLANES + WORDS, *weighing = movable + WORDS;
  const int period = (int) line[PERIOD], limit = (int) line[LIMIT];

  u32 x[WORDS + 1], young[WORDS], old[WORDS], planes[PLANES];
#pragma unroll
  for (int word = 0; word < WORDS; word++) {
    x[word] = line[FIELDS + PLANES + word];
    young[word] = old[word] = 0;
  }
  x[WORDS] = 0;
#pragma unroll
  for (int plane = 0; plane < PLANES; plane++) planes[plane] = line[FIELDS + plane];
  u32 signs = line[SIGNS], rng = xorshift_seed((u64) args[0], unit), reported = 0;
  int left = 2, step = 0;

  for (; step < steps && reported < slots; step++) {
    const int scrambling = step < SCRAMBLE;
    if (scrambling) rng = xorshift_next(rng);
    u32 large = 0;
#pragma unroll
    for (int plane = 2; plane < PLANES; plane++) large |= planes[plane];
    const u32 ones = planes[0] | large, twos = planes[1] | large;
    const int base = lags + 1 - lz_popcount(ones) + 4 * lz_popcount(ones & twos);
    const int bound = scrambling || large ? -PENALTY : (limit - base + 1) * (1 << POINT_BITS);

    int least = 0x7fffffff;
    u32 carry = 0, down = 0, behind = 0;
#pragma unroll
    for (int word = 0; word < WORDS; word++) {
      const u32 open = movable[word], weighs = weighing[word], tabu = young[word] | old[word];
      /* A word matters if it has free points, or if it lies behind those of the next. */
      const int bits = open | (word + 1 < WORDS ? movable[word + 1] : 0) ? 32 : 0;
#pragma unroll 1
      for (int bit = 0; bit < bits; bit++) {
        const u32 window = lz_funnel(x[word], x[word + 1], bit), own = 0u - (window & 1);
        u32 b = (behind ^ own) & lag_bits;
        behind = behind << 1 | (window & 1);
        if (!(open >> bit & 1)) continue;
        const u32 weight = 0u - (weighs >> bit & 1);
        const u32 f = ((window >> 1 ^ own) & lag_bits) | (row & (own | ~weight));
        b |= row & own & weight;
        const int point = 32 * word + bit;
        const int linear = lz_popcount((f ^ signs) & ones) + lz_popcount((b ^ signs) & ones)
            + 2 * (lz_popcount((f ^ signs) & twos) + lz_popcount((b ^ signs) & twos));
        const int cost = scrambling ? (int) ((u32) (point + 1) * (rng | 1) >> 20) : 2 * linear - lz_popcount(f ^ b);
        const int key = cost * (1 << POINT_BITS) + point + (tabu >> bit & 1 ? PENALTY : 0);
        const u32 moving = ~(f ^ b) & (row | lag_bits);
        if (key < least) {
          least = key;
          carry = moving;
          down = moving & ~f;
        }
        if (key < bound && reported < slots) {
          const u64 found = report(moving, moving & ~f, signs, ones, twos, line[NEGATED], line[EXACT], cost + base);
          if (~found) {
            LZ_GLOBAL u32 *slot = out + 2 * (++reported * walkers + walker);
            slot[0] = (u32) found;
            slot[1] = (u32) (found >> 32);
          }
        }
      }
    }

    const u32 zero = ~(ones | twos), shrinking = carry & ~zero & (down ^ signs);
    signs = (signs & ~zero) | (down & zero);
#pragma unroll
    for (int plane = 0; plane < PLANES; plane++) {
      const u32 before = planes[plane];
      planes[plane] = before ^ carry;
      carry &= before ^ shrinking;
    }
    const int point = least & ((1 << POINT_BITS) - 1), aged = --left == 0;
    if (aged) {
      rng = xorshift_next(rng);
      left = tabu_generation(rng, line[SPAN]);
    }
#pragma unroll
    for (int word = 0; word < WORDS; word++) {
      const u32 flipped = bit_in(word, point), recent = young[word] | flipped;
      x[word] ^= flipped ^ bit_in(word, point + period) ^ (point >= period ? bit_in(word, point - period) : 0);
      old[word] = aged ? recent : old[word];
      young[word] = aged ? 0 : recent;
    }
  }
  out[2 * walker] = (u32) step;
  out[2 * walker + 1] = reported;
}
