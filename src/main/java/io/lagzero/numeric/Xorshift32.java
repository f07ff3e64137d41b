package io.lagzero.numeric;

import java.util.Arrays;

/**
 * Marsaglia's xorshift32, for the walks that also run as kernels: it needs no 64-bit arithmetic, which is slow on a
 * GPU. kernels/xorshift.h must draw the same numbers.
 */
public final class Xorshift32 {
  private int state;

  /** The generator of one work unit, seeded with a word of a {@link SplitMix64} stream. */
  public Xorshift32(long stream, long unit) {
    state = (int) SplitMix64.word(stream, unit) | 1;
  }

  public int nextInt() {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state;
  }

  /** From 0 up to, but without, the bound. */
  public int nextInt(int bound) {
    return (int) ((Integer.toUnsignedLong(nextInt()) * bound) >>> Integer.SIZE);
  }

  /** So many values of ±1. */
  public int[] nextSigns(int count) {
    int[] signs = new int[count];
    Arrays.setAll(signs, i -> nextInt() >> 31 | 1);
    return signs;
  }
}
