package io.lagzero.criteria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Orthogonal projection for the reference, onto columns that may be linearly dependent. */
final class Projection {
  /** A column adds nothing to the span once all but this share of its length is explained. */
  private static final double DEPENDENT = 1e-9;
  /** The columns that {@link #dots} takes together. */
  private static final int AT_ONCE = 4;

  private Projection() {}

  /** An orthonormal basis that begins with a given one and spans more columns too, which are overwritten. */
  static List<double[]> extended(List<double[]> orthonormal, List<double[]> columns) {
    List<double[]> basis = new ArrayList<>(orthonormal);
    for (double[] column : columns) {
      extend(basis, column, DEPENDENT);
    }
    return basis;
  }

  /** Replaces each target column by its residual from an orthonormal basis. */
  static void removeBasis(List<double[]> basis, List<double[]> targets) {
    for (int from = 0; from < targets.size(); from += AT_ONCE) {
      remove(basis, targets.subList(from, Math.min(targets.size(), from + AT_ONCE)));
    }
  }

  /** Adds a column to an orthonormal basis if more than {@code least} of its length is new, and returns that share. */
  static double extend(List<double[]> basis, double[] column, double least) {
    double before = Math.sqrt(dot(column, column));
    remove(basis, List.of(column));
    double after = Math.sqrt(dot(column, column));
    if (after > least * before) {
      Arrays.setAll(column, i -> column[i] / after);
      basis.add(column);
    }
    return after / before;
  }

  /** The second pass takes out what rounding left of the first. */
  private static void remove(List<double[]> basis, List<double[]> columns) {
    double[] shares = new double[columns.size()];
    for (int pass = 0; pass < 2; pass++) {
      for (double[] unit : basis) {
        dots(unit, columns, shares);
        for (int j = 0; j < shares.length; j++) {
          subtract(shares[j], unit, columns.get(j));
        }
      }
    }
  }

  private static void subtract(double share, double[] unit, double[] column) {
    for (int i = 0; i < column.length; i++) {
      column[i] -= share * unit[i];
    }
  }

  /**
   * The {@link #dot} of one column with each of the others, to the last bit. A single sum waits for each addition, so
   * four are kept going at once.
   */
  static void dots(double[] column, List<double[]> others, double[] products) {
    int j = 0;
    for (; j + AT_ONCE <= others.size(); j += AT_ONCE) {
      double[] a = others.get(j);
      double[] b = others.get(j + 1);
      double[] c = others.get(j + 2);
      double[] d = others.get(j + 3);
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      double sumD = 0;
      for (int i = 0; i < column.length; i++) {
        sumA += column[i] * a[i];
        sumB += column[i] * b[i];
        sumC += column[i] * c[i];
        sumD += column[i] * d[i];
      }
      products[j] = sumA;
      products[j + 1] = sumB;
      products[j + 2] = sumC;
      products[j + 3] = sumD;
    }
    for (; j < others.size(); j++) {
      products[j] = dot(column, others.get(j));
    }
  }

  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
