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
  private final GuideTable runs;
  private final GuideTable gaps;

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
    runs = new GuideTable(n, this::run);
    gaps = new GuideTable(n, this::gap);
  }

  /** The length of a run, or −1 where rounding finds none. */
  private int run(int left, long word) {
    return powers.pick(afterRun, left, 1, maxRun, SplitMix64.fraction(word) * fromRun[left]);
  }

  /** The rests between a run and the next, or −1 if it was the last. */
  private int gap(int left, long word) {
    double mark = SplitMix64.fraction(word) * afterRun[left] - adjacent * fromRun[left];
    return mark < 0 ? 0 : powers.pick(fromRun, left, minGap, maxGap, mark / types);
  }

  /** The first gap takes one word of the stream. So does each type, each gap and, if it can vary, each run. */
  byte[] draw(long stream) {
    byte[] symbols = Runs.rests(n);
    int gap = powers.pick(fromRun, n, 0, n, SplitMix64.fraction(SplitMix64.mix(stream)) * total / types);
    int at = 0;
    int type = 0;
    long words = maxRun == 1 ? 2 : 3;
    for (long counter = stream; gap >= 0; ) {
      // Without a gap the type must change.
      type = types == 1 ? 1 : Runs.nextType(types, type & ((gap - 1) >> 31), SplitMix64.word(counter, 1));
      at += gap;
      int run = words == 2 ? 1 : Math.max(1, runs.outcome(n - at, SplitMix64.word(counter, 2)));
      Runs.append(symbols, at, run, type);
      at += run;
      counter = SplitMix64.skip(counter, words);
      gap = gaps.outcome(n - at, SplitMix64.mix(counter));
    }
    return symbols;
  }
}
