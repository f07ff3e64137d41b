package io.lagzero.screen.scanner;

import java.util.Arrays;

/**
 * Arithmetic on many designs at once. Each quantity is an array with one lane for each design, so that every loop is
 * long and plain enough for the compiler to use vector instructions. Loops over the lanes are kept in small methods
 * of their own, since the JIT would spend seconds on a caller that it saw as hot, with all its callees inlined.
 */
final class Lanes {
  /** The relative error of one operation in single precision. */
  static final double ROUNDOFF = 0x1p-24;
  /** The designs that go through together. */
  static final int WIDTH = 256;

  private Lanes() {}

  /** A lower triangle of lanes. */
  static float[][][] triangle(int order) {
    float[][][] rows = new float[order][][];
    Arrays.setAll(rows, row -> new float[row + 1][WIDTH]);
    return rows;
  }

  static void copy(float[] source, float[] target) {
    System.arraycopy(source, 0, target, 0, WIDTH);
  }

  /** target = factor · source + offset. */
  static void scale(float[] target, float factor, float[] source, float offset) {
    for (int i = 0; i < WIDTH; i++) {
      target[i] = factor * source[i] + offset;
    }
  }

  /** target += factor · source. */
  static void add(float[] target, float factor, float[] source) {
    if (factor == 0) {
      return;
    }
    for (int i = 0; i < WIDTH; i++) {
      target[i] += factor * source[i];
    }
  }

  /** target += factor · left · right. */
  static void addProduct(float[] target, float factor, float[] left, float[] right) {
    for (int i = 0; i < WIDTH; i++) {
      target[i] += factor * left[i] * right[i];
    }
  }

  /** target = source − left · right. */
  static void lessProduct(float[] target, float[] source, float[] left, float[] right) {
    for (int i = 0; i < WIDTH; i++) {
      target[i] = source[i] - left[i] * right[i];
    }
  }

  /** Moves factor · (first + second) from the loser to the gainer. */
  static void transfer(float[] gainer, float[] loser, float factor, float[] first, float[] second) {
    for (int i = 0; i < WIDTH; i++) {
      float amount = factor * (first[i] + second[i]);
      gainer[i] += amount;
      loser[i] -= amount;
    }
  }

  /** target += Σ factors[m] · rows[m]. */
  static void combine(float[] target, float[] factors, float[][] rows) {
    int m = 0;
    for (; m + 4 <= factors.length; m += 4) {
      combineFour(target, factors, rows, m);
    }
    for (; m < factors.length; m++) {
      add(target, factors[m], rows[m]);
    }
  }

  private static void combineFour(float[] target, float[] factors, float[][] rows, int m) {
    float[] first = rows[m];
    float[] second = rows[m + 1];
    float[] third = rows[m + 2];
    float[] fourth = rows[m + 3];
    float a = factors[m];
    float b = factors[m + 1];
    float c = factors[m + 2];
    float d = factors[m + 3];
    for (int i = 0; i < WIDTH; i++) {
      target[i] += a * first[i] + b * second[i] + (c * third[i] + d * fourth[i]);
    }
  }

  /** factor · source, in double precision. */
  static double[] widen(float[] source, double factor) {
    double[] wide = new double[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
      wide[i] = factor * source[i];
    }
    return wide;
  }

  /** target *= factor. */
  static void multiply(float[] target, float[] factor) {
    for (int i = 0; i < WIDTH; i++) {
      target[i] *= factor[i];
    }
  }

  /** target = 1 / √target. */
  static void inverseRoot(float[] target) {
    for (int i = 0; i < WIDTH; i++) {
      target[i] = 1 / (float) Math.sqrt(target[i]);
    }
  }

  /** target −= Σ left[m] · right[m], for m from {@code from} up to {@code to}. */
  static void subtractProducts(float[] target, float[][] left, float[][] right, int from, int to) {
    int m = from;
    for (; m + 4 <= to; m += 4) {
      subtractFour(target, left, right, m);
    }
    for (; m < to; m++) {
      lessProduct(target, target, left[m], right[m]);
    }
  }

  private static void subtractFour(float[] target, float[][] left, float[][] right, int m) {
    float[] a = left[m];
    float[] b = right[m];
    float[] c = left[m + 1];
    float[] d = right[m + 1];
    float[] e = left[m + 2];
    float[] f = right[m + 2];
    float[] g = left[m + 3];
    float[] h = right[m + 3];
    for (int i = 0; i < WIDTH; i++) {
      target[i] -= a[i] * b[i] + c[i] * d[i] + (e[i] * f[i] + g[i] * h[i]);
    }
  }
}
