package io.lagzero.workflow.verify;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Limits;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.search.Monitor;
import io.lagzero.search.exhaustive.ExhaustiveSearch;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.workflow.Sweeps;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the searches behind a file give when they are run again.
 *
 * @param result that of the search which made the file's list and counts; null if it was not run to its end
 * @param optima the optima that were proven again
 */
record RepeatedSearch(@Nullable Result result, Map<Problem, ScoredDesign> optima) {
  /** No search was run. */
  static final RepeatedSearch NONE = new RepeatedSearch(null, Map.of());

  /** Runs the file's own search, and an exhaustive one for each of these problems that it does not settle. */
  static RepeatedSearch run(ResultFile file, Collection<Problem> problems, Backend backend, Monitor monitor) {
    SweepState state = file.sweep();
    Shard shard = state == null || state.isWhole() ? Shard.WHOLE : state.shard();
    Optional<Result> own = searchOf(file).flatMap(spec -> run(spec, shard, backend, monitor));
    Map<Problem, ScoredDesign> optima = new HashMap<>();
    own.ifPresent(result -> keepOptimum(result, optima));
    for (Problem problem : problems) {
      if (!optima.containsKey(problem) && !monitor.stopRequested()) {
        run(SweepSpec.exhaustive(problem, 1), Shard.WHOLE, backend, monitor)
            .ifPresent(result -> keepOptimum(result, optima));
      }
    }
    return new RepeatedSearch(own.orElse(null), optima);
  }

  private static Optional<Result> run(SweepSpec spec, Shard shard, Backend backend, Monitor monitor) {
    SweepRun run = new SweepRun(Sweeps.of(spec), shard);
    run.work(run.left(), backend, monitor);
    return run.left().isEmpty() ? Optional.of(run.result(backend.name())) : Optional.empty();
  }

  private static void keepOptimum(Result result, Map<Problem, ScoredDesign> optima) {
    if (result.stats().complete() && !result.designs().isEmpty() && result.best().verdict().isOptimal()) {
      optima.put(result.best().problem(), result.best());
    }
  }

  /** The search that made the file's list and counts, if it can be repeated. */
  static Optional<SweepSpec> searchOf(ResultFile file) {
    SweepState state = file.sweep();
    if (state != null) {
      // A shard holds other sequences where the units are cut otherwise.
      boolean finishedShard = state.done().equals(state.shard().of(state.units())) && hasOurLayout(state);
      return state.isWhole() || finishedShard ? Optional.of(state.spec()) : Optional.empty();
    } else if (!claimsExhaustion(file) || file.claims().isEmpty() || file.claims().size() > Limits.MAX_TOP) {
      return Optional.empty();
    }
    return Optional.of(file.claims().get(0).problem()).filter(RepeatedSearch::isSearchable)
        .map(problem -> SweepSpec.exhaustive(problem, file.claims().size()));
  }

  /** Whether the file says that a search for the optimum has covered every sequence. */
  static boolean claimsExhaustion(ResultFile file) {
    SweepState state = file.sweep();
    return file.stats().complete() && file.stats().covered() != null
        && (state == null || state.spec().kind() == SweepSpec.Kind.EXHAUSTIVE);
  }

  static boolean hasOurLayout(SweepState state) {
    return Sweeps.of(state.spec()).layout().equals(state.layout());
  }

  static boolean isSearchable(Problem problem) {
    return ExhaustiveSearch.estimate(problem, 1).isPresent();
  }
}
