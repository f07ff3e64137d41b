package io.lagzero.numeric;

/** Loops over rows of numbers, written so that the compiler can use vector instructions. */
public final class Vectors {
  private Vectors() {}

  /** The inner product of the first so many entries. Two sums halve the wait for each addition. */
  public static double dot(double[] left, double[] right, int length) {
    double even = length % 2 == 0 ? 0 : left[length - 1] * right[length - 1];
    double odd = 0;
    for (int i = 0; i < length - 1; i += 2) {
      even += left[i] * right[i];
      odd += left[i + 1] * right[i + 1];
    }
    return even + odd;
  }

  /** Adds a multiple of a row to a sum. */
  public static void add(double[] sum, double factor, double[] row, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += factor * row[i];
    }
  }

  /** Adds the rows from {@code from} up to {@code to}, each times its factor. Four a pass save loads of the sum. */
  public static void combine(double[] sum, double[] factors, double[][] rows, int from, int to, int length) {
    int r = from;
    for (; r + 4 <= to; r += 4) {
      double[] first = rows[r];
      double[] second = rows[r + 1];
      double[] third = rows[r + 2];
      double[] fourth = rows[r + 3];
      double a = factors[r];
      double b = factors[r + 1];
      double c = factors[r + 2];
      double d = factors[r + 3];
      for (int i = 0; i < length; i++) {
        sum[i] += a * first[i] + b * second[i] + c * third[i] + d * fourth[i];
      }
    }
    for (; r < to; r++) {
      add(sum, factors[r], rows[r], length);
    }
  }
}
