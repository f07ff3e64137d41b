package io.lagzero.theory.tangent;

import io.lagzero.numeric.Vectors;
import java.util.List;

/** Small symmetric matrices, as arrays of rows. */
final class Matrices {
  private Matrices() {}

  /** The sum of the matrices, each times its factor. */
  static double[][] combine(double[] factors, List<double[][]> matrices) {
    int order = matrices.get(0).length;
    double[][] sum = new double[order][order];
    for (int m = 0; m < factors.length; m++) {
      for (int i = 0; i < order; i++) {
        Vectors.add(sum[i], factors[m], matrices.get(m)[i], order);
      }
    }
    return sum;
  }

  /** Adds a multiple of vv′ to the leading rows and columns. */
  static void addSquare(double[][] matrix, double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      Vectors.add(matrix[i], factor * vector[i], vector, vector.length);
    }
  }

  /** tr(AB). */
  static double inner(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Vectors.dot(a[i], b[i], a.length);
    }
    return sum;
  }

  /** RMR′, for the rows R. */
  static double[][] along(double[][] rows, double[][] matrix) {
    double[][] result = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] image = new double[matrix.length];
      Vectors.combine(image, rows[i], matrix, 0, matrix.length, matrix.length);
      for (int j = 0; j <= i; j++) {
        result[i][j] = Vectors.dot(image, rows[j], image.length);
        result[j][i] = result[i][j];
      }
    }
    return result;
  }
}
