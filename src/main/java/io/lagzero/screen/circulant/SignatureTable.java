package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Signature;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Signatures and traces, as kernels/signature.cl writes them. A design has these 32-bit fields: C_0 to C_{K−1}, a, then
 * N · tr 4M in two, and N² · tr (4M)² in three. The arrays that it gives out are its own.
 */
public final class SignatureTable {
  /** By field and design. */
  final int[][] fields;

  private final int n;
  private final int k;

  public SignatureTable(Problem problem, int size) {
    this.n = problem.n();
    this.k = problem.k();
    this.fields = new int[width(k)][size];
  }

  /** The fields of one design. */
  static int width(int k) {
    return k + 6;
  }

  public int size() {
    return fields[0].length;
  }

  /** C at a lag, by design. */
  public int[] correlations(int lag) {
    return fields[lag];
  }

  /** The row sum a, with its sign, by design. */
  public int[] rowSums() {
    return fields[k];
  }

  public Signature signature(int index) {
    int[] correlations = new int[k];
    Arrays.setAll(correlations, lag -> fields[lag][index]);
    return new Signature(n, fields[k][index], correlations);
  }

  public long scaledTrace(int index) {
    return twoFields(k + 1, index);
  }

  public BigInteger scaledTraceOfSquare(int index) {
    return BigInteger.valueOf(twoFields(k + 4, index)).shiftLeft(Integer.SIZE)
        .add(BigInteger.valueOf(Integer.toUnsignedLong(fields[k + 3][index])));
  }

  /** N² · tr (4M)², to double precision. */
  public double roughTraceOfSquare(int index) {
    return (double) twoFields(k + 4, index) * 0x1p32 + (double) Integer.toUnsignedLong(fields[k + 3][index]);
  }

  /** Writes the traces. N² · tr (4M)² is high · 2³² + low, where low may exceed 32 bits. */
  void setTraces(int index, long trace, long high, long low) {
    long upper = high + (low >>> Integer.SIZE);
    fields[k + 1][index] = (int) trace;
    fields[k + 2][index] = (int) (trace >>> Integer.SIZE);
    fields[k + 3][index] = (int) low;
    fields[k + 4][index] = (int) upper;
    fields[k + 5][index] = (int) (upper >>> Integer.SIZE);
  }

  private long twoFields(int first, int index) {
    return (long) fields[first + 1][index] << Integer.SIZE | Integer.toUnsignedLong(fields[first][index]);
  }
}
