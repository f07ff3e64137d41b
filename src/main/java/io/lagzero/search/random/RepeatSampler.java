package io.lagzero.search.random;

import io.lagzero.design.Constraints;
import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;

/**
 * Uniform designs of several types under a limit on repeats, beside any on runs and gaps. It draws as
 * {@link RenewalSampler} does, but also counts by the streak: the events of one type in a row so far.
 */
final class RepeatSampler {
  /** A longer streak is in fewer than N·2⁻⁴⁰ of the designs, and is not worth its tables. */
  private static final int LONGEST_STREAK = 40;

  private final int n;
  private final int types;
  private final int maxRepeat;
  private final int maxRun;
  private final int minGap;
  /** Two runs of one type have a rest between them, or they would be one. */
  private final int minGapInStreak;
  private final int maxGap;
  private final ScaledPowers powers;
  /** By the streak that it continues: the ways to fill m points that begin with a run of a given type. */
  private final double[][] fromRun;
  /** By the streak that it ends with: the ways to fill m points that follow a run. */
  private final double[][] afterRun;
  /** The ways among those in which another type comes next. */
  private final double[] switches;
  private final double total;

  RepeatSampler(int n, int types, Constraints constraints) {
    this.n = n;
    this.types = types;
    maxRepeat = Math.min(LONGEST_STREAK, constraints.maxRepeat());
    maxRun = constraints.minGap() > 0 ? 1 : Math.min(n, constraints.maxRun());
    minGap = constraints.minGap();
    minGapInStreak = Math.max(1, minGap);
    maxGap = Math.min(n, constraints.maxGap());
    powers = new ScaledPowers(n, x -> streakWeight(x) * (types - 1) * x.sum(minGap, maxGap));
    fromRun = new double[maxRepeat + 1][n + 1];
    afterRun = new double[maxRepeat + 1][n + 1];
    switches = new double[n + 1];
    for (int left = 0; left <= n; left++) {
      tabulate(left);
    }
    total = powers.of(n) + types * powers.ways(fromRun[0], n, 0, n);
  }

  /** The weight of all the streaks of a given type. */
  private double streakWeight(ScaledPowers x) {
    double gap = x.sum(minGapInStreak, maxGap);
    double[] byEvents = new double[maxRepeat + 1];
    for (int events = 1; events <= maxRepeat; events++) {
      for (int run = 1; run <= Math.min(maxRun, events); run++) {
        byEvents[events] += x.of(run) * (run == events ? 1 : gap * byEvents[events - run]);
      }
    }
    return Arrays.stream(byEvents).sum();
  }

  private void tabulate(int left) {
    for (int streak = 0; streak < maxRepeat; streak++) {
      for (int run = 1; run <= longestRun(streak, left); run++) {
        fromRun[streak][left] += waysWithRun(streak, left, run);
      }
    }
    switches[left] = (types - 1) * powers.ways(fromRun[0], left, minGap, maxGap);
    for (int streak = 1; streak <= maxRepeat; streak++) {
      afterRun[streak][left] =
          switches[left] + powers.ways(fromRun[streak], left, minGapInStreak, maxGap) + powers.of(left);
    }
  }

  private int longestRun(int streak, int left) {
    return Math.min(Math.min(maxRun, maxRepeat - streak), left);
  }

  private double waysWithRun(int streak, int left, int run) {
    return powers.of(run) * afterRun[streak + run][left - run];
  }

  byte[] draw(SplitMix64 random) {
    byte[] symbols = new byte[n];
    int gap = powers.pick(fromRun[0], n, 0, n, random.nextDouble() * total / types);
    int type = random.nextInt(types) + 1;
    int streak = 0;
    int at = 0;
    while (gap >= 0) {
      at += gap;
      int run = run(streak, n - at, random);
      Arrays.fill(symbols, at, at + run, (byte) type);
      at += run;
      streak += run;
      double mark = random.nextDouble() * afterRun[streak][n - at];
      if (mark < switches[n - at]) {
        type = (type + random.nextInt(types - 1)) % types + 1;
        streak = 0;
        gap = powers.pick(fromRun[0], n - at, minGap, maxGap, mark / (types - 1));
      } else {
        gap = powers.pick(fromRun[streak], n - at, minGapInStreak, maxGap, mark - switches[n - at]);
      }
    }
    return symbols;
  }

  private int run(int streak, int left, SplitMix64 random) {
    double mark = random.nextDouble() * fromRun[streak][left];
    int run = 1;
    while (run < longestRun(streak, left) && mark >= waysWithRun(streak, left, run)) {
      mark -= waysWithRun(streak, left, run++);
    }
    return run;
  }
}
