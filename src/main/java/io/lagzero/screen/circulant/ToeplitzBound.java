package io.lagzero.screen.circulant;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Signature;
import io.lagzero.theory.TraceBound;
import java.util.Arrays;

/**
 * The second stage of the screen: Levinson's recursion decides in O(K²), and mostly much sooner, that a ToeplitzBound matrix
 * B ⪰ 4M cannot reach a cut-off. It serves one thread.
 *
 * <p>Step m gives the predictor a_m and its error e_m, which never grows. Then det B = Π e_m and
 * tr B⁻¹ = Σ |a_m|² / e_m. Φ_p is at least Φ_A for p ≥ 1, and at least Φ_D for any p. The room left for rounding grows
 * with the condition number, so an ill-conditioned matrix is left to the eigenvalues.
 */
public final class ToeplitzBound {
  private static final double ROUNDING = 64 * Math.ulp(1.0);
  /** A matrix that must be kept stays this far from singular after the shift, relative to its diagonal. */
  private static final double SHIFT_ROOM = 1e-6;

  private final int k;
  private final Criterion criterion;
  private final double[] predictor;
  private Rank cutoff = Rank.WORST;
  private double leastEigenvalue;

  public ToeplitzBound(int k, Criterion criterion) {
    this.k = k;
    this.criterion = criterion;
    this.predictor = new double[k];
  }

  /** False only if every design with this signature is worse than the cut-off. */
  public boolean mayReach(Signature signature, Rank limit) {
    double[] entries = new double[k];
    Arrays.setAll(entries, lag -> (double) signature.scaledEntry(lag) / signature.n());
    return mayReach(entries, limit);
  }

  /** The same for the first row of B, whose entries are C_lag − a²/N. */
  public boolean mayReach(double[] entries, Rank limit) {
    if (!(criterion instanceof Criterion.Phi phi) || Double.isInfinite(limit.value())) {
      return true;
    }
    if (!limit.equals(cutoff)) {
      cutoff = limit;
      leastEigenvalue = new TraceBound(k, criterion, limit).leastEigenvalue();
    }
    if (phi.p() > 1 && !positiveDefinite(entries, entries[0] * (1 + SHIFT_ROOM) - leastEigenvalue)) {
      return false;
    }
    return entries[0] > 0 && (Double.isInfinite(phi.p()) || meansAllow(entries, phi.p() >= 1));
  }

  private boolean positiveDefinite(double[] entries, double diagonal) {
    double error = diagonal;
    for (int order = 1; order < k && error > 0; order++) {
      error = advance(entries, order, error);
    }
    return error > 0;
  }

  private boolean meansAllow(double[] entries, boolean byTrace) {
    double error = entries[0];
    double inverseTrace = 1 / error;
    double determinant = 1; // in units of the diagonal
    for (int order = 1; order < k; order++) {
      error = advance(entries, order, error);
      if (!(error > 0)) {
        return true;
      }
      double norm = 1;
      for (int i = 1; i <= order; i++) {
        norm += predictor[i] * predictor[i];
      }
      inverseTrace += norm / error;
      determinant *= error / entries[0];
      if (byTrace && exceeds(4 * (inverseTrace + (k - 1 - order) / error) / k, entries, inverseTrace)) {
        return false;
      }
    }
    return byTrace || determinant < Double.MIN_NORMAL
        || !exceeds(4 / (entries[0] * Math.pow(determinant, 1.0 / k)), entries, inverseTrace);
  }

  /** The condition number is at most tr B · tr B⁻¹. */
  private boolean exceeds(double bound, double[] entries, double inverseTrace) {
    return bound * (1 - ROUNDING * k * k * entries[0] * inverseTrace) > cutoff.ceiling();
  }

  /** Takes the predictor to the given order, and returns its error. */
  private double advance(double[] entries, int order, double error) {
    double residual = entries[order];
    for (int i = 1; i < order; i++) {
      residual += predictor[i] * entries[order - i];
    }
    double reflection = -residual / error;
    for (int low = 1, high = order - 1; low <= high; low++, high--) {
      double first = predictor[low];
      double second = predictor[high];
      predictor[low] = first + reflection * second;
      predictor[high] = second + reflection * first;
    }
    predictor[order] = reflection;
    return error + reflection * residual;
  }
}
