package io.lagzero.search.local.signature;

import io.lagzero.design.Signature;

/**
 * A rough forecast of a {@link SignatureSearch}, from counting bits and from a fit to timed runs, which
 * ForecastFit under benchmarks/ repeats. It decides where time is spent, and so which design a seed gives.
 *
 * @param steps the length of a walk. It is short if a subproblem has few states, or if a solution is near.
 * @param walksEach the walks after which a subproblem has little left to show; an even number for a meeting
 * @param walkNanos the nominal time of a walk
 * @param nanos the nominal time to a solution; +∞ if the method does not apply
 */
record RunTimeForecast(int steps, long walksEach, double walkNanos, double nanos) {
  private static final int FEWEST_STEPS = 48;
  private static final int MOST_STEPS = 2048;
  private static final int FEWEST_FREE = 8;
  private static final double WALK_SET_UP_NANOS = 15e3;
  private static final double MEETING_SET_UP_NANOS = 2e6;
  private static final double PAIRED_SET_UP_NANOS = 10e6;

  /** The lags to put on target, the points that are free to do it, and the bits of chance that it takes. */
  record Difficulty(int lags, int free, double bits) {
    /** A sum of t signs moves in steps of 4, so it is on target once in sqrt(2πt)/4 times. So is the row sum. */
    static Difficulty of(Signature target, SignatureMethod method) {
      int n = target.n();
      int lags = method.lags(target.k());
      int free = switch (method) {
        case WALK -> n;
        case MEETING -> n - 2 * lags;
        case SKEW_WALK, SKEW_MEETING -> SkewSubproblems.freePoints(target, SkewSubproblems.USUAL_DEPTH);
        case PAIRED_MEETING -> PairedSubproblems.freePairs(target);
      };
      double chance = Math.sqrt(2 * Math.PI * n / method.stride()) / 4;
      return new Difficulty(lags, free, (lags + 1) * Math.max(1, StrictMath.log(chance) / StrictMath.log(2)));
    }

    /** The share of the free bits that the conditions take. The greater it is, the rarer are solutions. */
    double load() {
      return Math.min(1, bits / free);
    }

    /** The bits that are lacking for every subproblem to hold a solution. */
    double shortfall(SignatureMethod method) {
      int margin = switch (method) {
        case WALK, MEETING -> 6;
        case SKEW_WALK, SKEW_MEETING -> 11;
        case PAIRED_MEETING -> 2;
      };
      return Math.max(0, bits + margin - free);
    }

    /** The free points that the walks use. */
    int used() {
      return Math.min(free, 2 * Subproblem.MAX_ARC);
    }
  }

  static RunTimeForecast of(Signature target, SignatureMethod method) {
    Difficulty difficulty = Difficulty.of(target, method);
    int lags = difficulty.lags();
    if (lags > ArcLine.MAX_LAGS || (method != SignatureMethod.WALK && (lags < 1 || difficulty.free() < FEWEST_FREE))) {
      return new RunTimeForecast(0, 0, 1, Double.POSITIVE_INFINITY);
    }
    double load = difficulty.load();
    double stepsToSolve = StrictMath.pow(2, 0.6 * difficulty.shortfall(method)
        + (method.meets() ? lags * (0.9 + 0.3 * load * load) - 4 : lags * (1.2 + 0.55 * load) - 7));
    double stepNanos = method.meets() ? 150 + difficulty.used() : 60 + 2 * difficulty.used();
    double stepsToExhaust = StrictMath.pow(2, 0.3 * difficulty.free() + 2);
    int arcs = method.meets() ? 2 : 1;
    int useful =
        (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, Math.min(stepsToExhaust / arcs, stepsToSolve / 2 + 64)));
    long walks = arcs * (long) Math.max(1, Math.min(CollisionTable.MAX_UNITS, stepsToExhaust / useful) / arcs);
    int steps = WalkPlan.SCRAMBLE + useful;
    return new RunTimeForecast(steps, walks, steps * stepNanos + WALK_SET_UP_NANOS,
        stepNanos * stepsToSolve + setUpNanos(target, method));
  }

  /** The time to the first walks. That of setting the ends of a paired stretch doubles when K rises by 8. */
  private static double setUpNanos(Signature target, SignatureMethod method) {
    if (method == SignatureMethod.PAIRED_MEETING) {
      return PAIRED_SET_UP_NANOS * (1 + StrictMath.pow(2, (target.k() - 56) / 8.0));
    }
    return method.meets() ? MEETING_SET_UP_NANOS : 0;
  }
}
