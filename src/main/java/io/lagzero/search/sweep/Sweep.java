package io.lagzero.search.sweep;

import io.lagzero.engine.Task;
import io.lagzero.result.Counts;
import io.lagzero.result.Result;
import io.lagzero.result.Stats;
import io.lagzero.result.SweepSpec;
import io.lagzero.result.SweepState;
import io.lagzero.screen.Leaderboard;

/**
 * A search that is a fixed list of work units. The list depends on the {@link SweepSpec} alone, never on the back end,
 * so checkpoints, shards and Spark serve every sweep alike. Making a sweep is cheap: heavy set-up waits for
 * {@link #task}.
 */
public interface Sweep {
  /** What is searched. */
  SweepSpec spec();

  /** Names the way the units are cut, and changes whenever that does. */
  String layout();

  /** The number of units. Long ranges of equal length take about equally long. */
  long units();

  /** The work. Its workers offer designs to the board, which may already hold some, and return what they counted. */
  Task<Counts> task(Leaderboard board);

  /**
   * Draws the conclusions. Only a whole state may prove anything.
   *
   * @param state the work done
   * @param board the best designs of that work
   * @param stats the back end, candidates, time and completeness
   */
  Result conclude(SweepState state, Leaderboard board, Stats stats);
}
