package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.screen.circulant.SignatureTable;
import io.lagzero.screen.circulant.SignatureTask;
import java.math.BigInteger;
import java.util.List;

/** The signatures and exact traces of a batch of designs, as a back end computed them. */
public final class Signatures {
  private final SignatureTable table;

  private Signatures(SignatureTable table) {
    this.table = table;
  }

  /** Computes the signature of each design, under the problem's model, which must be hrf or contrast. */
  @Internal
  public static Signatures of(Problem problem, List<Design> designs, Backend backend) {
    return new Signatures(new SignatureTask(problem, designs).runOn(backend));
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
}
