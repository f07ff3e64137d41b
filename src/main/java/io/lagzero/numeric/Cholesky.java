package io.lagzero.numeric;

/** The Cholesky factor of a symmetric matrix, in place. Row i of the factor starts at {@code at + i * order}. */
public final class Cholesky {
  private Cholesky() {}

  /** Reads and overwrites the lower triangle, and says whether every pivot was positive. */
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

  /** The inner product of two stretches of one array. */
  public static double dot(double[] values, int left, int right, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += values[left + i] * values[right + i];
    }
    return sum;
  }
}
