package io.lagzero.engine.dense;

import io.lagzero.design.Internal;
import java.util.Arrays;

/**
 * Judges a computed inverse by its variance inflation factors, the products A_ii·(A⁻¹)_ii. For a positive definite A
 * each is at least 1, and the condition number of A, scaled to a unit diagonal, is at most its order times their sum.
 */
@Internal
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

  /** Whether one matrix of a batch has plausible inflation factors, whose sum is at most the limit. */
  public static boolean isSound(double[] diagonals, double[] inverses, int order, int matrix, double limit) {
    double sum = 0;
    for (int i = matrix * order; i < (matrix + 1) * order; i++) {
      double inflation = diagonals[i] * inverses[i * order + i % order];
      if (!(inflation > 0.5)) {
        return false;
      }
      sum += inflation;
    }
    return sum <= limit;
  }
}
