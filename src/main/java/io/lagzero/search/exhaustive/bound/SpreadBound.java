package io.lagzero.search.exhaustive.bound;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Spectrum;
import java.util.Arrays;

/** The bound of Lemma 2.4, turned round. */
final class SpreadBound {
  private SpreadBound() {}

  /** The greatest S = tr M² − Kμ² with which a matrix of mean eigenvalue μ can reach a rank; negative if none can. */
  static double most(Problem problem, double mean, boolean exact, Rank rank) {
    int k = problem.k();
    if (rank.equals(Rank.WORST)) {
      return Double.POSITIVE_INFINITY;
    } else if (value(problem, mean, 0) > rank.ceiling()) {
      return -1;
    } else if (problem.criterion() instanceof Criterion.Traces) {
      return exact && 1 / mean > rank.value() * (1 - Rank.MARGIN)
          ? rank.tieBreak() * (1 + Rank.MARGIN) - k * mean * mean : Double.POSITIVE_INFINITY;
    }
    double low = 0;
    double high = mean;
    for (int i = 0; i < 16; i++) {
      double middle = (low + high) / 2;
      if (value(problem, mean, middle) > rank.ceiling()) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high * high * k * (k - 1);
  }

  private static double value(Problem problem, double mean, double delta) {
    double[] values = new double[problem.k()];
    Arrays.fill(values, mean - delta);
    values[0] = mean + (problem.k() - 1) * delta;
    return problem.criterion().value(Spectrum.of(values));
  }
}
