package io.lagzero.numeric;

/** The random numbers of one walk. They take 32-bit arithmetic only, and kernels/walk_dice.h draws the same ones. */
public final class Xorshift32 {
  private int state;

  /** The dice of one unit of a stream. */
  public Xorshift32(long stream, long unit) {
    state = (int) SplitMix64.word(stream, unit) | 1;
  }

  /** Marsaglia's xorshift32. */
  public int next() {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state;
  }

  /** A number from 0 up to, but without, {@code bound}. */
  public int below(int bound) {
    return (int) ((Integer.toUnsignedLong(next()) * bound) >>> Integer.SIZE);
  }
}
