package io.lagzero.numeric;

/**
 * The SplitMix64 generator, whose numbers are the same on every Java release and in the kernels. The static methods
 * give any word of a stream directly. An instance reads a stream from its start, on one thread.
 */
public final class SplitMix64 {
  /** The step between two counters. */
  private static final long GAMMA = 0x9e3779b97f4a7c15L;

  private long counter;

  public SplitMix64(long stream) {
    counter = stream;
  }

  /** Scrambles a counter. */
  public static long mix(long counter) {
    long z = (counter ^ (counter >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** The word at {@code index} of the stream that starts at the counter {@code stream}. */
  public static long word(long stream, long index) {
    return mix(skip(stream, index));
  }

  /** The counter so many words later. */
  public static long skip(long counter, long words) {
    return counter + words * GAMMA;
  }

  /** The starting counter for a seed. Near seeds give distant counters. */
  public static long stream(long seed) {
    return mix(seed + GAMMA);
  }

  public long nextLong() {
    counter += GAMMA;
    return mix(counter - GAMMA);
  }

  /** From 0 up to, but without, the bound. */
  public int nextInt(int bound) {
    return below(bound, nextLong());
  }

  /** The number that {@link #nextInt} makes of a word. */
  public static int below(int bound, long word) {
    return (int) Math.multiplyHigh(word >>> 1, 2L * bound);
  }

  /** From 0 up to, but without, 1. */
  public double nextDouble() {
    return fraction(nextLong());
  }

  /** The number that {@link #nextDouble} makes of a word. */
  public static double fraction(long word) {
    return (double) (word >>> 11) * 0x1p-53;
  }
}
