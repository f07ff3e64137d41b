package io.lagzero.search.scanner;

import io.lagzero.design.Constraints;

/**
 * Uniform designs under limits on runs and gaps. A design is rests, then runs and gaps in turn, then rests. The ways to
 * finish one are counted by the points that remain, and each piece is drawn in proportion to what can follow it. The
 * count for m points is stored times x^m, with x the inverse of its growth, so that none overflows.
 */
final class RenewalSampler {
  private static final double NEGLIGIBLE = 1e-100;

  private final int n;
  private final int types;
  private final int maxRun;
  private final int minGap;
  private final int maxGap;
  /** The types that can follow a run without a gap. */
  private final int adjacent;
  private final double[] powers;
  /** The ways to fill m points that begin with a run of a given type. */
  private final double[] fromRun;
  /** The ways to fill m points that follow a run. */
  private final double[] afterRun;
  private final double total;

  RenewalSampler(int n, int types, Constraints constraints) {
    this.n = n;
    this.types = types;
    maxRun = constraints.minGap() > 0 ? 1 : Math.min(n, constraints.maxRun());
    minGap = Math.max(1, constraints.minGap());
    maxGap = Math.min(n, constraints.maxGap());
    adjacent = constraints.minGap() == 0 ? types - 1 : 0;
    powers = new double[n + 1];
    tilt();
    fromRun = new double[n + 1];
    afterRun = new double[n + 1];
    afterRun[0] = 1;
    for (int left = 1; left <= n; left++) {
      fromRun[left] = ways(afterRun, left, 1, maxRun);
      afterRun[left] = powers[left] + adjacent * fromRun[left] + types * ways(fromRun, left, minGap, maxGap);
    }
    total = powers[n] + types * ways(fromRun, n, 0, n);
  }

  /** Fills in the powers of the x at which a run and the link to the next one weigh 1 together. */
  private void tilt() {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 40; halving++) {
      double x = (low + high) / 2;
      powers[0] = 1;
      for (int length = 1; length <= n; length++) {
        powers[length] = powers[length - 1] < NEGLIGIBLE ? 0 : powers[length - 1] * x;
      }
      boolean grows = sum(1, maxRun) * (adjacent + types * sum(minGap, maxGap)) > 1;
      low = grows ? low : x;
      high = grows ? x : high;
    }
  }

  private double sum(int shortest, int longest) {
    double sum = 0;
    for (int length = shortest; length <= longest && powers[length] > 0; length++) {
      sum += powers[length];
    }
    return sum;
  }

  private double ways(double[] then, int left, int shortest, int longest) {
    double sum = 0;
    for (int length = shortest; length <= Math.min(longest, left) && powers[length] > 0; length++) {
      sum += powers[length] * then[left - length];
    }
    return sum;
  }

  /** The length at which the sum of {@link #ways} passes the mark, or −1 if it never does. */
  private int pick(double[] then, int left, int shortest, int longest, double mark) {
    double sum = 0;
    for (int length = shortest; length <= Math.min(longest, left) && powers[length] > 0; length++) {
      sum += powers[length] * then[left - length];
      if (sum > mark) {
        return length;
      }
    }
    return -1;
  }

  byte[] draw(Dice dice) {
    byte[] symbols = new byte[n];
    int gap = pick(fromRun, n, 0, n, dice.fraction() * total / types);
    int at = 0;
    int type = 0;
    while (gap >= 0) {
      type = gap == 0 && at > 0 ? (type + dice.below(adjacent)) % types + 1 : dice.below(types) + 1;
      at += gap;
      int run = maxRun == 1 ? 1 : Math.max(1, pick(afterRun, n - at, 1, maxRun, dice.fraction() * fromRun[n - at]));
      for (int end = at + run; at < end; at++) {
        symbols[at] = (byte) type;
      }
      double mark = dice.fraction() * afterRun[n - at] - adjacent * fromRun[n - at];
      gap = mark < 0 ? 0 : pick(fromRun, n - at, minGap, maxGap, mark / types);
    }
    return symbols;
  }
}
