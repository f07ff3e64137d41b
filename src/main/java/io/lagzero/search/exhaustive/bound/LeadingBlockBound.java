package io.lagzero.search.exhaustive.bound;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.numeric.Levinson;
import io.lagzero.search.exhaustive.layout.CyclicWords;

/**
 * Bounds Φ_p from the first lags of a Toeplitz information matrix, by Levinson's recursion, one lag at a time.
 *
 * <p>With prediction errors e_m and filters f_m, det T = Π e_m and tr T⁻¹ = Σ |f_m|²/e_m. The errors never rise and
 * |f_m| ≥ 1, so the last known error bounds all later terms. For a large p it asks instead whether T stays positive
 * definite when the least eigenvalue allowed is taken off its diagonal. With a stride of 2 the lags are the even ones,
 * which fill the two diagonal blocks of even and of odd rows. Dropping the rest of T can only improve Φ_p.
 */
public final class LeadingBlockBound {
  /** Room for the rounding of the recursion, which is far smaller for any matrix that could reach the cut-off. */
  private static final double MARGIN = 1e-6;
  /** Above this p, the least eigenvalue says more about Φ_p than Φ_A does. */
  private static final double LARGE_P = 12;

  private final Allowance allowance;
  private final int n;
  private final int k;
  private final int stride;
  private final double p;
  private final Levinson levinson;
  /** For each order, the terms of the trace of the inverse so far, or the factors of the determinant. */
  private final double[] totals;
  private Rank cutoff = Rank.WORST;
  private double shift;
  private double limit;

  public LeadingBlockBound(Problem problem, int stride) {
    this.allowance = problem.criterion().allows();
    this.n = problem.n();
    this.k = problem.k();
    this.stride = stride;
    this.p = allowance.power();
    this.levinson = Levinson.backtracking(k);
    this.totals = new double[k];
  }

  /** Whether the criterion turns on the least eigenvalue, about which moments say little. */
  public static boolean isExtreme(Problem problem) {
    return problem.criterion().allows().power() > LARGE_P;
  }

  /** Sets the rank that matrices started from now on must reach. Returns whether that can rule out anything. */
  public boolean setCutoff(Rank rank) {
    if (rank.compareTo(cutoff) != 0) {
      cutoff = rank;
      double scale = 4.0 * n;
      double most = rank.ceiling() * (1 + MARGIN) / scale;
      shift = p > LARGE_P ? (1 - 10 * MARGIN) * allowance.leastEigenvalue(k, rank) * scale : 0;
      limit = p < 1 ? Math.pow(most, -k) : k * most;
    }
    return !Double.isNaN(p) && Double.isFinite(rank.value());
  }

  /** What is taken off the diagonal of N·4M for a large p: a little less than the least eigenvalue allowed. */
  public double shift() {
    return shift;
  }

  /** Starts a matrix with this diagonal of N·4M. */
  public boolean start(double diagonal) {
    return admitsOrder(0, levinson.start(diagonal - shift));
  }

  /** Sets the entry of N·4M at {@code order} strides from the diagonal, and says whether the rank may be reached. */
  public boolean extend(int order, double entry) {
    return admitsOrder(order, levinson.extend(order, entry));
  }

  /** The middle of the entries at this order that keep the matrix positive definite. For a large p, all those pass. */
  public double middle(int order) {
    return levinson.predicted(order);
  }

  /** The distance from the {@link #middle} at which they end. */
  public double radius(int order) {
    return levinson.error(order - 1);
  }

  private boolean admitsOrder(int order, double error) {
    if (error <= 0 || p > LARGE_P) {
      return error > 0;
    }
    int rows = Math.min(stride, k - order * stride);
    int later = k - order * stride - rows;
    if (p < 1) {
      totals[order] = (order == 0 ? 1 : totals[order - 1]) * power(error, rows);
      return totals[order] * power(error, later) >= limit;
    }
    double inverse = 1 / error;
    totals[order] = (order == 0 ? 0 : totals[order - 1]) + rows * levinson.squaredNorm(order) * inverse;
    return totals[order] + later * inverse <= limit;
  }

  /** Whether the word passes at all orders. */
  public boolean admits(CyclicWords cyclic, long word) {
    int sum = cyclic.sum(word);
    boolean admitted = start(n * (n - cyclic.rests(word)) - sum * sum);
    for (int order = 1; admitted && order * stride < k; order++) {
      admitted = extend(order, n * cyclic.correlation(word, order * stride) - sum * sum);
    }
    return admitted;
  }

  private static double power(double base, int exponent) {
    double power = 1;
    double square = base;
    for (int left = exponent; left > 0; left >>= 1) {
      power *= (left & 1) == 0 ? 1 : square;
      square *= square;
    }
    return power;
  }
}
