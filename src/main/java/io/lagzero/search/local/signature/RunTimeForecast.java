package io.lagzero.search.local.signature;

import io.lagzero.design.Signature;

/**
 * A rough forecast of a hunt, from counting bits and from a fit to timed runs. It decides only where time is spent.
 *
 * @param steps the length of a walk. It is short if a frame has few states, or if a solution is near.
 * @param unitsAFrame the walks after which a frame has little left to show; an even number for a meeting
 * @param unitNanos the nominal time of a walk
 * @param nanos the nominal time to a solution; +∞ if the method does not apply
 */
record RunTimeForecast(int steps, long unitsAFrame, double unitNanos, double nanos) {
  private static final RunTimeForecast NONE = new RunTimeForecast(0, 0, 1, Double.POSITIVE_INFINITY);
  private static final int FEWEST_STEPS = 48;
  private static final int MOST_STEPS = 2048;
  private static final int FEWEST_FREE = 8;
  private static final double WALK_SET_UP_NANOS = 15e3;
  private static final double MEETING_SET_UP_NANOS = 2e6;

  static RunTimeForecast of(Signature target, SignatureMethod method) {
    int n = target.n();
    int lags = method.lags(target.k());
    int free = method.skew() ? SkewSubproblems.freePoints(target, SkewSubproblems.USUAL_DEPTH)
        : method.meets() ? n - 2 * lags : n;
    if (lags > ArcLine.MAX_LAGS || (method != SignatureMethod.WALK && (lags < 1 || free < FEWEST_FREE))) {
      return NONE;
    }
    // A sum of t signs, which moves in steps of 4, is on target once in sqrt(2πt)/4 times. Each condition costs those
    // bits. The more of the free bits they take the rarer solutions are, until most frames hold none.
    double chance = Math.sqrt(2 * Math.PI * (method.skew() ? n / 2.0 : n)) / 4;
    double bits = (lags + 1) * Math.max(1, StrictMath.log(chance) / StrictMath.log(2));
    double load = Math.min(1, bits / free);
    double scarcity = 0.6 * Math.max(0, bits + (method.skew() ? 11 : 6) - free);
    double logSteps =
        scarcity + (method.meets() ? lags * (0.9 + 0.3 * load * load) - 4 : lags * (1.2 + 0.55 * load) - 7);
    int used = Math.min(free, 2 * Subproblem.MAX_ARC);
    double stepNanos = method.meets() ? 150 + used : 60 + 2 * used;
    double forecast = StrictMath.pow(2, logSteps);
    double aFrame = StrictMath.pow(2, 0.3 * free + 2);
    int arcs = method.meets() ? 2 : 1;
    int useful = (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, Math.min(aFrame / arcs, forecast / 2 + 64)));
    long units = arcs * (long) Math.max(1, Math.min(CollisionTable.MAX_UNITS, aFrame / useful) / arcs);
    int steps = WalkPlan.SCRAMBLE + useful;
    return new RunTimeForecast(steps, units, steps * stepNanos + WALK_SET_UP_NANOS,
        stepNanos * forecast + (method.meets() ? MEETING_SET_UP_NANOS : 0));
  }
}
