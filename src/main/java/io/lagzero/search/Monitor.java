package io.lagzero.search;

import io.lagzero.design.Internal;
import java.time.Duration;
import java.util.function.Supplier;

/** Watches a search and may stop it. Any thread may call it, and often. */
public interface Monitor {
  /** Shows nothing and stops nothing. */
  Monitor SILENT = new Monitor() {};

  /** Whether the search should end now, with what it has. */
  default boolean stopRequested() {
    return false;
  }

  /**
   * Told how far the search has come.
   *
   * @param fraction the share of the work, or of the time allowed, that is done
   * @param candidates the designs examined so far
   * @param best the criterion's best value so far, or +∞
   */
  default void progress(double fraction, long candidates, double best) {}

  /** Told what the search does from now on. */
  @Internal
  default void phase(Phase phase) {}

  /** Told where any thread can get the best designs so far, in case the search cannot be waited for. */
  @Internal
  default void draft(Supplier<Draft> source) {}

  /** The seconds that the search was given, or +∞. */
  @Internal
  default double secondsAllowed() {
    return Double.POSITIVE_INFINITY;
  }

  /** For a search within a search: it stops when this one does, and reports nothing. */
  @Internal
  default Monitor stopOnly() {
    return new Monitor() {
      @Override
      public boolean stopRequested() {
        return Monitor.this.stopRequested();
      }
    };
  }

  /** This monitor, but stopping also once so much time has passed from now. */
  default Monitor within(Duration time) {
    long start = System.nanoTime();
    return new ForwardingMonitor(this) {
      @Override
      public boolean stopRequested() {
        return Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0 || super.stopRequested();
      }

      @Override
      public double secondsAllowed() {
        return Math.min((double) time.toSeconds() + time.toNanosPart() / 1e9, super.secondsAllowed());
      }
    };
  }
}
