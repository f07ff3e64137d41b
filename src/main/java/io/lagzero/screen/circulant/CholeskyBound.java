package io.lagzero.screen.circulant;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Spectrum;
import io.lagzero.numeric.Cholesky;
import java.util.stream.IntStream;

/**
 * Decides from an upper bound U on an information matrix whether a design may reach a cut-off. The criterion must be
 * monotone, so that the design is no better than U. It serves one thread.
 */
final class CholeskyBound {
  private final Criterion criterion;
  private final Allowance allows;
  private final int k;
  private final double ceiling;
  private final double[] factor;
  private final double[] inverse;

  CholeskyBound(Problem problem, Rank cutoff) {
    criterion = problem.criterion();
    allows = criterion.allows();
    k = problem.k();
    ceiling = cutoff.ceiling();
    factor = new double[k * k];
    inverse = new double[k * k];
  }

  /** Takes the lower triangle of U. In doubt the answer is yes. */
  boolean mayReach(double[] upper) {
    if (allows.byTraces()) {
      return !(k / IntStream.range(0, k).mapToDouble(i -> upper[i * k + i]).sum() > ceiling);
    }
    System.arraycopy(upper, 0, factor, 0, k * k);
    if (allows.isPhi(Double.POSITIVE_INFINITY)) {
      // U exceeds M by more than this factorisation can lose to rounding.
      for (int i = 0; i < k; i++) {
        factor[i * k + i] -= 1 / ceiling;
      }
      return Cholesky.factor(factor, 0, k);
    } else if (!Cholesky.factor(factor, 0, k)) {
      return true;
    } else if (allows.isPhi()) {
      // Φ_p rises with p.
      if ((allows.power() < 1 ? phiD() : phiA()) > ceiling) {
        return false;
      } else if (allows.isPhi(0) || allows.isPhi(1)) {
        return true;
      }
    }
    double[][] matrix = new double[k][k];
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < k; j++) {
        matrix[i][j] = upper[Math.max(i, j) * k + Math.min(i, j)];
      }
    }
    return !(criterion.value(Spectrum.ofMatrix(matrix, 0)) > ceiling);
  }

  private double phiD() {
    double logarithm = 0;
    for (int i = 0; i < k; i++) {
      logarithm += Math.log(factor[i * k + i]);
    }
    return Math.exp(-2 * logarithm / k);
  }

  private double phiA() {
    Cholesky.invertFactor(factor, 0, k, inverse);
    return Cholesky.dot(inverse, 0, 0, k * k) / k;
  }
}
