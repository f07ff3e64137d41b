package io.lagzero.search.local.criterion;

import io.lagzero.numeric.Levinson;

/**
 * The function −log det(4M − σI), by Levinson's recursion, and its slope along each lag. At σ = 0 it is the
 * D-criterion, and as σ rises to the least eigenvalue it turns into the E-criterion. Between them it follows Φ_p: at
 * σ = N·p/(p + 2) the two have the same ratio of third to second derivative.
 */
final class LogDetBarrier {
  private final int n;
  private final int k;
  private final Levinson levinson;

  LogDetBarrier(int n, int k) {
    this.n = n;
    this.k = k;
    levinson = Levinson.inPlace(k);
  }

  /** The determinant of (4M − σI)/(N − σ), which is greater for a better design; 0 unless the matrix is definite. */
  double determinant(int[] correlations, int rowSum, double shift) {
    double mean = (double) rowSum * rowSum / n;
    double scale = 1 / (n - shift);
    double error = levinson.start(correlations[0] - mean - shift);
    double determinant = error * scale;
    for (int order = 1; order < k && error > 0; order++) {
      error = levinson.extend(order, correlations[order] - mean);
      determinant *= error * scale;
    }
    return error > 0 ? Math.max(determinant, Double.MIN_NORMAL) : 0;
  }

  /** The sum of each diagonal of the inverse of the last matrix, which must be definite. */
  void diagonalSums(double[] sums) {
    levinson.inverseDiagonalSums(sums);
  }
}
