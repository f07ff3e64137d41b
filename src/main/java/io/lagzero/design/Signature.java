package io.lagzero.design;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The integers that decide the circulant information matrix of a sequence x over {−1, 0, 1}: its squared row sum a²
 * and its periodic autocorrelations C_0 to C_{K−1}. They give 4M = Toeplitz(C) − (a²/N)·J, which for a contrast design
 * with rests is the upper bound of Lemma 3.1.
 */
public final class Signature {
  private final int n;
  private final int rowSum;
  private final int[] correlations;

  /** Takes the row sum a, whose sign is dropped, and C_0 to C_{K−1}. */
  public Signature(int n, int rowSum, int[] correlations) {
    this.n = n;
    this.rowSum = Math.abs(rowSum);
    this.correlations = correlations.clone();
  }

  /** The signature of a 0/1 design, with x = 1 − 2d, summed term by term. */
  public static Signature ofBinary(Design design, int k) {
    return of(design, k, new int[] {1, -1});
  }

  /** The signature of a contrast design, with x = 0, 1, −1 for the symbols 0, 1, 2, summed term by term. */
  public static Signature ofTernary(Design design, int k) {
    return of(design, k, new int[] {0, 1, -1});
  }

  private static Signature of(Design design, int k, int[] values) {
    int n = design.length();
    Limits.check(n, k);
    if (design.highestSymbol() >= values.length) {
      throw new BadInputException("this signature needs symbols from 0 to " + (values.length - 1));
    }
    int[] x = new int[n + k];
    Arrays.setAll(x, i -> values[design.symbol(i % n)]);
    int[] correlations = new int[k];
    for (int lag = 0; lag < k; lag++) {
      int sum = 0;
      for (int i = 0; i < n; i++) {
        sum += x[i] * x[i + lag];
      }
      correlations[lag] = sum;
    }
    return new Signature(n, Arrays.stream(x, 0, n).sum(), correlations);
  }

  /** The number of time points. */
  public int n() {
    return n;
  }

  /** The number of HRF heights. */
  public int k() {
    return correlations.length;
  }

  /** The absolute value of a. */
  public int rowSum() {
    return rowSum;
  }

  /** C at a lag from 0 to K − 1. C_0 is N, less the rests of a contrast design. */
  public int correlation(int lag) {
    return correlations[lag];
  }

  /** The entry of N·4M that lies {@code lag} places from the diagonal. */
  public long scaledEntry(int lag) {
    return (long) n * correlations[lag] - (long) rowSum * rowSum;
  }

  /** N · tr 4M. */
  public long scaledTrace() {
    return k() * scaledEntry(0);
  }

  /** N² · tr (4M)², which can pass 64 bits. */
  public BigInteger scaledTraceOfSquare() {
    BigInteger sum = BigInteger.ZERO;
    for (int lag = 0; lag < k(); lag++) {
      long copies = lag == 0 ? k() : 2L * (k() - lag);
      sum = sum.add(BigInteger.valueOf(scaledEntry(lag)).pow(2).multiply(BigInteger.valueOf(copies)));
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Signature that
        && n == that.n && rowSum == that.rowSum && Arrays.equals(correlations, that.correlations);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(correlations) + rowSum;
  }

  @Override
  public String toString() {
    return "|a|=" + rowSum + " C=" + Arrays.toString(correlations);
  }
}
