package io.lagzero.experiment;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** The power of a two-sided t test, by the noncentral t distribution. */
final class Power {
  private static final double WANTED = 0.8;
  /** With many degrees of freedom the integrand is nearly a Gaussian, for which the midpoint rule needs few nodes. */
  private static final int MANY = 30;
  private static final int HALVINGS = 36;
  /** The standard deviations of the estimated noise level that the integral covers on each side. */
  private static final double SPREAD = 8;

  private Power() {}

  /** The effect, in standard errors, that is detected with a power of 80%; +∞ without degrees of freedom. */
  static double detectableShift(int freedom, double alpha) {
    if (freedom < 1) {
      return Double.POSITIVE_INFINITY;
    }
    double critical = TDistribution.of(freedom).inverseSurvivalProbability(alpha / 2);
    // The test rejects where |Z + shift| > critical · s. The power is the mean of that chance over s = √(χ²/freedom).
    ChiSquaredDistribution squares = ChiSquaredDistribution.of(freedom);
    double from = Math.max(0, 1 - SPREAD / Math.sqrt(2.0 * freedom));
    double to = 1 + SPREAD / Math.sqrt(2.0 * freedom);
    int nodes = freedom < MANY ? 1000 : 40;
    double[] limits = new double[nodes];
    double[] weights = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      double s = from + (to - from) * (i + 0.5) / nodes;
      limits[i] = critical * s;
      weights[i] = s * squares.density(freedom * s * s);
    }
    double low = 0;
    double high = critical * to + 1;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (power(middle, limits, weights) < WANTED) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private static double power(double shift, double[] limits, double[] weights) {
    NormalDistribution statistic = NormalDistribution.of(shift, 1);
    double missed = 0;
    double total = 0;
    for (int i = 0; i < limits.length; i++) {
      missed += weights[i] * statistic.probability(-limits[i], limits[i]);
      total += weights[i];
    }
    return 1 - missed / total;
  }
}
