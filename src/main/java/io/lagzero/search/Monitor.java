package io.lagzero.search;

import java.time.Duration;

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

  /** This monitor, but stopping also once so much time has passed from now. */
  default Monitor within(Duration time) {
    Monitor outer = this;
    long start = System.nanoTime();
    return new Monitor() {
      @Override
      public boolean stopRequested() {
        return Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0 || outer.stopRequested();
      }

      @Override
      public void progress(double fraction, long candidates, double best) {
        outer.progress(fraction, candidates, best);
      }
    };
  }
}
