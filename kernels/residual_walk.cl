/*
 * The tabu walk of the class ResidualWalk, step for step. A work item is one walker. Its sequence, tabu points and
 * residuals stay in registers, since no array is indexed by a variable; F and B slide along the line.
 *
 * Constants: WORDS, which hold the longest line; PLANES, SCRAMBLE, POINT_BITS, UNIT_BITS and HASH_BITS.
 * args:      stream, first unit, walkers, subproblems, lags, steps, the most reports of a walk; for a meeting the
 *            table's slots (otherwise 0) and the arc that all these walkers take.
 * in:        for each line the fields below, then PLANES bit planes, then WORDS words each of signs, free points and
 *            points that weigh in the row sum.
 * out:       for each walker its steps, its checksum, the walk that it met (or all ones), and their common report.
 * work:      a meeting's table, as in the class CollisionTable: for each slot and arc a key, and a word for the walk.
 */

enum { PERIOD, SPAN, LIMIT, NEGATED, EXACT, SIGNS, FIELDS };
#define LINE_WORDS (FIELDS + PLANES + 3 * WORDS)
#define PENALTY (1 << 30)
#define NOBODY 0xffffffffu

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

/* A walker's part in a meeting. On a CPU its last report waits while the slot is fetched; a GPU saves the room. */
typedef struct {
  LZ_GLOBAL u32 *slot; /* of the waiting report; null if there is none */
  u64 waiting, common;
  u32 key, met;
} Meeting;

/* Stores the waiting report, and notes the first that the other arc has made too. No walker of that arc is running. */
LZ_FUNCTION void store(Meeting *m, u32 arc, u32 unit) {
  if (!m->slot) return;
  LZ_GLOBAL const u32 *other = m->slot + 2 * (1 - arc);
  if (other[0] == m->key && m->met == NOBODY) {
    m->met = other[1] & ((1u << UNIT_BITS) - 1);
    m->common = m->waiting;
  }
  lz_atomic_max(m->slot + 2 * arc, m->key);
  lz_atomic_max(m->slot + 2 * arc + 1, m->key >> UNIT_BITS << UNIT_BITS | unit);
  m->slot = 0;
}

LZ_FUNCTION void hold(Meeting *m, LZ_GLOBAL u32 *entries, u32 slots, u32 subproblem, u64 found) {
  const u64 hash = lz_mix(found + ((u64) subproblem << 32));
  m->waiting = found;
  m->key = (~(u32) found & 63) << HASH_BITS | (u32) (hash >> (64 - HASH_BITS));
  m->slot = entries + 4 * lz_multiply_high((u32) hash, slots);
#if !LZ_GPU && defined(__clang__) && (defined(__x86_64__) || defined(__aarch64__))
  __builtin_prefetch((const void *) (size_t) m->slot, 1); /* OpenCL's own prefetch does nothing in PoCL. */
#endif
}

/* What prices the flips of a step: the bits of the lags and of the row sum, and the planes of the residuals. */
typedef struct {
  u32 lag_bits, row, signs, ones, twos;
} Prices;

/* A word of the line: its points and the next, the same in reverse from one point back, and three masks. */
typedef struct {
  u32 ahead[2], behind[2], open, weighs, tabu;
} Stretch;

/* These three take one point, or one in each lane. A point's own sign and its weight are all ones or all zeros. */
#define FORWARDS(p, window, own, weight) ((((window) >> 1 ^ (own)) & (p)->lag_bits) | ((p)->row & ((own) | ~(weight))))
#define BACKWARDS(p, behind, own, weight) ((((behind) ^ (own)) & (p)->lag_bits) | ((p)->row & (own) & (weight)))
#define COST(p, f, b, count)                                                                  \
  (2 * (count(((f) ^ (p)->signs) & (p)->ones) + count(((b) ^ (p)->signs) & (p)->ones))        \
      + 4 * (count(((f) ^ (p)->signs) & (p)->twos) + count(((b) ^ (p)->signs) & (p)->twos)) - count((f) ^ (b)))

#if LZ_GPU

#define FOR_POINTS(bit, points) \
  _Pragma("unroll 1") for (int bit = 0; bit < ((points) ? 32 : 0); bit++) if ((points) >> bit & 1)
#define worth_a_look(prices, stretch, first, least, bound) ((stretch)->open)

#else

#define FOR_POINTS(bit, points) \
  for (u32 rest = (points), bit = lz_trailing_zeros(rest); rest != 0; rest &= rest - 1, bit = lz_trailing_zeros(rest))
#define SIXTEEN ((uint16) (0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15))
#define FUNNEL(words, shifts) (((uint16) ((words)[0])) >> (shifts) | ((uint16) ((words)[1] << 1)) << (31u - (shifts)))
#define SPREAD(word, bits) (0u - ((uint16) (word) >> (bits) & 1u))

#ifdef __clang__
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wpsabi"
#endif

/* By shifts and masks, since PoCL cuts its own popcount into the narrowest vectors. */
LZ_FUNCTION int16 lane_popcount(uint16 words) {
  words -= words >> 1 & 0x55555555u;
  words = (words & 0x33333333u) + (words >> 2 & 0x33333333u);
  return as_int16(((words + (words >> 4)) & 0x0f0f0f0fu) * 0x01010101u >> 24);
}

/* The keys of the flips of 16 points of a word, counted from the word's start. */
LZ_FUNCTION int16 keys(const Prices *prices, const Stretch *stretch, uint16 bits) {
  const uint16 window = FUNNEL(stretch->ahead, bits), own = 0u - (window & 1u), weight = SPREAD(stretch->weighs, bits);
  const uint16 f = FORWARDS(prices, window, own, weight);
  const uint16 b = BACKWARDS(prices, FUNNEL(stretch->behind, 31u - bits), own, weight);
  const int16 key = COST(prices, f, b, lane_popcount) * (1 << POINT_BITS)
      + as_int16(bits + (SPREAD(stretch->tabu, bits) & (uint16) PENALTY));
  return SPREAD(stretch->open, bits) != 0u ? key : (int16) 0x7fff0000;
}

/* A CPU prices a word's flips in vectors, and then looks only at those below the bound, and at a new least one. */
LZ_FUNCTION u32 worth_a_look(const Prices *prices, const Stretch *stretch, int first, int least, int bound) {
  const int16 low = first + keys(prices, stretch, SIXTEEN), high = first + keys(prices, stretch, SIXTEEN + 16u);
  const int16 lesser = low < high ? low : high;
  const int8 eight = lesser.lo < lesser.hi ? lesser.lo : lesser.hi;
  const int4 four = eight.lo < eight.hi ? eight.lo : eight.hi;
  const int lowest = min(min(four.x, four.y), min(four.z, four.w));
  const int limit = lowest < least ? max(bound, lowest + 1) : bound;
  if (lowest >= limit) return 0;
  const uint16 each = ((as_uint16(low < limit) & 1u) | (as_uint16(high < limit) & 0x10000u)) << SIXTEEN;
  const uint8 pairs = each.lo | each.hi;
  const uint4 quarters = pairs.lo | pairs.hi;
  return quarters.x | quarters.y | quarters.z | quarters.w;
}

#endif

LZ_KERNEL {
  const u32 walker = lz_item(), walkers = (u32) args[2];
  if (walker >= walkers) return;
  const u64 unit = (u64) args[1] + walker;
  const int lags = (int) args[4], steps = (int) args[5];
  const u32 slots = (u32) args[6], row = 1u << lags, lag_bits = row - 1;
  const u32 subproblem = (u32) (unit % (u64) args[3]), table_slots = (u32) args[7], arc = (u32) args[8];
  LZ_GLOBAL const u32 *line = in + (table_slots ? 2 * subproblem + arc : subproblem) * LINE_WORDS;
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
  u32 signs = line[SIGNS], rng = xorshift_seed((u64) args[0], unit), reported = 0, checksum = 0;
  Meeting meeting = {0, 0, 0, 0, NOBODY};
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
    u32 carry = 0, down = 0;
    const Prices prices = {lag_bits, row, signs, ones, twos};
#pragma unroll
    for (int word = 0; word < WORDS; word++) {
      if (movable[word] == 0) continue;
      const u32 before = word > 0 ? lz_reverse(x[word > 0 ? word - 1 : 0]) : 0;
      const Stretch stretch = {{x[word], x[word + 1]}, {lz_funnel(lz_reverse(x[word]), before, 1), before >> 1},
                               movable[word], weighing[word], young[word] | old[word]};
      const u32 points = scrambling ? stretch.open : worth_a_look(&prices, &stretch, 32 * word, least, bound);
      FOR_POINTS(bit, points) {
        const u32 window = lz_funnel(stretch.ahead[0], stretch.ahead[1], bit), own = 0u - (window & 1);
        const u32 weight = 0u - (stretch.weighs >> bit & 1), f = FORWARDS(&prices, window, own, weight);
        const u32 b = BACKWARDS(&prices, lz_funnel(stretch.behind[0], stretch.behind[1], 31 - bit), own, weight);
        const int point = 32 * word + (int) bit;
        const int cost = scrambling ? (int) ((u32) (point + 1) * (rng | 1) >> 20) : COST(&prices, f, b, lz_popcount);
        const int key = cost * (1 << POINT_BITS) + point + (stretch.tabu >> bit & 1 ? PENALTY : 0);
        const u32 moving = ~(f ^ b) & (row | lag_bits);
        if (key < least) {
          least = key;
          carry = moving;
          down = moving & ~f;
        }
        if (key < bound && reported < slots) {
          const u64 found = report(moving, moving & ~f, signs, ones, twos, line[NEGATED], line[EXACT], cost + base);
          if (~found) {
            reported++;
            checksum += (u32) (found >> 32) | 1;
            if (table_slots) {
              if (!LZ_GPU) store(&meeting, arc, (u32) unit);
              hold(&meeting, work, table_slots, subproblem, found);
              if (LZ_GPU) store(&meeting, arc, (u32) unit);
            }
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
  if (!LZ_GPU) store(&meeting, arc, (u32) unit);
  LZ_GLOBAL u32 *finding = out + 5 * walker;
  finding[0] = (u32) step;
  finding[1] = checksum;
  finding[2] = meeting.met;
  finding[3] = (u32) meeting.common;
  finding[4] = (u32) (meeting.common >> 32);
}
