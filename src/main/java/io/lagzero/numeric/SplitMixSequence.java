package io.lagzero.numeric;

/** Random numbers that are the same on every Java release, as a candidate's must be. */
public final class SplitMixSequence {
  private final long stream;
  private long index;

  public SplitMixSequence(long stream) {
    this.stream = stream;
  }

  public long word() {
    return SplitMix64.word(stream, index++);
  }

  /** From 0 up to, but without, the bound. */
  public int below(int bound) {
    return (int) Math.multiplyHigh(word() >>> 1, 2L * bound);
  }

  /** From 0 up to, but without, 1. */
  public double fraction() {
    return (double) (word() >>> 11) * 0x1p-53;
  }
}
