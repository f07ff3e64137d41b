package io.lagzero.search.local;

import io.lagzero.design.SplitMix;

/** The random numbers of one walk. They take 32-bit arithmetic only, and kernels/walk_dice.h draws the same ones. */
final class Dice {
  private int state;

  /** The dice of one unit of a stream. */
  Dice(long stream, long unit) {
    state = (int) SplitMix.word(stream, unit) | 1;
  }

  /** Marsaglia's xorshift32. */
  int next() {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state;
  }

  /** A number from 0 up to, but without, {@code bound}. */
  int below(int bound) {
    return (int) ((Integer.toUnsignedLong(next()) * bound) >>> Integer.SIZE);
  }
}
