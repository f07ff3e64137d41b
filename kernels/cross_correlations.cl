/*
 * Cross-correlations of stimulus types for the scanner model. One work item takes one ordered pair of types (a, b) of
 * one design, and counts for each lag from 0 to K the time points of type a that have type b so many points earlier.
 * At the leading edge it shifts in the design's own end (PRESCAN), or zeros.
 *
 * args: the number of designs
 * in:   bit planes, by type, word and design; the bits from N on are zero
 * out:  by pair, then lag and last a checksum, then design
 */
#define WORDS ((N + 31) / 32)

/* The 32 bits of a plane from bit `from` on. Zeros lie beyond both of its ends. */
LZ_FUNCTION u32 window(LZ_GLOBAL const u32 *plane, u32 stride, int from) {
  int word = from >> 5;
  u32 low = word >= 0 && word < WORDS ? plane[(u32) word * stride] : 0;
  u32 high = word >= -1 && word + 1 < WORDS ? plane[(u32) (word + 1) * stride] : 0;
  return lz_funnel(low, high, (u32) from & 31);
}

/* The same, with the pre-scan period in place of the zeros before the start. */
LZ_FUNCTION u32 shown(LZ_GLOBAL const u32 *plane, u32 stride, int from) {
  return window(plane, stride, from) | (PRESCAN && from < 0 ? window(plane, stride, from + N) : 0);
}

LZ_KERNEL {
  u32 designs = (u32) args[0];
  if (lz_item() >= designs * TYPES * TYPES) {
    return;
  }
  u32 design = lz_item() % designs;
  u32 pair = lz_item() / designs;
  LZ_GLOBAL const u32 *later = in + pair / TYPES * WORDS * designs + design;
  LZ_GLOBAL const u32 *earlier = in + pair % TYPES * WORDS * designs + design;
  LZ_GLOBAL u32 *counts = out + pair * (K + 2) * designs + design;
  u32 check = lz_item() + 1;

  /* Up to 32 lags at a time keep their sums in registers, and need two words of the earlier plane for each word. */
#define LAGS (K < 32 ? K + 1 : 32)
  for (int first = 0; first <= K; first += LAGS) {
    u32 sums[LAGS];
#pragma unroll
    for (int lag = 0; lag < LAGS; lag++) {
      sums[lag] = 0;
    }
    u32 low = shown(earlier, designs, -32 - first);
    for (int word = 0; word < WORDS; word++) {
      u32 bits = later[(u32) word * designs];
      u32 high = shown(earlier, designs, 32 * word - first);
#pragma unroll
      for (int lag = 0; lag < LAGS; lag++) {
        sums[lag] += (u32) lz_popcount(bits & (lag == 0 ? high : lz_funnel(low, high, (u32) (32 - lag) & 31)));
      }
      low = high;
    }
#pragma unroll
    for (int lag = 0; lag < LAGS; lag++) {
      if (first + lag <= K) {
        counts[(u32) (first + lag) * designs] = sums[lag];
        check = 31 * check + sums[lag];
      }
    }
  }
  counts[(K + 1) * designs] = check;
}
