package io.lagzero.screen.values;

import java.util.Arrays;

/** Householder's reduction to tridiagonal form, for a symmetric matrix in each lane. Its entries are about 1. */
final class HouseholderLanes {
  /** Added to the last entry of a row, so that it has a sign, and the row a length whose square does not underflow. */
  private static final double TINY = 1e-30;

  /** The reduced matrices. Their diagonal is that of the given ones. */
  final TridiagonalLanes reduced;

  private final double[][][] matrix;
  private final double[][] updates;
  private final double[] scales;
  private final double[] sums;

  /** Takes a matrix of {@link LaneArithmetic#symmetric}, which each reduction overwrites. */
  HouseholderLanes(double[][][] matrix, int width) {
    this.matrix = matrix;
    double[][] diagonal = new double[matrix.length][];
    Arrays.setAll(diagonal, i -> matrix[i][i]);
    reduced = new TridiagonalLanes(diagonal, width);
    updates = new double[matrix.length][width];
    scales = new double[width];
    sums = new double[width];
  }

  void reduce(int lanes) {
    for (int row = matrix.length - 1; row > 0; row--) {
      double[] squared = reduced.squares[row];
      startSquares(matrix[row][row - 1], squared, lanes);
      LaneArithmetic.addSquares(squared, matrix[row], 0, row - 1, lanes);
      if (row > 1) {
        prepareReflection(matrix[row][row - 1], squared, scales, lanes);
        reflect(row, lanes);
      }
    }
  }

  private static void startSquares(double[] lasts, double[] squared, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double last = lasts[lane] + TINY;
      lasts[lane] = last;
      squared[lane] = last * last;
    }
  }

  /** Makes a row the vector v of the reflection I + s·vv′ that clears all of it but the last entry. */
  private static void prepareReflection(double[] lasts, double[] squared, double[] scales, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double last = lasts[lane];
      double length = Math.sqrt(squared[lane]) * (last / Math.abs(last));
      lasts[lane] = last + length;
      scales[lane] = -1 / (length * (last + length));
    }
  }

  /** With p = s·Av and w = p + (s/2)(v′p)·v, the leading block becomes A + vw′ + wv′. */
  private void reflect(int size, int lanes) {
    double[][] vector = matrix[size];
    for (int i = 0; i < size; i++) {
      LaneArithmetic.multiply(updates[i], matrix[i][0], vector[0], lanes);
      LaneArithmetic.addInnerProduct(updates[i], matrix[i], vector, 1, size, lanes);
    }
    LaneArithmetic.multiply(sums, updates[0], vector[0], lanes);
    LaneArithmetic.addInnerProduct(sums, updates, vector, 1, size, lanes);
    for (int i = 0; i < size; i++) {
      finishUpdate(updates[i], vector[i], sums, scales, lanes);
      for (int j = 0; j <= i; j++) {
        LaneArithmetic.addProducts(matrix[i][j], vector[i], updates[j], updates[i], vector[j], lanes);
      }
    }
  }

  /** Turns an entry of Av into one of w, given v′Av. */
  private static void finishUpdate(double[] images, double[] vector, double[] forms, double[] scales, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      images[lane] = scales[lane] * (images[lane] + 0.5 * scales[lane] * forms[lane] * vector[lane]);
    }
  }
}
