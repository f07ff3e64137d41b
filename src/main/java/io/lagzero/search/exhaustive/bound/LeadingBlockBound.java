package io.lagzero.search.exhaustive.bound;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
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

  private final Problem problem;
  private final int k;
  private final int stride;
  private final double p;
  private final double[] entries;
  private final double[][] filters;
  private final double[] errors;
  /** For each order, the terms of the trace of the inverse so far, or the factors of the determinant. */
  private final double[] totals;
  private Rank cutoff = Rank.WORST;
  private double shift;
  private double limit;

  public LeadingBlockBound(Problem problem, int stride) {
    this.problem = problem;
    this.k = problem.k();
    this.stride = stride;
    this.p = problem.criterion() instanceof Criterion.Phi phi ? phi.p() : Double.NaN;
    this.entries = new double[k];
    this.filters = new double[k][k];
    this.errors = new double[k];
    this.totals = new double[k];
  }

  /** What the least eigenvalue of M cannot be below if the design is to reach a rank. */
  static double leastEigenvalue(Problem problem, Rank rank) {
    return problem.criterion() instanceof Criterion.Phi phi && phi.p() > 1
        ? (1 - 10 * MARGIN) / (rank.ceiling() * Math.pow(problem.k(), 1 / phi.p())) : 0;
  }

  /** Whether the criterion turns on the least eigenvalue, about which moments say little. */
  public static boolean isExtreme(Problem problem) {
    return problem.criterion() instanceof Criterion.Phi phi && phi.p() > LARGE_P;
  }

  /** Aims at a rank, for the matrices that are started from now on. Returns whether it can rule out anything. */
  public boolean aim(Rank rank) {
    if (rank.compareTo(cutoff) != 0) {
      cutoff = rank;
      double scale = 4.0 * problem.n();
      double most = rank.ceiling() * (1 + MARGIN) / scale;
      shift = p > LARGE_P ? leastEigenvalue(problem, rank) * scale : 0;
      limit = p < 1 ? Math.pow(most, -k) : k * most;
    }
    return !Double.isNaN(p) && Double.isFinite(rank.value());
  }

  /** Starts a matrix with this diagonal of N·4M. */
  public boolean start(double diagonal) {
    errors[0] = diagonal - shift;
    return account(0, 1);
  }

  /** Sets the entry of N·4M at {@code order} strides from the diagonal, and says whether the rank may be reached. */
  public boolean extend(int order, double entry) {
    entries[order] = entry;
    double[] before = filters[order - 1];
    double[] after = filters[order];
    double residual = entry;
    for (int i = 1; i < order; i++) {
      residual += before[i] * entries[order - i];
    }
    double reflection = -residual / errors[order - 1];
    double norm = 1 + reflection * reflection;
    for (int i = 1; i < order; i++) {
      double tap = before[i] + reflection * before[order - i];
      after[i] = tap;
      norm += tap * tap;
    }
    after[order] = reflection;
    errors[order] = errors[order - 1] + reflection * residual;
    return account(order, norm);
  }

  private boolean account(int order, double norm) {
    double error = errors[order];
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
    totals[order] = (order == 0 ? 0 : totals[order - 1]) + rows * norm * inverse;
    return totals[order] + later * inverse <= limit;
  }

  /** Whether the word passes at all orders. */
  public boolean admits(CyclicWords ring, long word) {
    int sum = ring.sum(word);
    int n = ring.length;
    boolean admitted = start(n * (n - ring.rests(word)) - sum * sum);
    for (int order = 1; admitted && order * stride < k; order++) {
      admitted = extend(order, n * ring.correlation(word, order * stride) - sum * sum);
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
