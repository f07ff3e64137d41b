package io.lagzero.workflow;

import io.lagzero.design.Internal;
import io.lagzero.result.Result;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import io.lagzero.search.exhaustive.ExhaustiveSearch;
import io.lagzero.search.random.RandomSearch;
import io.lagzero.search.sweep.Checkpoint;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepExecutor;
import io.lagzero.search.sweep.SweepRun;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs random and exhaustive searches from their specifications. */
@Internal
public final class Sweeps {
  private Sweeps() {}

  /** The work units of a search. */
  public static Sweep of(SweepSpec spec) {
    return spec.kind() == SweepSpec.Kind.RANDOM ? new RandomSearch(spec) : ExhaustiveSearch.sweep(spec);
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
