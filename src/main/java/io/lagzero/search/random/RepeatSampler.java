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
  /** By the streak so far. */
  private final GuideTable[] runs;
  private final GuideTable[] steps;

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
    runs = new GuideTable[maxRepeat];
    steps = new GuideTable[maxRepeat + 1];
    Arrays.setAll(runs, streak -> new GuideTable(n, (left, word) -> run(streak, left, word)));
    Arrays.setAll(steps, streak -> new GuideTable(n, (left, word) -> step(streak, left, word)));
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

  /** Each gap and each run takes one word of the stream, and so does the type of each streak. */
  byte[] draw(long stream) {
    byte[] symbols = Runs.rests(n);
    int gap = powers.pick(fromRun[0], n, 0, n, SplitMix64.fraction(SplitMix64.mix(stream)) * total / types);
    int type = Runs.nextType(types, 0, SplitMix64.word(stream, 1));
    int streak = 0;
    int at = 0;
    for (long counter = SplitMix64.skip(stream, 2); gap >= 0; ) {
      at += gap;
      int run = runs[streak].outcome(n - at, SplitMix64.mix(counter));
      Runs.append(symbols, at, run, type);
      at += run;
      int step = steps[streak + run].outcome(n - at, SplitMix64.word(counter, 1));
      int changes = step & 1;
      type += changes * (Runs.nextType(types, type, SplitMix64.word(counter, 2)) - type);
      streak = (1 - changes) * (streak + run);
      gap = step >> 1;
      counter = SplitMix64.skip(counter, 2L + changes);
    }
    return symbols;
  }

  /** Twice the gap after a run, which is −1 after the last, plus 1 if another type comes next. */
  private int step(int streak, int left, long word) {
    double mark = SplitMix64.fraction(word) * afterRun[streak][left];
    return mark < switches[left] ? 2 * powers.pick(fromRun[0], left, minGap, maxGap, mark / (types - 1)) + 1
        : 2 * powers.pick(fromRun[streak], left, minGapInStreak, maxGap, mark - switches[left]);
  }

  private int run(int streak, int left, long word) {
    double mark = SplitMix64.fraction(word) * fromRun[streak][left];
    int run = 1;
    while (run < longestRun(streak, left) && mark >= waysWithRun(streak, left, run)) {
      mark -= waysWithRun(streak, left, run++);
    }
    return run;
  }
}
