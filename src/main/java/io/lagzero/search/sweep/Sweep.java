package io.lagzero.search.sweep;

import io.lagzero.engine.Task;
import io.lagzero.result.Result;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.Monitor;

/**
 * A search that is a fixed list of work units. The list depends on the {@link SweepSpec} alone, never on the back end,
 * so checkpoints, shards and Spark serve every sweep alike. Making a sweep is cheap: heavy set-up waits for
 * {@link #prepare} and {@link #task}.
 */
public interface Sweep {
  /** What is searched. */
  SweepSpec spec();

  /** Names the way the units are cut, and changes whenever that does. */
  String layout();

  /** The number of units. Long ranges of equal length take about equally long. */
  long units();

  /** Does set-up that may take long, and says whether it finished before the monitor stopped it. */
  default boolean prepare(BestDesigns best, int threads, Monitor monitor) {
    return true;
  }

  /** The work. Its workers offer designs to {@code best}, which may hold some already, and return what they counted. */
  Task<Counts> task(BestDesigns best);

  /** The same, for a sweep whose units can be long: its workers often run {@code check}, which throws to end them. */
  default Task<Counts> task(BestDesigns best, Runnable check) {
    return task(best);
  }

  /** The same, for a sweep that starts otherwise if its run is long: that ends after so many units or seconds. */
  default Task<Counts> task(BestDesigns best, Runnable check, long units, double seconds) {
    return task(best, check);
  }

  /**
   * Draws the conclusions. Only a whole state may prove anything.
   *
   * @param state the work done
   * @param best the best designs of that work
   * @param stats the back end, candidates, time and completeness
   */
  Result conclude(SweepState state, BestDesigns best, Stats stats);
}
