package io.lagzero.screen.values;

/** Arithmetic lane by lane, in loops that are short enough for the compiler to turn into vector instructions. */
final class LaneArithmetic {
  private LaneArithmetic() {}

  static void multiply(double[] products, double[] factors, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      products[lane] *= factors[lane];
    }
  }

  static void addProduct(double[] sums, double[] left, double[] right, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      sums[lane] += left[lane] * right[lane];
    }
  }

  static void addProducts(double[] sums, double[] a, double[] b, double[] c, double[] d, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      sums[lane] += a[lane] * b[lane] + c[lane] * d[lane];
    }
  }

  /** Adds the squares of the rows from {@code from} up to, but without, {@code to}. */
  static void addSquares(double[] sums, double[][] rows, int from, int to, int lanes) {
    addInnerProduct(sums, rows, rows, from, to, lanes);
  }

  /** Adds the products of such rows, two in each pass. */
  static void addInnerProduct(double[] sums, double[][] left, double[][] right, int from, int to, int lanes) {
    int row = from;
    for (; row + 2 <= to; row += 2) {
      addProducts(sums, left[row], right[row], left[row + 1], right[row + 1], lanes);
    }
    if (row < to) {
      addProduct(sums, left[row], right[row], lanes);
    }
  }

  /** Sets each entry to the left one plus a multiple of the right one. */
  static void combine(double[] sums, double[] left, double factor, double[] right, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      sums[lane] = left[lane] + factor * right[lane];
    }
  }
}
