package io.lagzero.screen.scanner;

import java.util.Arrays;

/**
 * Lower bounds on a criterion for a triangle of {@link Lanes}, whose rows before {@code first} are nuisance. The
 * triangle is overwritten. A bound is NaN where there is none. It has a Cholesky factorisation of its own, across the
 * lanes; LaneBenchmark measures what that saves.
 */
final class LaneCriteria {
  /** A product of so many single-precision numbers fits a double. */
  private static final int FACTORS = 6;

  private final float[][] column;
  private final float[] sum = new float[Lanes.WIDTH];

  /** For triangles of up to this order. */
  LaneCriteria(int order) {
    column = new float[order][Lanes.WIDTH];
  }

  /** Eliminating the nuisance can only lower the diagonal. */
  static double[] byTrace(float[][][] matrix, int first) {
    double[] bounds = new double[Lanes.WIDTH];
    for (int row = first; row < matrix.length; row++) {
      for (int lane = 0; lane < Lanes.WIDTH; lane++) {
        bounds[lane] += matrix[row][row][lane];
      }
    }
    Arrays.setAll(bounds, lane -> (matrix.length - first) / bounds[lane]);
    return bounds;
  }

  /** If the least eigenvalue were 1/ceiling or more, the matrix could spare that much and still be factored. */
  static double[] byDefiniteness(float[][][] matrix, int first, double ceiling) {
    float spared = Math.nextDown((float) (1 / ceiling));
    for (int row = first; row < matrix.length; row++) {
      Lanes.scale(matrix[row][row], 1, matrix[row][row], -spared);
    }
    factor(matrix);
    float[] last = matrix[matrix.length - 1][matrix.length - 1];
    double[] bounds = new double[Lanes.WIDTH];
    Arrays.setAll(bounds, lane -> Float.isNaN(last[lane]) ? Math.nextUp(ceiling) : 0);
    return bounds;
  }

  /** Φ_p rises with p, so Φ_D serves below 1 and Φ_A from there on. Φ_D is given as its logarithm. */
  double[] byPhi(float[][][] matrix, int first, double p) {
    factor(matrix);
    return p < 1 ? logPhiD(matrix, first) : phiA(matrix, first);
  }

  /**
   * Replaces the triangle by its Cholesky factor, with reciprocals on the diagonal. A negative pivot makes all later
   * ones NaN. The diagonal is first raised by more than this and the substitutions after it can lose to rounding.
   */
  private static void factor(float[][][] matrix) {
    float raised = (float) (1 + 4 * Lanes.ROUNDOFF * matrix.length * (matrix.length + 4));
    for (int i = 0; i < matrix.length; i++) {
      float[][] row = matrix[i];
      for (int j = 0; j < i; j++) {
        Lanes.subtractProducts(row[j], row, matrix[j], 0, j);
        Lanes.multiply(row[j], matrix[j][j]);
      }
      Lanes.scale(row[i], raised, row[i], 0);
      Lanes.subtractProducts(row[i], row, row, 0, i);
      Lanes.inverseRoot(row[i]);
    }
  }

  private static double[] logPhiD(float[][][] factor, int first) {
    double[] bounds = new double[Lanes.WIDTH];
    for (int lane = 0; lane < Lanes.WIDTH; lane++) {
      double logarithm = 0;
      for (int from = first; from < factor.length; from += FACTORS) {
        double product = 1;
        for (int row = from; row < Math.min(factor.length, from + FACTORS); row++) {
          product *= factor[row][row][lane];
        }
        logarithm += Math.log(product);
      }
      bounds[lane] = 2 * logarithm / (factor.length - first);
    }
    return bounds;
  }

  /** The variance of parameter j is the squared length of column j of the factor's inverse. */
  private double[] phiA(float[][][] factor, int first) {
    int order = factor.length;
    Arrays.fill(sum, 0);
    for (int j = first; j < order; j++) {
      Lanes.copy(factor[j][j], column[j]);
      for (int i = j + 1; i < order; i++) {
        Arrays.fill(column[i], 0);
        Lanes.subtractProducts(column[i], factor[i], column, j, i);
        Lanes.multiply(column[i], factor[i][i]);
      }
      Lanes.subtractProducts(sum, column, column, j, order);
    }
    return Lanes.widen(sum, -(1 - Lanes.ROUNDOFF * order * (order + 4)) / (order - first));
  }
}
