package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.PackedDesigns;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.screen.circulant.SignatureTable;
import io.lagzero.screen.circulant.SignatureTask;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The signatures and exact traces of a batch of designs, as a back end computed them. */
public final class Signatures {
  private final Problem problem;
  private final SignatureTable table;

  private Signatures(Problem problem, SignatureTable table) {
    this.problem = problem;
    this.table = table;
  }

  /** Computes the signature of each design, under the problem's model, which must be hrf or contrast. */
  @Internal
  public static Signatures of(Problem problem, PackedDesigns designs, Backend backend) {
    return new Signatures(problem, SignatureTask.run(problem, designs, backend));
  }

  /** The same for a list. */
  @Internal
  public static Signatures of(Problem problem, List<Design> designs, Backend backend) {
    designs.forEach(problem::check);
    return of(problem, PackedDesigns.of(problem.n(), problem.model().types(), designs), backend);
  }

  /** The number of designs. */
  public int size() {
    return table.size();
  }

  /** The signature of a design. */
  public Signature signature(int index) {
    return table.signature(index);
  }

  /** N · tr 4M of a design. */
  public long scaledTrace(int index) {
    return table.scaledTrace(index);
  }

  /** N² · tr (4M)² of a design. */
  public BigInteger scaledTraceOfSquare(int index) {
    return table.scaledTraceOfSquare(index);
  }

  /** C at a lag from 0 to K − 1 for every design, in a new array. */
  public int[] correlations(int lag) {
    return table.correlations(Objects.checkIndex(lag, problem.k())).clone();
  }

  /** The absolute row sum of every design, in a new array. */
  public int[] rowSums() {
    return Arrays.stream(table.rowSums()).map(Math::abs).toArray();
  }

  /** The trace of M for every design, on the 0/1 scale. With rests, M is the upper bound of {@link Signature}. */
  public double[] traces() {
    double scale = 4.0 * problem.n();
    return IntStream.range(0, size()).mapToDouble(i -> (double) table.scaledTrace(i) / scale).toArray();
  }

  /** The trace of M² for every design, likewise. */
  public double[] tracesOfSquare() {
    double scale = 16.0 * problem.n() * problem.n();
    return IntStream.range(0, size()).mapToDouble(i -> table.roughTraceOfSquare(i) / scale).toArray();
  }
}
