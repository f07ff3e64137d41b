package io.lagzero.screen.circulant;

import io.lagzero.design.Signature;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;

/**
 * Signatures and traces, as kernels/signature.cl writes them. A design has these 32-bit fields: C_0 to C_{K−1}, a, then
 * N · tr 4M in two, and N² · tr (4M)² in three. Field f of design i is at f · size + i.
 */
public final class SignatureTable {
  final int[] fields;

  private final int n;
  private final int k;
  private final int size;

  SignatureTable(SequenceShape shape, int size) {
    this.n = shape.n();
    this.k = shape.k();
    this.size = size;
    this.fields = new int[size * width(shape)];
  }

  /** The fields of one design. */
  static int width(SequenceShape shape) {
    return shape.k() + 6;
  }

  public int size() {
    return size;
  }

  public Signature signature(int index) {
    int[] correlations = new int[k];
    Arrays.setAll(correlations, lag -> field(lag, index));
    return new Signature(n, field(k, index), correlations);
  }

  public long scaledTrace(int index) {
    return twoFields(k + 1, index);
  }

  public BigInteger scaledTraceOfSquare(int index) {
    return BigInteger.valueOf(twoFields(k + 4, index)).shiftLeft(Integer.SIZE)
        .add(BigInteger.valueOf(Integer.toUnsignedLong(field(k + 3, index))));
  }

  /** N² · tr (4M)², to double precision. */
  double roughTraceOfSquare(int index) {
    return (double) twoFields(k + 4, index) * 0x1p32 + (double) Integer.toUnsignedLong(field(k + 3, index));
  }

  /** Writes the fields after the correlations. N² · tr (4M)² is high · 2³² + low, where low may exceed 32 bits. */
  void setTraces(int index, int rowSum, long trace, long high, long low) {
    long upper = high + (low >>> Integer.SIZE);
    fields[k * size + index] = rowSum;
    fields[(k + 1) * size + index] = (int) trace;
    fields[(k + 2) * size + index] = (int) (trace >>> Integer.SIZE);
    fields[(k + 3) * size + index] = (int) low;
    fields[(k + 4) * size + index] = (int) upper;
    fields[(k + 5) * size + index] = (int) (upper >>> Integer.SIZE);
  }

  int field(int field, int index) {
    return fields[field * size + Objects.checkIndex(index, size)];
  }

  private long twoFields(int first, int index) {
    return (long) field(first + 1, index) << Integer.SIZE | Integer.toUnsignedLong(field(first, index));
  }
}
