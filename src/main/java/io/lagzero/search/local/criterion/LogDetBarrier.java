package io.lagzero.search.local.criterion;

/**
 * The function −log det(4M − σI), by Durbin's recursion, and its slope along each lag. At σ = 0 it is the D-criterion,
 * and as σ rises to the least eigenvalue it turns into the E-criterion. Between them it follows Φ_p: at σ = N·p/(p + 2)
 * the two have the same ratio of third to second derivative.
 */
final class LogDetBarrier {
  private final int n;
  private final int k;
  private final double[] column;
  private final double[] predictor;
  private double error;

  LogDetBarrier(int n, int k) {
    this.n = n;
    this.k = k;
    column = new double[k];
    predictor = new double[k];
  }

  /** The determinant of (4M − σI)/(N − σ), which is greater for a better design; 0 unless the matrix is definite. */
  double determinant(int[] correlations, int rowSum, double shift) {
    double mean = (double) rowSum * rowSum / n;
    for (int lag = 0; lag < k; lag++) {
      column[lag] = correlations[lag] - mean;
    }
    error = column[0] - shift;
    predictor[0] = 1;
    double scale = 1 / (n - shift);
    double determinant = error * scale;
    for (int order = 1; order < k && error > 0; order++) {
      double sum = 0;
      for (int j = 0; j < order; j++) {
        sum += predictor[j] * column[order - j];
      }
      double reflection = -sum / error;
      predictor[order] = 0;
      for (int low = 0, high = order; low <= high; low++, high--) {
        double front = predictor[low];
        double back = predictor[high];
        predictor[low] = front + reflection * back;
        predictor[high] = back + reflection * front;
      }
      error *= 1 - reflection * reflection;
      determinant *= error * scale;
    }
    return error > 0 ? Math.max(determinant, Double.MIN_NORMAL) : 0;
  }

  /** The sum of each diagonal of the inverse of the last matrix, which must be definite (Gohberg and Semencul). */
  void diagonalSums(double[] sums) {
    for (int lag = 0; lag < k; lag++) {
      double sum = 0;
      for (int j = 0; j + lag < k; j++) {
        sum += (k - lag - 2 * j) * predictor[j] * predictor[j + lag];
      }
      sums[lag] = sum / error;
    }
  }
}
