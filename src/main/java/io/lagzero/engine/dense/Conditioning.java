package io.lagzero.engine.dense;

import java.util.Arrays;

/**
 * Checks a computed inverse by its variance inflation factors, the products A_ii·(A⁻¹)_ii. For a positive definite A
 * each is at least 1, and the condition number of A, scaled to a unit diagonal, is at most its order times their sum.
 */
public final class Conditioning {
  /** The inflation beyond which a matrix counts as singular. */
  public static final double SINGULAR = 1e10;

  private Conditioning() {}

  /** The diagonals of a batch of matrices, one after another. */
  public static double[] diagonals(double[] matrices, int order, int count) {
    double[] diagonals = new double[order * count];
    Arrays.setAll(diagonals, i -> matrices[i * order + i % order]);
    return diagonals;
  }

  /** The sum of the inflation factors of one matrix of a batch, or +∞ if one of them is impossible. */
  public static double inflation(double[] diagonals, double[] inverses, int order, int matrix) {
    double sum = 0;
    for (int i = matrix * order; i < (matrix + 1) * order; i++) {
      double inflation = diagonals[i] * inverses[i * order + i % order];
      if (!(inflation > 0.5)) {
        return Double.POSITIVE_INFINITY;
      }
      sum += inflation;
    }
    return sum;
  }
}
