package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Internal;
import io.lagzero.engine.Backend;
import io.lagzero.family.Constructions;
import io.lagzero.result.Result;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.LocalRun;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.Venue;
import java.time.Duration;

/** Gets the best design it can: by construction, by local search, and by exhaustive search where that fits the time. */
@Internal
public final class Designer {
  private Designer() {}

  /** The best {@code top} designs, each with its proof or its efficiency bound. */
  public static Result design(Problem problem, int top, long seed, Duration time, Backend backend, Monitor monitor) {
    return design(problem, new LocalSettings(top, seed, time), Venue.of(backend), monitor);
  }

  /** As the other {@code design}, with every setting. */
  public static Result design(Problem problem, LocalSettings settings, Venue venue, Monitor monitor) {
    try (LocalRun run = new LocalRun(problem, settings, venue, monitor)) {
      Constructions.candidates(problem).forEach(each -> run.offer(each.design(), each.origin()));
      run.work(Double.POSITIVE_INFINITY);
      return run.result();
    }
  }
}
