package io.lagzero.search.local;

import io.lagzero.design.Signature;

/**
 * A rough forecast of a hunt, from counting bits and from a fit to timed runs. It decides only where time is spent.
 *
 * @param free the points that a walker may flip
 * @param stepNanos the nominal time of a step
 * @param nanos the nominal time to a solution; +∞ if the method does not apply
 */
record Odds(int free, double stepNanos, double nanos) {
  private static final Odds NONE = new Odds(0, 1, Double.POSITIVE_INFINITY);
  private static final int FEWEST_FREE = 8;
  private static final double MEETING_SET_UP_NANOS = 2e6;

  static Odds of(Signature target, Method method) {
    int n = target.n();
    int lags = method.lags(target.k());
    int free = method.skew() ? SkewFrames.freePoints(target, SkewFrames.USUAL_DEPTH)
        : method.meets() ? n - 2 * lags : n;
    if (lags > Line.MAX_LAGS || (method != Method.WALK && (lags < 1 || free < FEWEST_FREE))) {
      return NONE;
    }
    // A sum of t signs, which moves in steps of 4, is on target once in sqrt(2πt)/4 times. Each condition costs those
    // bits. The more of the free bits they take the rarer solutions are, until most frames hold none.
    double chance = Math.sqrt(2 * Math.PI * (method.skew() ? n / 2.0 : n)) / 4;
    double bits = (lags + 1) * Math.max(1, StrictMath.log(chance) / StrictMath.log(2));
    double load = Math.min(1, bits / free);
    double scarcity = 0.6 * Math.max(0, bits + (method.skew() ? 14 : 6) - free);
    double logSteps =
        scarcity + (method.meets() ? lags * (0.9 + 0.3 * load * load) - 4 : lags * (1.2 + 0.55 * load) - 7);
    int used = Math.min(free, 2 * Frame.MAX_ARC);
    double stepNanos = method.meets() ? 150 + used : 60 + 2 * used;
    return new Odds(
        used, stepNanos, stepNanos * StrictMath.pow(2, logSteps) + (method.meets() ? MEETING_SET_UP_NANOS : 0));
  }

  /** The nominal time of one walk. */
  double unitNanos() {
    return Hunt.STEPS * stepNanos;
  }

  /** The walks after which a frame has little left to show. */
  long unitsAFrame() {
    return (long) Math.max(4, Math.min(MeetingTable.MAX_UNITS, StrictMath.pow(2, 0.3 * free - 9)));
  }
}
