/*
 * Candidates that the host has uploaded.
 *
 * in: the words of the class PackedDesigns: design after design, each with a plane for each bit of its symbols
 */
#define CANDIDATE_TABLE_WORDS 0

LZ_FUNCTION void load(Sequence *x, u32 candidate, LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *table,
                      LZ_GLOBAL const u32 *in) {
  LZ_GLOBAL const u64 *planes = (LZ_GLOBAL const u64 *) in + (u64) candidate * ((1 + TERNARY) * LONGS);
  UNROLL for (int w = 0; w < LONGS; w++) {
    put_long(x->sign, w, planes[TERNARY * LONGS + w]);
#if TERNARY
    put_long(x->support, w, planes[w] | planes[LONGS + w]);
#endif
  }
  close_sequence(x);
}
