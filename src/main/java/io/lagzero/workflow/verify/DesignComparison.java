package io.lagzero.workflow.verify;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Spectrum;
import io.lagzero.result.ScoredDesign;
import io.lagzero.theory.exact.ExactOrder;
import io.lagzero.theory.exact.MatrixKey;
import java.util.OptionalInt;

/** How one design compares with another of the same problem. */
enum DesignComparison {
  BETTER,
  /** Better, by less than rounding can show. */
  BARELY_BETTER,
  /** Exactly equal in a circulant model, and equal but for rounding in the scanner model. */
  EQUAL,
  BARELY_WORSE,
  WORSE,
  /** Equal but for rounding, and no exact comparison parts them. */
  UNDECIDED;

  /** Further figures pass through inverses, whose rounding the spectrum does not limit. */
  static final double LOOSE = 1e-9;
  static final String BY_EXACT_COMPARISON = " (the difference is below rounding, and an exact comparison shows it)";

  static DesignComparison of(ScoredDesign left, ScoredDesign right) {
    double tolerance = 1 + Math.max(tolerance(left), tolerance(right));
    Rank first = left.score().rank();
    Rank second = right.score().rank();
    int order = order(first.value(), second.value(), tolerance);
    order = order != 0 ? order : order(first.tieBreak(), second.tieBreak(), tolerance);
    if (order != 0) {
      return order < 0 ? BETTER : WORSE;
    } else if (!left.problem().model().allowsTheorems() || left.design().equals(right.design())) {
      return EQUAL;
    }
    Problem problem = left.problem();
    // Beyond that K a comparison takes too long, so searches too keep their lists by rounded values.
    OptionalInt exact = problem.k() > ExactOrder.MAX_K && !sameMatrix(left, right) ? OptionalInt.empty()
        : ExactOrder.decide(problem, left.design(), right.design());
    if (exact.isEmpty()) {
      return UNDECIDED;
    }
    return exact.getAsInt() == 0 ? EQUAL : exact.getAsInt() < 0 ? BARELY_BETTER : BARELY_WORSE;
  }

  private static boolean sameMatrix(ScoredDesign left, ScoredDesign right) {
    Problem problem = left.problem();
    return MatrixKey.of(problem.model(), left.design(), problem.k())
        .equals(MatrixKey.of(problem.model(), right.design(), problem.k()));
  }

  /** How far two correct computations of a design's criteria can differ, relative to their size. */
  static double tolerance(ScoredDesign scored) {
    Spectrum spectrum = scored.score().spectrum();
    return spectrum.isSingular() ? LOOSE : Math.min(1e-4, 10 * spectrum.uncertainty(scored.problem().n()));
  }

  boolean isWorse() {
    return this == WORSE || this == BARELY_WORSE;
  }

  boolean isBarely() {
    return this == BARELY_BETTER || this == BARELY_WORSE;
  }

  private static int order(double left, double right, double tolerance) {
    return left > right * tolerance ? 1 : left * tolerance < right ? -1 : 0;
  }
}
