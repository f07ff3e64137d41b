/* Uses the primitives of portable.h, with floats whose results are exact. KnownAnswer computes the same in Java. */
LZ_KERNEL {
  LZ_SHARED u32 words[LZ_GROUP];
  const u32 item = lz_item();
  const u32 items = (u32) args[0];
  const u32 mine = item < items ? in[item] : 0;
  words[lz_lane()] = mine;
  lz_barrier();
  if (item < items) {
    const u64 word = lz_mix((u64) args[1] + item * LZ_GAMMA);
    lz_atomic_add(out, (u32) lz_popcount(mine));
    lz_atomic_min(out + 1, (u32) word);
    lz_atomic_max(out + 2, (u32) word);
    lz_atomic_or(out + 3, mine & 1u << item % 7);
    out[HEAD + item] ^= lz_funnel((u32) word, (u32) (word >> 32), item % 32);
    out[HEAD + items + item] = lz_popcount64(word) + 256 * lz_leading_zeros(mine);
    out[HEAD + 2 * items + item] = lz_multiply_high(mine, table[item % TABLE]);
    out[HEAD + 3 * items + item] = words[LZ_GROUP - 1 - lz_lane()];
    out[HEAD + 4 * items + item] = lz_group() + lz_items();
    out[HEAD + 5 * items + item] = lz_trailing_zeros(mine);
    const float small = (float) (mine & 255u);
    const float sum = lz_fma(small, 0.5f, lz_fmin(lz_abs(-small), 99.0f)) + lz_fmax(small, lz_float(0x40000000u));
    out[HEAD + 6 * items + item] = lz_bits(sum) + (u32) (lz_sqrt(small * small) + 0.5f);
    LZ_GLOBAL u32 *own = out + HEAD + 7 * items + item;
    const u32 old = lz_atomic_exchange(own, mine);
    lz_atomic_cas(own, mine ^ (item & 1), old + 1);
  }
}
