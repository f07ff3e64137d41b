package io.lagzero.engine.dense;

import io.lagzero.numeric.Cholesky;

/** Inverts batches of matrices on the CPU. Any thread may use it. */
public final class CpuDense {
  /** The only instance. */
  public static final CpuDense INSTANCE = new CpuDense();

  private CpuDense() {}

  /**
   * Replaces each of {@code count} symmetric positive semidefinite matrices by its inverse, and says for each whether
   * that worked. Where it did not, the matrix is singular or nearly so, and its entries mean nothing.
   */
  public boolean[] invert(double[] matrices, int order, int count) {
    boolean[] inverted = new boolean[count];
    double[] diagonals = Conditioning.diagonals(matrices, order, count);
    double[] upper = new double[order * order];
    for (int matrix = 0; matrix < count; matrix++) {
      int at = matrix * order * order;
      if (Cholesky.factor(matrices, at, order)) {
        Cholesky.invertFactor(matrices, at, order, upper);
        for (int i = 0; i < order; i++) {
          for (int j = 0; j <= i; j++) {
            double entry = Cholesky.dot(upper, i * order + i, j * order + i, order - i);
            matrices[at + i * order + j] = entry;
            matrices[at + j * order + i] = entry;
          }
        }
        inverted[matrix] = Conditioning.inflation(diagonals, matrices, order, matrix) <= Conditioning.SINGULAR;
      }
    }
    return inverted;
  }
}
