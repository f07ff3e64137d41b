package io.lagzero.screen.values;

import java.util.Arrays;

/**
 * One half of the spectrum of many symmetric Toeplitz matrices, one to each lane, in tridiagonal form.
 *
 * <p>Such a matrix commutes with the reversal, so it keeps symmetric vectors symmetric, and skew ones skew. On either
 * kind it is a matrix of half the order, with the entries t_{i−j} ± t_{K−1−i−j}. Householder's reflections reduce the
 * two in a quarter of the work that the whole would take.
 */
final class HouseholderLanes {
  /** A row with a smaller square is as good as 0, and its reflection could overflow. */
  private static final double NEGLIGIBLE = 1e-60;

  private final int k;
  private final int sign;
  private final int order;
  /** By row, column and lane. Mirrored entries are one array. */
  private final double[][][] matrix;
  private final double[][] squares;
  private final double[][] updates;
  private final double[] scales;
  private final double[] sums;
  private final Tridiagonal tridiagonal;

  /** The sign is 1 for the symmetric half, and −1 for the skew one. */
  HouseholderLanes(int k, int sign, int lanes) {
    this.k = k;
    this.sign = sign;
    order = sign > 0 ? (k + 1) / 2 : k / 2;
    matrix = new double[order][order][];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = new double[lanes];
        matrix[j][i] = matrix[i][j];
      }
    }
    squares = new double[order][lanes];
    updates = new double[order][lanes];
    scales = new double[lanes];
    sums = new double[lanes];
    tridiagonal = new Tridiagonal(order);
  }

  /** Takes the entries by lag and lane. */
  void reduce(double[][] entries, int lanes) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        // At an odd K the middle point is its own mirror image, which makes its entries √2·t beside a 1.
        double weight = 2 * i + 1 != k ? sign : i == j ? 0 : Math.sqrt(2) - 1;
        LaneArithmetic.combine(matrix[i][j], entries[i - j], weight, entries[k - 1 - i - j], lanes);
      }
    }
    for (int row = order - 1; row > 0; row--) {
      Arrays.fill(squares[row], 0, lanes, 0);
      LaneArithmetic.addSquares(squares[row], matrix[row], 0, row, lanes);
      if (row > 1) {
        prepareReflection(matrix[row][row - 1], squares[row], lanes);
        reflect(row, lanes);
      }
    }
  }

  /** Makes a row the vector v of the reflection I + s·vv′ that clears all of it but the last entry. */
  private void prepareReflection(double[] lasts, double[] squared, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double length = Math.copySign(Math.sqrt(squared[lane]), lasts[lane]);
      lasts[lane] += length;
      scales[lane] = squared[lane] > NEGLIGIBLE ? -1 / (length * lasts[lane]) : 0;
    }
  }

  /** With p = s·Av and w = p + (s/2)(v′p)·v, the leading block becomes A + vw′ + wv′. */
  private void reflect(int size, int lanes) {
    double[][] vector = matrix[size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(updates[i], 0, lanes, 0);
      LaneArithmetic.addInnerProduct(updates[i], matrix[i], vector, 0, size, lanes);
      LaneArithmetic.multiply(updates[i], scales, lanes);
    }
    Arrays.fill(sums, 0, lanes, 0);
    LaneArithmetic.addInnerProduct(sums, updates, vector, 0, size, lanes);
    LaneArithmetic.multiply(sums, scales, lanes);
    LaneArithmetic.combine(sums, sums, -0.5, sums, lanes);
    for (int i = 0; i < size; i++) {
      LaneArithmetic.addProduct(updates[i], sums, vector[i], lanes);
      for (int j = 0; j <= i; j++) {
        LaneArithmetic.addProducts(matrix[i][j], vector[i], updates[j], updates[i], vector[j], lanes);
      }
    }
  }

  /** The reduced matrix of a lane, which is good until the next call. */
  Tridiagonal of(int lane) {
    for (int i = 0; i < order; i++) {
      tridiagonal.diagonal[i] = matrix[i][i][lane];
      tridiagonal.squares[i] = squares[i][lane];
    }
    return tridiagonal;
  }
}
