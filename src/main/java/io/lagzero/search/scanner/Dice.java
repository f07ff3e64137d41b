package io.lagzero.search.scanner;

import io.lagzero.design.SplitMix;

/** Random numbers that are the same on every Java release, as a candidate's must be. */
final class Dice {
  private final long stream;
  private long index;

  Dice(long stream) {
    this.stream = stream;
  }

  long word() {
    return SplitMix.word(stream, index++);
  }

  /** From 0 up to, but without, the bound. */
  int below(int bound) {
    return (int) Math.multiplyHigh(word() >>> 1, 2L * bound);
  }

  /** From 0 up to, but without, 1. */
  double fraction() {
    return (double) (word() >>> 11) * 0x1p-53;
  }
}
