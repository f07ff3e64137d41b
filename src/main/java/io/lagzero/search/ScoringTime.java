package io.lagzero.search;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Internal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The part of a search's time that is kept for the reference, which scores the designs afterwards. */
@Internal
public final class ScoringTime {
  private ScoringTime() {}

  /** A generous guess for so many designs, from the reference's operations and at least 10⁹ of them a second. */
  public static long nanos(Problem problem, long designs) {
    return problem.model().hasSignature() && !problem.model().isTernary() ? nanosOfBinary(problem, designs)
        : designs * nanosOfProjection(problem);
  }

  /** The same for designs of a circulant model that have two symbols, whose matrices are counted in bits. */
  public static long nanosOfBinary(Problem problem, long designs) {
    long k = problem.k() + 10L;
    return designs * (10 * k * problem.n() + k * k * (8 * k + problem.n() / 32));
  }

  /** The products of all columns, their projections, and the eigenvalues and the inverse of the matrix. */
  private static long nanosOfProjection(Problem problem) {
    ScannerModel model = problem.model().asScanner();
    long order = (long) model.types() * problem.k();
    return order * (order + 4L * model.baseline().terms(problem.n(), model.tr())) * (problem.n() + 4 * order);
  }

  /** The part of a time that is kept for so many designs. The search gets a quarter at least. */
  public static Duration kept(Duration time, Problem problem, int top) {
    return Collections.min(List.of(time.minus(time.dividedBy(4)), Duration.ofNanos(nanos(problem, top))));
  }

  /** The monitor, but stopping within a time, and once there is a design, early enough for the scores. */
  public static Monitor within(Duration time, Problem problem, int top, Monitor monitor) {
    Monitor whole = monitor.within(time);
    Monitor early = monitor.within(time.minus(kept(time, problem, top)));
    return new ForwardingMonitor(whole) {
      private volatile boolean found;

      @Override
      public void progress(double fraction, long candidates, double best) {
        found = Double.isFinite(best);
        super.progress(fraction, candidates, best);
      }

      @Override
      public boolean stopRequested() {
        return (found ? early : whole).stopRequested();
      }
    };
  }
}
