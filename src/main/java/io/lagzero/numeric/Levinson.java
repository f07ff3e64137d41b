package io.lagzero.numeric;

import java.util.Arrays;

/**
 * Levinson's recursion for a symmetric Toeplitz matrix T, one lag at a time. It serves one thread.
 *
 * <p>Order m gives the predictor a_m, which starts with 1, and its error e_m, which never grows. T is positive definite
 * exactly if every error is positive. Then det T = Π e_m and tr T⁻¹ = Σ |a_m|² / e_m.
 */
public final class Levinson {
  private final double[] entries;
  private final double[] errors;
  /** By order. Without backtracking they are all one array, which stays in the cache. */
  private final double[][] predictors;

  private Levinson(double[][] predictors) {
    this.entries = new double[predictors.length];
    this.errors = new double[predictors.length];
    this.predictors = predictors;
    predictors[predictors.length - 1][0] = 1; // The recursion itself never reads or writes a leading 1.
  }

  /** For matrices of this size, whose orders are taken one after another. */
  public static Levinson inPlace(int size) {
    double[][] predictors = new double[size][];
    Arrays.fill(predictors, new double[size]);
    return new Levinson(predictors);
  }

  /** For a tree search, which may go back to any order and extend it by another entry. */
  public static Levinson backtracking(int size) {
    return new Levinson(new double[size][size]);
  }

  /** Starts a matrix, and returns e_0, which is its diagonal. */
  public double start(double diagonal) {
    errors[0] = diagonal;
    return diagonal;
  }

  /** Takes the entry at a lag from 1 on, and returns the error of that order. The error before it must be positive. */
  public double extend(int order, double entry) {
    double[] before = predictors[order - 1];
    double[] after = predictors[order];
    entries[order] = entry;
    double residual = entry;
    for (int i = 1; i < order; i++) {
      residual += before[i] * entries[order - i];
    }
    double reflection = -residual / errors[order - 1];
    for (int low = 1, high = order - 1; low <= high; low++, high--) {
      double front = before[low];
      double back = before[high];
      after[low] = front + reflection * back;
      after[high] = back + reflection * front;
    }
    after[order] = reflection;
    errors[order] = errors[order - 1] * (1 - reflection * reflection);
    return errors[order];
  }

  /** The entry at a lag that would leave the error as it is. Any within the last error of it leaves one above 0. */
  public double predicted(int order) {
    double[] before = predictors[order - 1];
    double sum = 0;
    for (int i = 1; i < order; i++) {
      sum -= before[i] * entries[order - i];
    }
    return sum;
  }

  /** e_m for an order that has been reached. */
  public double error(int order) {
    return errors[order];
  }

  /** |a_m|² for the order m that was last reached. */
  public double squaredNorm(int order) {
    double[] predictor = predictors[order];
    double norm = 1;
    for (int i = 1; i <= order; i++) {
      norm += predictor[i] * predictor[i];
    }
    return norm;
  }

  /** After the last order: the sum of each diagonal of T⁻¹, by the formula of Gohberg and Semencul. */
  public void inverseDiagonalSums(double[] sums) {
    int size = errors.length;
    double[] predictor = predictors[size - 1];
    for (int lag = 0; lag < size; lag++) {
      double sum = 0;
      for (int j = 0; j + lag < size; j++) {
        sum += (size - lag - 2 * j) * predictor[j] * predictor[j + lag];
      }
      sums[lag] = sum / errors[size - 1];
    }
  }
}
