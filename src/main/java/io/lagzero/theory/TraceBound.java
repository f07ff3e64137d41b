package io.lagzero.theory;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Internal;
import java.util.Arrays;

/**
 * Turns a cut-off into limits on a symmetric matrix B ⪰ 4M of order K whose diagonal is constant.
 *
 * <p>Let μ be that diagonal and δ the root mean square of the other entries. Of all spectra with those two traces,
 * (μ + (K−1)δ, μ − δ, …, μ − δ) is the best for every Φ_p and every type 1 criterion (Lemma 2.4), and it worsens as δ
 * grows or μ falls. Every limit is rounded toward keeping, and a design that ties with the cut-off is kept.
 */
@Internal
public final class TraceBound {
  /** The limit where no matrix with that diagonal can reach the cut-off. */
  public static final double NONE = -1;

  private static final int HALVINGS = 24;

  private final int k;
  private final Criterion criterion;
  private final Allowance allows;
  private final Rank cutoff;

  public TraceBound(int k, Criterion criterion, Rank cutoff) {
    this.k = k;
    this.criterion = criterion;
    this.allows = criterion.allows();
    this.cutoff = cutoff;
  }

  /**
   * The most that Σ_{lag ≥ 1} (K − lag)·t_lag² may be for a Toeplitz B with the diagonal t_0 and the entries t_lag:
   * {@link #NONE}, or +∞ if there is no limit. It never falls as the diagonal grows.
   */
  public double spread(double diagonal) {
    if (Double.isInfinite(cutoff.value()) || !allows.twoTraceBound()) {
      return Double.POSITIVE_INFINITY;
    } else if (!(diagonal > 0) || best(diagonal, 0) > cutoff.ceiling()) {
      return NONE;
    } else if (allows.byTraces()) {
      return spreadOfEqualTraces(diagonal);
    }
    double kept = 0;
    double lost = diagonal;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (kept + lost) / 2;
      if (best(diagonal, middle) > cutoff.ceiling()) {
        lost = middle;
      } else {
        kept = middle;
      }
    }
    return lost * lost * k * (k - 1) / 2 * (1 + Rank.MARGIN);
  }

  /** The least that the smallest eigenvalue of B may be; 0 if there is no limit. */
  public double leastEigenvalue() {
    return 4 * allows.leastEigenvalue(k, cutoff);
  }

  /** A greater trace wins whatever the spread. At an equal trace, B is 4M, and tr M² decides. */
  private double spreadOfEqualTraces(double diagonal) {
    if (4 / diagonal < cutoff.value() * (1 - Rank.MARGIN)) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(0, 16 * cutoff.tieBreak() * (1 + Rank.MARGIN) - k * diagonal * diagonal) / 2;
  }

  /** The criterion's value for the best spectrum. */
  private double best(double diagonal, double delta) {
    double large = (diagonal + (k - 1) * delta) / 4;
    double small = k == 1 ? large : (diagonal - delta) / 4;
    if (allows.isPhi(1)) {
      return (1 / large + (k - 1) / small) / k;
    }
    double[] eigenvalues = new double[k];
    Arrays.fill(eigenvalues, small);
    eigenvalues[k - 1] = large;
    return criterion.value(Spectrum.of(eigenvalues));
  }
}
