package io.lagzero.search.exhaustive.layout;

/**
 * A permutation of 0 to size − 1 that steps by the golden ratio, so that any run of inputs spreads evenly over the
 * outputs. The size must be below 2³².
 */
final class GoldenPermutation {
  private static final double GOLDEN = 0.6180339887498949;

  private final long size;
  private final long step;

  GoldenPermutation(long size) {
    long coprime = (long) ((double) size * GOLDEN);
    while (gcd(coprime, size) > 1) {
      coprime++;
    }
    this.size = size;
    this.step = coprime;
  }

  long apply(long index) {
    return Long.remainderUnsigned(index * step, size);
  }

  static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
