package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.screen.circulant.SequenceShape;
import io.lagzero.screen.circulant.SignatureTask;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The signatures and exact traces of a batch of designs, as a back end computed them. */
public final class Signatures {
  /** After C_0 to C_{K−1}, a design has these 32-bit fields: a, then N · tr 4M in two, and N² · tr (4M)² in three. */
  @Internal
  public static final int EXTRA_FIELDS = 6;

  private final SequenceShape shape;
  private final int size;
  /** Field f of design i is at {@code f * size + i}, as the kernel writes it. */
  private final int[] fields;

  @Internal
  public Signatures(SequenceShape shape, int size, int[] fields) {
    this.shape = shape;
    this.size = size;
    this.fields = fields;
  }

  /** Computes the signature of each design, under the problem's model, which must be hrf or contrast. */
  @Internal
  public static Signatures of(Problem problem, List<Design> designs, Backend backend) {
    SequenceShape shape = SequenceShape.of(problem);
    List<Design> batch = List.copyOf(designs);
    batch.forEach(problem::check);
    int width = shape.k() + EXTRA_FIELDS;
    if ((long) batch.size() * width > Integer.MAX_VALUE - Byte.SIZE) {
      throw new BadInputException("a batch of " + batch.size() + " designs is too large at this K; split it");
    }
    Signatures all = new Signatures(shape, batch.size(), new int[batch.size() * width]);
    try (WorkerPool<Signatures> crew = backend.prepare(new SignatureTask(problem, batch))) {
      crew.run(Ranges.of(0, batch.size()), (from, to, part) -> {
        for (int field = 0; field < width; field++) {
          System.arraycopy(part.fields, field * part.size, all.fields, field * all.size + (int) from,
              (int) (to - from));
        }
      }, () -> false);
    }
    return all;
  }

  /** The number of designs. */
  public int size() {
    return size;
  }

  /** The signature of a design. */
  public Signature signature(int index) {
    int[] correlations = new int[shape.k()];
    Arrays.setAll(correlations, lag -> field(lag, index));
    return new Signature(shape.n(), field(shape.k(), index), correlations);
  }

  /** N · tr 4M of a design. */
  public long scaledTrace(int index) {
    return unsigned(shape.k() + 1, 2, index).longValueExact();
  }

  /** N² · tr (4M)² of a design. */
  public BigInteger scaledTraceOfSquare(int index) {
    return unsigned(shape.k() + 3, 3, index);
  }

  /** N² · tr (4M)², to double precision. */
  @Internal
  public double roughTraceOfSquare(int index) {
    double value = 0;
    for (int word = 2; word >= 0; word--) {
      value = value * 0x1p32 + (double) Integer.toUnsignedLong(field(shape.k() + 3 + word, index));
    }
    return value;
  }

  @Internal
  public int field(int field, int index) {
    return fields[field * size + Objects.checkIndex(index, size)];
  }

  private BigInteger unsigned(int first, int words, int index) {
    BigInteger value = BigInteger.ZERO;
    for (int field = first + words - 1; field >= first; field--) {
      value = value.shiftLeft(Integer.SIZE).add(BigInteger.valueOf(Integer.toUnsignedLong(field(field, index))));
    }
    return value;
  }
}
