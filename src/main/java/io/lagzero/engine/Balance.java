package io.lagzero.engine;

import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * Divides a pool's work between its devices and the CPU threads beside them, so that no device makes it slower. A
 * device's worker also takes time on a core. The CPU's workers make way for it, unless they would do more in that time.
 * Its pool's lock guards it.
 */
final class Balance {
  /** The CPU time over which past ranges fade, and that each side must have had before they are compared. */
  private static final double MEMORY_NANOS = 2e9;

  /** The units that one side did lately, and the CPU time that they took. */
  private static final class Yield {
    private double units;
    private double nanos;
    private double allNanos;

    void add(long moreUnits, double moreNanos) {
      double kept = Math.exp(-moreNanos / MEMORY_NANOS);
      units = kept * units + (double) moreUnits;
      nanos = kept * nanos + moreNanos;
      allNanos += moreNanos;
    }
  }

  /** What is known of one worker. */
  static final class Pace {
    private final boolean device;
    /** Units a nanosecond; 0 before the first range. */
    private double rate;
    private double quickestNanos = Double.POSITIVE_INFINITY;
    /** The part of a core that it takes now. */
    private double load;

    Pace(boolean device) {
      this.device = device;
    }

    /** Notes that the worker has stopped, and takes no core. */
    void idle() {
      load = 0;
    }
  }

  private final Yield ofDevices = new Yield();
  private final Yield ofCores = new Yield();
  private boolean devicesPay = true;

  /** The CPU time of the calling thread. */
  static long threadNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** Learns that a worker did so many units in so much time, of which it spent so much on a core. */
  void learn(Pace pace, long units, double nanos, double cpuNanos) {
    // The short last range of a run says little about the rate.
    pace.rate = Math.max((double) units / nanos, 0.8 * pace.rate);
    pace.quickestNanos = Math.min(pace.quickestNanos, nanos);
    pace.load = cpuNanos / nanos;
    (pace.device ? ofDevices : ofCores).add(units, cpuNanos);
    if (Math.min(ofDevices.allNanos, ofCores.allNanos) > MEMORY_NANOS) {
      devicesPay &= ofDevices.units / ofDevices.nanos >= ofCores.units / ofCores.nanos;
    }
  }

  /** False for good, once the devices have done less than the cores that fed them would have done alone. */
  boolean devicesPay() {
    return devicesPay;
  }

  /** How many of the CPU's workers may work now. One always does, so that the comparison stays fresh. */
  static long freeCores(List<Pace> all) {
    double feeding = all.stream().filter(pace -> pace.device).mapToDouble(pace -> pace.load).sum();
    return Math.max(1, all.stream().filter(pace -> !pace.device).count() - (long) (feeding + 0.25));
  }

  /**
   * A worker's part of the units that are left, such that all end together. A device gets none if the cores would be
   * done before its quickest launch.
   */
  long share(Pace pace, List<Pace> all, long left) {
    double cores = all.stream().filter(each -> !each.device).mapToDouble(each -> each.rate).sum();
    if (pace.device && (!devicesPay || (pace.rate > 0 && (double) left < cores * pace.quickestNanos))) {
      return 0;
    }
    double total = all.stream().mapToDouble(each -> each.rate).sum();
    return Math.max(1, pace.rate == 0 ? left / all.size() : (long) ((double) left * pace.rate / total));
  }
}
