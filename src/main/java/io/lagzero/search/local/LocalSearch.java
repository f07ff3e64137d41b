package io.lagzero.search.local;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.search.Monitor;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Local search for every model and criterion. It stops at a proof of optimality, or else when its time is up. */
@Internal
public final class LocalSearch {
  private LocalSearch() {}

  /** The best {@code top} designs that the walks find within the time. */
  public static Result run(Problem problem, int top, long seed, Duration time, Backend backend, Monitor monitor) {
    return run(problem, new LocalSettings(top, seed, time), Venue.of(backend), monitor);
  }

  /** As the other {@code run}, with every setting. */
  public static Result run(Problem problem, LocalSettings settings, Venue venue, Monitor monitor) {
    try (LocalRun run = new LocalRun(problem, settings, venue, monitor)) {
      run.work(Double.POSITIVE_INFINITY);
      return run.result();
    }
  }

  /**
   * Up to {@code top} good designs, best first, from one thread and the time of about so many steps of a tabu walk. The
   * same arguments give the same designs. The model must be circulant, and constraints are ignored.
   */
  public static List<Design> quick(Problem problem, int top, long seed, long steps) {
    Problem free = new Problem(problem.n(), problem.k(), problem.model(), problem.criterion());
    LocalSettings settings = new LocalSettings(top, seed, ChronoUnit.MILLENNIA.getDuration());
    try (Backend cpu = Backend.cpu(1); LocalRun run = new LocalRun(free, settings, Venue.of(cpu), Monitor.SILENT)) {
      run.work((double) steps * Explorer.traceStepNanos(problem) / 1e9);
      return run.result().designs().stream().map(ScoredDesign::design).toList();
    }
  }
}
