package io.lagzero.screen.circulant;

import io.lagzero.design.Design;
import io.lagzero.numeric.Cholesky;
import io.lagzero.screen.CrossCorrelations;

/**
 * An upper bound on the information matrix of a contrast design, from bit-packed cross-correlations. It serves one
 * thread.
 *
 * <p>With e = 1 at a stimulus and f = ±1 for its type, the Gram matrix G of [j, 2E, 2F] holds correlations of e and f,
 * and 4M is its Schur complement. G is often singular, so this takes the Schur complement of G + εI. That is at least
 * 4M, because the complement is monotone, and it stays so after rounding: the computed one is exact for a matrix
 * within m(m + 1)·2⁻⁵³·N of G + εI, where m ≤ 513 is the order, and ε is over thirty times that.
 */
final class ContrastGram {
  /** ε, as a share of N. */
  static final double RIDGE = 1e-9;

  private final int n;
  private final int k;
  private final CrossCorrelations correlations;
  private final int[] counts;
  private final double[] gram;

  ContrastGram(int n, int k) {
    this.n = n;
    this.k = k;
    correlations = new CrossCorrelations(n, k, 2, true);
    counts = new int[correlations.size()];
    gram = new double[4 * k * k];
  }

  /** Writes the lower triangle of the bound on M, and says whether it could. */
  boolean bound(Design design, double[] information) {
    correlations.compute(design.symbols(), counts);
    fill();
    int order = 2 * k;
    if (!Cholesky.factor(gram, 0, order)) {
      return false;
    }
    for (int i = 0; i < k; i++) {
      for (int j = 0; j <= i; j++) {
        information[i * k + j] = Cholesky.dot(gram, (k + i) * order + k, (k + j) * order + k, j + 1) / 4;
      }
    }
    return true;
  }

  /** The lower triangle of the Gram matrix of [2E, 2F], with j projected out and the ridge added. */
  private void fill() {
    int order = 2 * k;
    double sumE = 0;
    double sumF = 0;
    for (int lag = 0; lag < k; lag++) {
      // The first digit is the type of the earlier time point.
      int c11 = counts[lag];
      int c21 = counts[k + 1 + lag];
      int c12 = counts[2 * (k + 1) + lag];
      int c22 = counts[3 * (k + 1) + lag];
      if (lag == 0) {
        sumE = c11 + c22;
        sumF = c11 - c22;
      }
      double ridge = lag == 0 ? RIDGE * n : 0;
      double ee = c11 + c12 + c21 + c22 - sumE * sumE / n + ridge;
      double ff = c11 - c12 - c21 + c22 - sumF * sumF / n + ridge;
      double fe = c11 + c12 - c21 - c22 - sumE * sumF / n;
      double ef = c11 - c12 + c21 - c22 - sumE * sumF / n;
      // Column a is the sequence delayed by a, so columns a and b meet at the lag a − b.
      for (int b = 0; b + lag < k; b++) {
        int a = b + lag;
        gram[a * order + b] = ee;
        gram[(k + a) * order + k + b] = ff;
        gram[(k + a) * order + b] = fe;
        gram[(k + b) * order + a] = ef;
      }
    }
  }
}
