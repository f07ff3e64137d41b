package io.lagzero.screen.circulant;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Signature;
import io.lagzero.numeric.Levinson;
import java.util.Arrays;

/**
 * Decides by {@link Levinson} in O(K²), and mostly much sooner, that a Toeplitz matrix B ⪰ 4M cannot reach a cut-off
 * under Φ_p. That is at least Φ_A for p ≥ 1, and at least Φ_D for any p. The room left for rounding grows with the
 * condition number, so an ill-conditioned matrix is left to the eigenvalues. It serves one thread.
 */
public final class ToeplitzBound {
  private static final double ROUNDING = 64 * Math.ulp(1.0);
  /** A matrix that must be kept stays this far from singular after the shift, relative to its diagonal. */
  private static final double SHIFT_ROOM = 1e-6;

  private final int k;
  private final Allowance allows;
  private final Levinson levinson;
  private Rank cutoff = Rank.WORST;
  private double leastEigenvalue;

  public ToeplitzBound(int k, Criterion criterion) {
    this.k = k;
    this.allows = criterion.allows();
    this.levinson = Levinson.inPlace(k);
  }

  /** False only if every design with this signature is worse than the cut-off. */
  public boolean mayReach(Signature signature, Rank limit) {
    double[] entries = new double[k];
    Arrays.setAll(entries, lag -> (double) signature.scaledEntry(lag) / signature.n());
    return mayReach(entries, limit);
  }

  /** The same for the first row of B, whose entries are C_lag − a²/N. */
  boolean mayReach(double[] entries, Rank limit) {
    if (!allows.isPhi() || Double.isInfinite(limit.value())) {
      return true;
    }
    if (!limit.equals(cutoff)) {
      cutoff = limit;
      leastEigenvalue = 4 * allows.leastEigenvalue(k, limit);
    }
    double p = allows.power();
    if (p > 1 && !positiveDefinite(entries, entries[0] * (1 + SHIFT_ROOM) - leastEigenvalue)) {
      return false;
    }
    return entries[0] > 0 && (Double.isInfinite(p) || meansAllow(entries, p >= 1));
  }

  private boolean positiveDefinite(double[] entries, double diagonal) {
    double error = levinson.start(diagonal);
    for (int order = 1; order < k && error > 0; order++) {
      error = levinson.extend(order, entries[order]);
    }
    return error > 0;
  }

  /** Whether Φ_A, or else Φ_D, may reach the cut-off. */
  private boolean meansAllow(double[] entries, boolean byTrace) {
    double inverseTrace = 1 / levinson.start(entries[0]);
    double determinant = 1; // in units of the diagonal
    for (int order = 1; order < k; order++) {
      double error = levinson.extend(order, entries[order]);
      if (!(error > 0)) {
        return true;
      }
      double norm = levinson.squaredNorm(order);
      inverseTrace += norm / error;
      determinant *= error / entries[0];
      double least = inverseTrace + leastNorms(norm - 1, k - 1 - order) / error;
      if (byTrace && exceeds(4 * least / k, entries, inverseTrace)) {
        return false;
      }
    }
    return byTrace || determinant < Double.MIN_NORMAL
        || !exceeds(4 / (entries[0] * Math.pow(determinant, 1.0 / k)), entries, inverseTrace);
  }

  /**
   * The least that so many further orders add to tr B⁻¹, times the present error, whatever their entries are. The
   * present predictor has |a|² = 1 + excess. docs/methods/screening.md has the proof.
   */
  static double leastNorms(double excess, int orders) {
    return orders * (1 + excess / (1 + (orders + 1) * excess / 4));
  }

  /** The condition number is at most tr B · tr B⁻¹. */
  private boolean exceeds(double bound, double[] entries, double inverseTrace) {
    return bound * (1 - ROUNDING * k * k * entries[0] * inverseTrace) > cutoff.ceiling();
  }
}
