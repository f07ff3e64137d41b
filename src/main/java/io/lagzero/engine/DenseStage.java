package io.lagzero.engine;

/** Double-precision algebra on batches of matrices, which lie one after another, each in column-major order. */
public interface DenseStage {
  /** Whether the work is done on a device. */
  boolean onDevice();

  /** A′A for each of {@code count} matrices A. */
  double[] gram(double[] matrices, int rows, int columns, int count);

  /**
   * Replaces each of {@code count} symmetric positive semidefinite matrices by its inverse, and says for each whether
   * that worked. Where it did not, the matrix is singular or nearly so, and its entries mean nothing.
   */
  boolean[] invert(double[] matrices, int order, int count);
}
