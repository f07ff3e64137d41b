package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Internal;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.search.ForwardingMonitor;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import io.lagzero.search.exhaustive.ExhaustiveSearch;
import io.lagzero.search.random.RandomSearch;
import io.lagzero.search.sweep.Checkpoint;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepExecutor;
import io.lagzero.search.sweep.SweepRun;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs random and exhaustive searches from their specifications. */
@Internal
public final class Sweeps {
  private static final long ENDLESS = 1_000_000_000_000_000_000L;

  private Sweeps() {}

  /** The work units of a search. */
  public static Sweep of(SweepSpec spec) {
    return spec.kind() == SweepSpec.Kind.RANDOM ? new RandomSearch(spec) : ExhaustiveSearch.sweep(spec);
  }

  /**
   * Screens random candidates until the monitor stops it, which it must within the time. They are taken in order, so
   * the result is that of a whole search of as many as were reached.
   */
  public static Result randomWithin(
      Duration time, Problem problem, long seed, int top, SweepExecutor executor, Monitor monitor) {
    double seconds = (double) time.toSeconds() + time.toNanosPart() / 1e9;
    long start = System.nanoTime();
    Result open = run(of(SweepSpec.random(problem, ENDLESS, seed, top)), Shard.WHOLE, null, executor,
        new ForwardingMonitor(monitor) {
          @Override
          public void progress(double fraction, long candidates, double best) {
            super.progress((double) (System.nanoTime() - start) / 1e9 / seconds, candidates, best);
          }
        }, warning -> {});
    SweepState state = Objects.requireNonNull(open.sweep());
    long count = state.done().size();
    // A range that a device failed at the last moment leaves a gap, and one that was given up may leave designs.
    if (count == 0 || !state.done().equals(Ranges.of(0, count))
        || state.leaders().stream().anyMatch(leader -> leader.ordinal() >= count)) {
      return open;
    }
    return new Result(open.designs(), new Stats(open.stats().backend(), count, open.stats().seconds(), true),
        problem.warnings(open.designs().stream().map(ScoredDesign::design).toList()),
        new SweepState(SweepSpec.random(problem, count, seed, top), state.layout(), count, Shard.WHOLE, state.done(),
            state.counts(), state.leaders(), state.seconds()));
  }

  /** Runs one shard of a sweep, keeping its state in the checkpoint if there is one. */
  public static Result run(Sweep sweep, Shard shard, @Nullable Path checkpoint, SweepExecutor executor,
      Monitor monitor, Consumer<String> warnings) {
    SweepRun run = new SweepRun(sweep, shard);
    monitor.draft(() -> run.draft(executor.name()));
    Checkpoint keeper = checkpoint == null ? null : Checkpoint.keep(checkpoint, run, warnings);
    try (keeper) {
      run.report(monitor);
      if (!run.left().isEmpty()) {
        monitor.phase(Phase.SEARCHING);
        executor.work(run, monitor);
      }
    }
    monitor.phase(Phase.SCORING);
    return run.result(executor.name());
  }
}
