package io.lagzero.engine;

/**
 * Learns how many units a worker should take at a time. It aims at 100 ms. A device has a latency that does not shrink
 * with the range, so its ranges go on doubling beyond that for as long as the rate rises.
 */
final class RangeSizer {
  /** Long enough to hide a call's overhead, and short enough for a desktop and for Ctrl-C. */
  private static final double USUAL_NANOS = 100e6;
  /** A quarter of the time after which Windows resets a GPU. */
  private static final double LONGEST_NANOS = 500e6;
  private static final double RISE = 1.1;
  private static final double CPU_GROWTH = 4;
  private static final double DEVICE_GROWTH = 16;

  private final double mostGrowth;
  private boolean doubling;
  private double aim = USUAL_NANOS;
  private double lastRate;
  private long size;

  RangeSizer(boolean device) {
    mostGrowth = device ? DEVICE_GROWTH : CPU_GROWTH;
    doubling = device;
  }

  /** The units to take next; 0 before the first range. */
  long size() {
    return size;
  }

  /** Learns that so many units took so long. */
  void learn(long units, double nanos) {
    // A short range that ended early, such as the last of a run, is no reason to take less.
    if (units < size / 2 && nanos <= aim) {
      return;
    }
    double rate = (double) units / nanos;
    double growth = 0;
    if (doubling && nanos >= USUAL_NANOS / 2) {
      boolean rose = rate > RISE * lastRate;
      // The first range has none before it, and often pays for a warm-up.
      aim = rose && lastRate > 0 ? Math.min(LONGEST_NANOS, Math.max(aim, nanos)) : aim;
      doubling = rose;
      growth = rose ? Math.min(2, LONGEST_NANOS / nanos) : 0;
    }
    lastRate = rate;
    growth = Math.max(growth, Math.min(mostGrowth, aim / nanos));
    long fitting = (long) ((double) units * growth);
    size = growth < 1 ? fitting : Math.max(size, fitting);
  }
}
