package io.lagzero.screen.circulant;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.numeric.sliced.SlicedRows;
import org.jspecify.annotations.Nullable;

/**
 * What both filters of binary sequences do with the lanes that pass their vector tests: {@link LaneLevinson}, if they
 * ask for it, and then {@link LagByLag}. It serves one thread.
 */
final class LaterStages {
  private final SequenceShape shape;
  private final Allowance allows;
  private final boolean byMoments;
  private final LaneLevinson levinson;
  private final LagByLag lagByLag;
  private final long[] row;
  private Thresholds thresholds;
  private @Nullable EarlyLagBound moments;

  LaterStages(Problem problem) {
    this.shape = SequenceShape.of(problem);
    this.allows = problem.criterion().allows();
    this.byMoments = usesMoments(problem);
    this.levinson = new LaneLevinson(shape, problem.criterion());
    this.lagByLag = new LagByLag(shape);
    this.row = new long[shape.words()];
    this.thresholds = new Thresholds(shape, problem.criterion(), Rank.WORST);
  }

  /** Whether the third moment pays. Where a floor decides, it is too weak. */
  static boolean usesMoments(Problem problem) {
    SequenceShape shape = SequenceShape.of(problem);
    return !shape.ternary() && shape.hasLooseTraces() && problem.criterion().allows().isPhi()
        && !Thresholds.usesFloor(problem.criterion());
  }

  /** Takes the latest thresholds, and says whether they are new. */
  boolean update(Thresholds latest) {
    if (latest.equals(thresholds)) {
      return false;
    }
    thresholds = latest;
    moments = byMoments ? EarlyLagBound.of(shape, allows, latest.cutoff) : null;
    levinson.set(latest.cutoff);
    return true;
  }

  /** The bound of the third moment, if it is in use. */
  @Nullable EarlyLagBound moments() {
    return moments;
  }

  /** Drops from a list the lanes that Levinson's recursion rules out, and returns how many are left. */
  int recurse(CountedLags counted, int depth, int[] lanes, int size) {
    return levinson.applies() ? levinson.filter(counted, depth, lanes, size) : size;
  }

  /** Whether the sum of a lane's row with a column passes every lag. */
  boolean mayReach(CountedLags counted, int depth, int lane, SlicedRows.Source rows, long[] column) {
    counted.lags(lane, depth, lagByLag.known);
    rows.write(counted.row(lane), 1, row);
    return lagByLag.mayReach(row, column, depth, thresholds, moments);
  }
}
