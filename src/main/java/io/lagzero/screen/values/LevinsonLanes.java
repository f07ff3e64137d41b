package io.lagzero.screen.values;

import java.util.Arrays;

/**
 * {@link io.lagzero.numeric.Levinson} in double precision for many Toeplitz matrices with a unit diagonal, one to each
 * lane of its arrays.
 */
final class LevinsonLanes {
  /** tr T⁻¹. */
  final double[] inverseTraces;
  final double[] determinants;
  /** The least prediction error. The two above mean nothing unless it is positive. */
  final double[] leastErrors;

  private final double[][] predictors;
  private final double[] errors;
  private final double[] norms;

  LevinsonLanes(int order, int lanes) {
    inverseTraces = new double[lanes];
    determinants = new double[lanes];
    leastErrors = new double[lanes];
    predictors = new double[order][lanes];
    errors = new double[lanes];
    norms = new double[lanes];
  }

  /** Takes the entries by lag and lane. */
  void solve(double[][] entries, int lanes) {
    for (double[] row : new double[][] {inverseTraces, determinants, leastErrors, errors}) {
      Arrays.fill(row, 0, lanes, 1);
    }
    for (int order = 1; order < entries.length; order++) {
      double[] reflections = predictors[order];
      System.arraycopy(entries[order], 0, reflections, 0, lanes);
      for (int i = 1; i < order; i++) {
        LaneArithmetic.addProduct(reflections, predictors[i], entries[order - i], lanes);
      }
      reflect(reflections, errors, lanes);
      for (int low = 1; 2 * low < order; low++) {
        mix(predictors[low], predictors[order - low], reflections, lanes);
      }
      if (order % 2 == 0) {
        LaneArithmetic.addProduct(predictors[order / 2], predictors[order / 2], reflections, lanes);
      }
      Arrays.fill(norms, 0, lanes, 1);
      LaneArithmetic.addSquares(norms, predictors, 1, order + 1, lanes);
      accumulate(lanes);
    }
  }

  /** Turns residuals into reflection coefficients, and takes the errors to the next order. */
  private static void reflect(double[] residuals, double[] errors, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double reflection = -residuals[lane] / errors[lane];
      residuals[lane] = reflection;
      errors[lane] *= 1 - reflection * reflection;
    }
  }

  private static void mix(double[] fronts, double[] backs, double[] reflections, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double front = fronts[lane];
      double back = backs[lane];
      double reflection = reflections[lane];
      fronts[lane] = front + reflection * back;
      backs[lane] = back + reflection * front;
    }
  }

  private void accumulate(int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      inverseTraces[lane] += norms[lane] / errors[lane];
    }
    LaneArithmetic.multiply(determinants, determinants, errors, lanes);
    LaneArithmetic.keepLeast(leastErrors, errors, lanes);
  }
}
