package io.lagzero.screen.values;

import java.util.Arrays;

/**
 * What the pivots q(x) of T − xI tell of a tridiagonal matrix T in each lane. With d the distances from x to the
 * eigenvalues, Σd⁻¹ = −Σ(log q)′ and Σd⁻² = −Σ(log q)″. Left of the spectrum, their recurrences have positive terms.
 */
final class PivotLanes {
  /** A simple eigenvalue takes about five. */
  private static final int MOST_STEPS = 100;
  private static final double TOLERANCE = 1e-10;
  /** Added to the discriminant, so that its rounding cannot carry a step past a multiple root. */
  private static final double CAUTION = 1e-11;
  /** Each step stops so far short, where a lane that has arrived can wait for the others with positive pivots. */
  private static final double DISTANCE = 1e-13;

  private final TridiagonalLanes matrix;
  private final double[] shifts;
  private final double[] ratios;
  /** Of the latest pivot: 1/q, −(log q)′ and −(log q)″. */
  private final double[] reciprocals;
  private final double[] slopes;
  private final double[] curves;
  /** The least 1/q. The sums mean nothing unless it is positive. */
  private final double[] signs;
  private final double[] firstSums;
  private final double[] secondSums;

  PivotLanes(TridiagonalLanes matrix, int width) {
    this.matrix = matrix;
    shifts = new double[width];
    ratios = new double[width];
    reciprocals = new double[width];
    slopes = new double[width];
    curves = new double[width];
    signs = new double[width];
    firstSums = new double[width];
    secondSums = new double[width];
  }

  /** Adds tr T⁻², or NaN unless T is positive definite. */
  void addTraceOfInverseSquare(double[] sums, int lanes) {
    start(lanes);
    evaluate(lanes);
    for (int lane = 0; lane < lanes; lane++) {
      sums[lane] += signs[lane] > 0 ? secondSums[lane] : Double.NaN;
    }
  }

  /**
   * Lowers each lane to the least eigenvalue, or to NaN unless that is positive. Laguerre's iteration rises to it from
   * 0 and never passes it. It lies at most Σd⁻¹ / Σd⁻² ahead, so the iteration ends when a step nearly gets there.
   */
  void keepLeastEigenvalue(double[] least, int lanes) {
    start(lanes);
    int waiting = 0;
    for (int steps = 0; steps < MOST_STEPS && waiting < lanes; steps++) {
      evaluate(lanes);
      step(matrix.diagonal.length, lanes);
      while (waiting < lanes && !isUnderWay(waiting)) {
        waiting++;
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      shifts[lane] = signs[lane] > 0 && (lane < waiting || !isUnderWay(lane)) ? shifts[lane] + DISTANCE : Double.NaN;
    }
    LaneArithmetic.keepLeast(least, shifts, lanes);
  }

  /** After a step, which is in {@link #ratios}. */
  private boolean isUnderWay(int lane) {
    return signs[lane] > 0 && firstSums[lane] > (ratios[lane] + TOLERANCE * shifts[lane]) * secondSums[lane];
  }

  private void start(int lanes) {
    Arrays.fill(shifts, 0, lanes, 0);
    Arrays.fill(signs, 0, lanes, 1);
  }

  private void evaluate(int lanes) {
    for (double[] each : new double[][] {reciprocals, slopes, curves, firstSums, secondSums}) {
      Arrays.fill(each, 0, lanes, 0);
    }
    for (int i = 0; i < matrix.diagonal.length; i++) {
      eliminate(matrix.diagonal[i], matrix.squares[i], lanes);
      LaneArithmetic.keepLeast(signs, reciprocals, lanes);
      differentiate(lanes);
      accumulate(lanes);
    }
  }

  private void eliminate(double[] entries, double[] squares, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double ratio = squares[lane] * reciprocals[lane];
      double reciprocal = 1 / (entries[lane] - shifts[lane] - ratio);
      reciprocals[lane] = reciprocal;
      ratios[lane] = ratio * reciprocal;
    }
  }

  private void differentiate(int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double before = slopes[lane];
      double slope = reciprocals[lane] + ratios[lane] * before;
      curves[lane] = slope * slope + ratios[lane] * (before * before + curves[lane]);
      slopes[lane] = slope;
    }
  }

  private void accumulate(int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double first = firstSums[lane] + slopes[lane];
      secondSums[lane] += curves[lane];
      firstSums[lane] = first;
    }
  }

  private void step(double order, int lanes) {
    double weight = (order - 1) * (order + CAUTION);
    for (int lane = 0; lane < lanes; lane++) {
      double first = firstSums[lane];
      double step = order / (first + Math.sqrt(weight * secondSums[lane] - (order - 1) * first * first));
      shifts[lane] += step - DISTANCE;
      ratios[lane] = step;
    }
  }
}
