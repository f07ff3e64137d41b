package io.lagzero.experiment;

import io.lagzero.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * M = LL′ for an information matrix that may be singular, by Cholesky's method with diagonal pivoting. Each regressor
 * is first scaled to length 1, so that the unit of an amplitude cannot make it look dependent.
 */
final class PivotedFactor {
  /** A regressor is dependent once the baseline and the others explain all but this share of its sum of squares. */
  static final double DEPENDENT = 1e-11;
  /** A combination is estimable if no more than this share of it lies outside the range of M. */
  private static final double OUTSIDE = 1e-6;

  private final double[] lengths;
  /** The rows of L, by regressor. */
  private final double[][] factor;
  private final List<Integer> pivots = new ArrayList<>();
  private final List<Integer> dependent = new ArrayList<>();

  /** The diagonal of {@code bare} holds the regressors' sums of squares before any baseline was taken out. */
  PivotedFactor(double[][] matrix, double[][] bare) {
    int order = matrix.length;
    lengths = new double[order];
    factor = new double[order][order];
    double[] left = new double[order];
    for (int i = 0; i < order; i++) {
      lengths[i] = bare[i][i] > 0 ? Math.sqrt(bare[i][i]) : 1;
      left[i] = matrix[i][i] / lengths[i] / lengths[i];
      dependent.add(i);
    }
    while (!dependent.isEmpty()) {
      int pivot = Collections.max(dependent, Comparator.comparingDouble(i -> left[i]));
      if (left[pivot] <= DEPENDENT) {
        break;
      }
      int step = pivots.size();
      dependent.remove(Integer.valueOf(pivot));
      pivots.add(pivot);
      factor[pivot][step] = Math.sqrt(left[pivot]);
      for (int i : dependent) {
        double entry = matrix[i][pivot] / lengths[i] / lengths[pivot];
        factor[i][step] = (entry - Vectors.dot(factor[i], factor[pivot], step)) / factor[pivot][step];
        left[i] -= factor[i][step] * factor[i][step];
      }
    }
  }

  int rank() {
    return pivots.size();
  }

  /** The y with Ly = c on the pivots. If c is estimable, its variance is y′y, and covariances are such products too. */
  double[] solve(double[] combination) {
    double[] y = new double[rank()];
    for (int step = 0; step < y.length; step++) {
      int row = pivots.get(step);
      y[step] = (combination[row] / lengths[row] - Vectors.dot(factor[row], y, step)) / factor[row][step];
    }
    return y;
  }

  /** c′M⁻c, or +∞ if c cannot be estimated. */
  double variance(double[] combination) {
    double[] y = solve(combination);
    return obstacle(combination, y) < 0 ? Vectors.dot(y, y, y.length) : Double.POSITIVE_INFINITY;
  }

  /** Regressors whose linear dependence keeps a combination from being estimated; empty if it can be. */
  List<Integer> confounded(double[] combination) {
    int obstacle = obstacle(combination, solve(combination));
    if (obstacle < 0) {
      return List.of();
    }
    List<Integer> found = new ArrayList<>(List.of(obstacle));
    double[] rest = factor[obstacle].clone();
    for (int step = rank() - 1; step >= 0; step--) {
      double[] row = factor[pivots.get(step)];
      double share = rest[step] / row[step];
      Vectors.add(rest, -share, row, step);
      if (Math.abs(share) > OUTSIDE) {
        found.add(pivots.get(step));
      }
    }
    return found.stream().sorted().toList();
  }

  /** A dependent regressor at which Ly = c fails, or −1. */
  private int obstacle(double[] combination, double[] y) {
    double size = 0;
    for (int i = 0; i < lengths.length; i++) {
      size = Math.max(size, Math.abs(combination[i]) / lengths[i]);
    }
    for (int row : dependent) {
      boolean empty = Vectors.dot(factor[row], factor[row], y.length) == 0;
      double miss = Math.abs(combination[row] / lengths[row] - Vectors.dot(factor[row], y, y.length));
      if (miss > (empty ? 0 : OUTSIDE * size)) {
        return row;
      }
    }
    return -1;
  }
}
