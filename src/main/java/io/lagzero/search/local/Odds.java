package io.lagzero.search.local;

import io.lagzero.design.Signature;

/**
 * A rough forecast of a hunt, from counting bits and from timed runs. It decides only where time is spent.
 *
 * @param free the points that a walker may flip
 * @param slack log2 of the solutions that one frame holds on average
 * @param stepNanos the nominal time of a step
 * @param nanos the nominal time to a solution; +∞ if the method does not apply
 */
record Odds(int free, double slack, double stepNanos, double nanos) {
  private static final Odds NONE = new Odds(0, 0, 1, Double.POSITIVE_INFINITY);
  private static final int FEWEST_FREE = 8;

  static Odds of(Signature target, Method method) {
    int n = target.n();
    int lags = method.lags(target.k());
    int free = method.skew() ? SkewFrames.freePoints(target, SkewFrames.USUAL_DEPTH)
        : method.meets() ? n - 2 * lags : n;
    if (lags > Line.MAX_LAGS || (method != Method.WALK && (lags < 1 || free < FEWEST_FREE))) {
      return NONE;
    }
    // A sum of t signs, which moves in steps of 4, is on target once in sqrt(2πt)/4 times.
    double bits = (lags + 1) * Math.max(1, log2(Math.sqrt(2 * Math.PI * (method.skew() ? n / 2.0 : n)) / 4));
    int used = Math.min(free, 2 * Frame.MAX_ARC);
    double stepNanos = method.meets() ? 150 + used : 80 + 2 * used;
    double rarity = method.meets() ? 0.75 + 0.25 * bits / free : 1.05 + 0.6 * bits / free;
    return new Odds(used, free - bits, stepNanos, stepNanos * Math.pow(2, rarity * lags + (method.meets() ? 1 : -4)));
  }

  /** The walks after which a frame has little left to show. */
  long unitsAFrame() {
    return (long) Math.max(4, Math.min(MeetingTable.MAX_UNITS, Math.pow(2, 0.3 * free - 9)));
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
