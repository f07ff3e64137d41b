package io.lagzero.search.random;

import io.lagzero.design.Constraints;
import io.lagzero.numeric.SplitMix64;

/**
 * Uniform designs under limits on runs and gaps. A design is rests, then runs and gaps in turn, then rests. The ways to
 * finish one are counted by the points that remain, and each piece is drawn in proportion to what can follow it. The
 * counts are scaled by {@link ScaledPowers}.
 */
final class RenewalSampler {
  private final int n;
  private final int types;
  private final int maxRun;
  private final int minGap;
  private final int maxGap;
  /** The types that can follow a run without a gap. */
  private final int adjacent;
  private final ScaledPowers powers;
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
    powers = new ScaledPowers(n, x -> x.sum(1, maxRun) * (adjacent + types * x.sum(minGap, maxGap)));
    fromRun = new double[n + 1];
    afterRun = new double[n + 1];
    afterRun[0] = 1;
    for (int left = 1; left <= n; left++) {
      fromRun[left] = powers.ways(afterRun, left, 1, maxRun);
      afterRun[left] = powers.of(left) + adjacent * fromRun[left] + types * powers.ways(fromRun, left, minGap, maxGap);
    }
    total = powers.of(n) + types * powers.ways(fromRun, n, 0, n);
  }

  byte[] draw(SplitMix64 random) {
    byte[] symbols = new byte[n];
    int gap = powers.pick(fromRun, n, 0, n, random.nextDouble() * total / types);
    int at = 0;
    int type = 0;
    while (gap >= 0) {
      type = gap == 0 && at > 0 ? (type + random.nextInt(adjacent)) % types + 1 : random.nextInt(types) + 1;
      at += gap;
      int run = maxRun == 1 ? 1
          : Math.max(1, powers.pick(afterRun, n - at, 1, maxRun, random.nextDouble() * fromRun[n - at]));
      for (int end = at + run; at < end; at++) {
        symbols[at] = (byte) type;
      }
      double mark = random.nextDouble() * afterRun[n - at] - adjacent * fromRun[n - at];
      gap = mark < 0 ? 0 : powers.pick(fromRun, n - at, minGap, maxGap, mark / types);
    }
    return symbols;
  }
}
