/*
 * Blocks of pairs of half sequences, for the kernels of exhaustive search. PARTS groups share a block. A sequence is
 * one 64-bit word, as in the class CyclicWords.
 *
 * Constants: N; K; TERNARY; STRIDE, the distance of the lags that add up over a pair; ALIGNMENTS, the alignments of a
 * pair; CAPACITY, the survivors that out holds; and LANES, as in lanes.h.
 *
 * args  the first block, the number of blocks, and the range of pairs to do, counted through all blocks; then the
 *       range of pairs that the host audits
 * in    the blocks' headers; the kernel's tables; and the halves, two words each
 * out   the survivors found, the pairs tested, the pairs that passed the first stage, and the audited ones among them;
 *       then three words a survivor
 */
#define WIDTH (TERNARY ? 2 : 1)
#define BITS (N * WIDTH)
#define MASK (~LZ_U64(0) >> (64 - BITS))
#define LOW_BITS LZ_U64(0x5555555555555555)
#define ODD_POINTS (TERNARY ? LZ_U64(0x3333333333333333) : LOW_BITS)
#define HEADER 9
#define COUNTERS 4

#if LANES > 1
typedef ulong16 Words;
typedef int16 Counts;
#define LANE_NUMBERS ((int16) (0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15))

/* By shifts and masks, since PoCL cuts its own popcount into the narrowest vectors. */
LZ_FUNCTION Counts ones(Words words) {
  words -= words >> 1 & LOW_BITS;
  words = (words & LZ_U64(0x3333333333333333)) + (words >> 2 & LZ_U64(0x3333333333333333));
  uint16 sums = convert_uint16(words + (words >> 32));
  sums = (sums & 0x0f0f0f0fu) + (sums >> 4 & 0x0f0f0f0fu);
  return as_int16(sums * 0x01010101u >> 24);
}
#else
typedef u64 Words;
typedef int Counts;
#define ones(words) lz_popcount64(words)
#endif

/* These two take one word, or a word in each lane. */
#define ROTATED(word, places) (((word) << (places) * WIDTH | (word) >> 1 >> (BITS - 1 - (places) * WIDTH)) & MASK)
#define SWAPPED(word, low, shift) (((word) & (low)) << (shift) | ((word) >> (shift) & (low)))

LZ_FUNCTION u64 reversed(u64 word) {
  word = TERNARY ? word : SWAPPED(word, LOW_BITS, 1);
  word = SWAPPED(word, LZ_U64(0x3333333333333333), 2);
  word = SWAPPED(word, LZ_U64(0x0f0f0f0f0f0f0f0f), 4);
  word = SWAPPED(word, LZ_U64(0x00ff00ff00ff00ff), 8);
  word = SWAPPED(word, LZ_U64(0x0000ffff0000ffff), 16);
  return (word << 32 | word >> 32) >> (64 - BITS);
}

LZ_FUNCTION Counts correlation(Words word, u32 lag) {
  Words other = ROTATED(word, lag);
  return TERNARY ? ones(word & other) - ones(SWAPPED(word, LOW_BITS, 1) & other) : N - 2 * ones(word ^ other);
}

/* One alignment of a pair, given the reverse of its odd points. */
LZ_FUNCTION u64 aligned(u64 word, u64 mirror, u32 alignment) {
  u64 odd = alignment % 2 ? mirror : word & ODD_POINTS;
  return ALIGNMENTS > 1 ? (word & ~ODD_POINTS) | ROTATED(odd, alignment) : word;
}

/* A group's part of a block. Its pairs are numbered within the block. */
typedef struct {
  u32 index, first, from, to, columns, reciprocal, known, spent;
  LZ_GLOBAL const u32 *lefts;
  LZ_GLOBAL const u32 *rights;
  LZ_GLOBAL const u32 *table;
} Block;

/* It fills a structure, because Oclgrind cannot run a function that returns one. */
LZ_FUNCTION void open_block(Block *block, LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *in) {
  const u32 present = lz_group() / PARTS < (u32) args[1], part = lz_group() % PARTS;
  block->index = (u32) args[0] + (present ? lz_group() / PARTS : 0);
  LZ_GLOBAL const u32 *header = in + block->index * HEADER;
  block->first = header[0];
  block->columns = header[2];
  block->reciprocal = header[3];
  block->lefts = in + header[4];
  block->rights = in + header[5];
  block->table = in + header[6];
  block->known = header[7];
  block->spent = header[8];
  const u32 size = header[1] * block->columns;
  const u32 from = (u32) args[2] > block->first ? (u32) args[2] - block->first : 0;
  const u32 to = !present ? from : (u32) args[3] - block->first < size ? (u32) args[3] - block->first : size;
  block->from = from + (to - from) * part / PARTS;
  block->to = from + (to - from) * (part + 1) / PARTS;
}

LZ_FUNCTION u64 half_at(LZ_GLOBAL const u32 *halves, u32 index) { return ((LZ_GLOBAL const u64 *) halves)[index]; }

#define FOUR_HALVES(halves, at) half_at(halves, at.x), half_at(halves, at.y), half_at(halves, at.z), half_at(halves, at.w)
#define HALVES_AT(halves, at) \
  ((ulong16) (FOUR_HALVES(halves, at.s0123), FOUR_HALVES(halves, at.s4567), FOUR_HALVES(halves, at.s89ab), \
              FOUR_HALVES(halves, at.scdef)))

/* The words of consecutive pairs. Lanes beyond the group's part repeat its last pair. */
LZ_FUNCTION Words pairs_from(const Block *block, u32 first) {
#if LANES > 1
  const uint16 pairs = min(first + as_uint16(LANE_NUMBERS), (uint16) (block->to - 1));
  const uint16 rows = convert_uint16(convert_ulong16(pairs) * block->reciprocal >> 31);
  const uint16 columns = pairs - rows * block->columns;
  return HALVES_AT(block->lefts, rows) | HALVES_AT(block->rights, columns);
#else
  const u32 row = lz_multiply_high(2 * first, block->reciprocal);
  return half_at(block->lefts, row) | half_at(block->rights, first - row * block->columns);
#endif
}

LZ_FUNCTION void note_pass(const Block *block, u32 pair, LZ_GLOBAL const i64 *args, LZ_GLOBAL u32 *out) {
  if (block->first + pair - (u32) args[4] < (u32) (args[5] - args[4])) lz_atomic_add(out + 3, 1);
}

LZ_FUNCTION void keep(const Block *block, u32 pair, u32 alignment, u32 figure, LZ_GLOBAL u32 *out) {
  const u32 place = lz_atomic_add(out, 1);
  if (place < CAPACITY) {
    out[COUNTERS + 3 * place] = block->index;
    out[COUNTERS + 3 * place + 1] = pair * ALIGNMENTS + alignment;
    out[COUNTERS + 3 * place + 2] = figure;
  }
}

LZ_FUNCTION void close_block(const Block *block, u32 passed, LZ_GLOBAL u32 *out) {
  if (lz_lane() == 0 && block->from < block->to) {
    lz_atomic_add(out + 1, block->to - block->from);
    lz_atomic_add(out + 2, passed);
  }
}
