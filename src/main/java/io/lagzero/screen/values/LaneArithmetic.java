package io.lagzero.screen.values;

/**
 * Arithmetic on many designs at once. Each quantity is an array with a lane for each design. Here and in the other
 * classes of lanes, a loop over them has a small method to itself and touches few arrays, since the compiler turns only
 * short loops into vector instructions.
 */
final class LaneArithmetic {
  /** With its header such an array fills whole cache lines, and an odd number of them, which spreads arrays best. */
  private static final int MOST_LANES = 262;
  private static final int MOST_DOUBLES = 1 << 20;

  private LaneArithmetic() {}

  /** The lanes to use if each takes so many doubles. */
  static int width(long doublesEach) {
    return (int) Math.max(1, Math.min(MOST_LANES, MOST_DOUBLES / doublesEach));
  }

  /** A symmetric matrix, by row, column and lane. Mirrored entries are one array. */
  static double[][][] symmetric(int order, int width) {
    double[][][] matrix = new double[order][order][];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = new double[width];
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  static void multiply(double[] products, double[] left, double[] right, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      products[lane] = left[lane] * right[lane];
    }
  }

  static void keepLeast(double[] least, double[] others, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      least[lane] = Math.min(least[lane], others[lane]);
    }
  }

  /** Sets each entry to the left one plus a multiple of the right one. */
  static void combine(double[] sums, double[] left, double factor, double[] right, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      sums[lane] = left[lane] + factor * right[lane];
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

  /** Adds the products of such rows. */
  static void addInnerProduct(double[] sums, double[][] left, double[][] right, int from, int to, int lanes) {
    int row = from;
    for (; row + 3 <= to; row += 3) {
      addThreeProducts(sums, left, right, row, lanes);
    }
    if (row + 2 == to) {
      addProducts(sums, left[row], right[row], left[row + 1], right[row + 1], lanes);
    } else if (row < to) {
      addProduct(sums, left[row], right[row], lanes);
    }
  }

  /** A loop with four is too long to be vectorised. */
  private static void addThreeProducts(double[] sums, double[][] left, double[][] right, int row, int lanes) {
    double[] a = left[row];
    double[] b = right[row];
    double[] c = left[row + 1];
    double[] d = right[row + 1];
    double[] e = left[row + 2];
    double[] f = right[row + 2];
    for (int lane = 0; lane < lanes; lane++) {
      sums[lane] += a[lane] * b[lane] + c[lane] * d[lane] + e[lane] * f[lane];
    }
  }
}
