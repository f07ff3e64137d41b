package io.lagzero.search.random;

import java.util.function.ToDoubleFunction;

/**
 * Scales counts of designs so that none overflows: the count for m points is stored times x^m, with x the inverse of
 * its growth. A piece of m points then weighs x^m.
 */
final class ScaledPowers {
  private static final double NEGLIGIBLE = 1e-100;

  private final double[] powers;

  /** The powers up to the n-th of the x at which the pieces that a design repeats weigh 1 together. */
  ScaledPowers(int n, ToDoubleFunction<ScaledPowers> weight) {
    powers = new double[n + 1];
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 40; halving++) {
      double x = (low + high) / 2;
      powers[0] = 1;
      for (int length = 1; length <= n; length++) {
        powers[length] = powers[length - 1] < NEGLIGIBLE ? 0 : powers[length - 1] * x;
      }
      boolean grows = weight.applyAsDouble(this) > 1;
      low = grows ? low : x;
      high = grows ? x : high;
    }
  }

  double of(int length) {
    return powers[length];
  }

  /** The weight of a piece that may have any of these lengths. */
  double sum(int shortest, int longest) {
    double sum = 0;
    for (int length = shortest; length <= longest && powers[length] > 0; length++) {
      sum += powers[length];
    }
    return sum;
  }

  /** The ways to fill so many points with such a piece, and then in one of the ways given. */
  double ways(double[] then, int left, int shortest, int longest) {
    double sum = 0;
    for (int length = shortest; length <= Math.min(longest, left) && powers[length] > 0; length++) {
      sum += powers[length] * then[left - length];
    }
    return sum;
  }

  /** The length at which the sum of {@link #ways} passes the mark, or −1 if it never does. */
  int pick(double[] then, int left, int shortest, int longest, double mark) {
    double sum = 0;
    for (int length = shortest; length <= Math.min(longest, left) && powers[length] > 0; length++) {
      sum += powers[length] * then[left - length];
      if (sum > mark) {
        return length;
      }
    }
    return -1;
  }
}
