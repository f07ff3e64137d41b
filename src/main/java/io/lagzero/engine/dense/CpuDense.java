package io.lagzero.engine.dense;

import io.lagzero.engine.DenseStage;
import io.lagzero.numeric.Cholesky;

/** The dense stage on the CPU. Any thread may use it. */
public final class CpuDense implements DenseStage {
  /** The only instance. */
  public static final CpuDense INSTANCE = new CpuDense();

  private CpuDense() {}

  @Override
  public boolean onDevice() {
    return false;
  }

  @Override
  public double[] gram(double[] matrices, int rows, int columns, int count) {
    double[] grams = new double[Math.multiplyExact(columns * columns, count)];
    for (int matrix = 0; matrix < count; matrix++) {
      int from = matrix * rows * columns;
      int to = matrix * columns * columns;
      for (int i = 0; i < columns; i++) {
        for (int j = 0; j <= i; j++) {
          double entry = Cholesky.dot(matrices, from + i * rows, from + j * rows, rows);
          grams[to + i * columns + j] = entry;
          grams[to + j * columns + i] = entry;
        }
      }
    }
    return grams;
  }

  @Override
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
