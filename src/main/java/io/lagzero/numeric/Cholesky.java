package io.lagzero.numeric;

import java.util.Arrays;

/** The Cholesky factor L of a symmetric matrix A, which is given as a lower triangle by rows, from {@code at} on. */
public final class Cholesky {
  private Cholesky() {}

  /** Overwrites A with L, and says whether every pivot was positive. */
  public static boolean factor(double[] matrix, int at, int order) {
    for (int column = 0; column < order; column++) {
      int pivotRow = at + column * order;
      double pivot = matrix[pivotRow + column] - dot(matrix, pivotRow, pivotRow, column);
      if (!(pivot > 0)) {
        return false;
      }
      matrix[pivotRow + column] = Math.sqrt(pivot);
      double scale = 1 / matrix[pivotRow + column];
      for (int row = pivotRow + order; row < at + order * order; row += order) {
        matrix[row + column] = (matrix[row + column] - dot(matrix, row, pivotRow, column)) * scale;
      }
    }
    return true;
  }

  /** Writes the transpose of the factor's inverse into the upper triangle of {@code target}. */
  public static void invertFactor(double[] factor, int at, int order, double[] target) {
    for (int row = 0; row < order; row++) {
      int from = at + row * order;
      double scale = 1 / factor[from + row];
      for (int column = 0; column < row; column++) {
        double sum = 0;
        for (int i = column; i < row; i++) {
          sum += factor[from + i] * target[column * order + i];
        }
        target[column * order + row] = -sum * scale;
      }
      target[row * order + row] = scale;
    }
  }

  /**
   * Fills the rows of W = L⁻¹ without forming L, by bordering. That is faster (see NumericBenchmark) but not backward
   * stable, so it may steer a search and must not prune.
   *
   * @return the trace of A⁻¹ from the row {@code first} on, or +∞ if a pivot is not positive
   */
  public static double inverseByBordering(double[] matrix, int order, int first, double[][] inverse) {
    double trace = 0;
    for (int row = 0; row < order; row++) {
      double[] next = inverse[row];
      Arrays.fill(next, 0, row + 1, 0);
      double pivot = matrix[row * order + row] - project(matrix, row * order, row, inverse);
      if (!(pivot > 0)) {
        return Double.POSITIVE_INFINITY;
      }
      double scale = 1 / Math.sqrt(pivot);
      next[row] = 1;
      for (int i = 0; i <= row; i++) {
        next[i] *= scale;
        trace += i < first ? 0 : next[i] * next[i];
      }
    }
    return trace;
  }

  /** Takes W′Wm from the next row of W, for the first entries m of a row of A, and returns |Wm|². Four rows a pass. */
  private static double project(double[] matrix, int at, int rows, double[][] inverse) {
    double[] next = inverse[rows];
    double explained = 0;
    int r = 0;
    for (; r + 4 <= rows; r += 4) {
      double[] w0 = inverse[r];
      double[] w1 = inverse[r + 1];
      double[] w2 = inverse[r + 2];
      double[] w3 = inverse[r + 3];
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int i = 0; i < r + 4; i++) {
        double entry = matrix[at + i];
        a += w0[i] * entry;
        b += w1[i] * entry;
        c += w2[i] * entry;
        d += w3[i] * entry;
      }
      for (int i = 0; i < r + 4; i++) {
        next[i] -= a * w0[i] + b * w1[i] + (c * w2[i] + d * w3[i]);
      }
      explained += a * a + b * b + c * c + d * d;
    }
    for (; r < rows; r++) {
      double sum = 0;
      for (int i = 0; i <= r; i++) {
        sum += inverse[r][i] * matrix[at + i];
      }
      Vectors.add(next, -sum, inverse[r], r + 1);
      explained += sum * sum;
    }
    return explained;
  }

  /** The inner product of two stretches of one array. */
  public static double dot(double[] values, int left, int right, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += values[left + i] * values[right + i];
    }
    return sum;
  }
}
