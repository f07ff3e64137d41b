package io.lagzero.numeric;

/** The SplitMix64 generator in counter form: any word of a stream can be had directly, here and in the kernels. */
public final class SplitMix64 {
  /** The step between two counters. */
  private static final long GAMMA = 0x9e3779b97f4a7c15L;

  private SplitMix64() {}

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
}
