package io.lagzero.search.random;

import io.lagzero.criteria.Problem;
import io.lagzero.engine.Task;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.Screens;
import io.lagzero.search.sweep.Sweep;
import java.util.List;

/** The search of seeded random candidates. Unit i is candidate i, and ties go to the earlier candidate. */
public record RandomSearch(SweepSpec spec) implements Sweep {
  @Override
  public String layout() {
    return "tabulated-splitmix64-1";
  }

  @Override
  public long units() {
    return spec.count();
  }

  @Override
  public Task<Counts> task(BestDesigns best) {
    return task(best, () -> {}, units(), Double.POSITIVE_INFINITY);
  }

  @Override
  public Task<Counts> task(BestDesigns best, Runnable check, long units, double seconds) {
    Problem problem = spec.problem();
    return problem.model().hasSignature() && problem.constraints().isNone()
        ? Screens.uniformTask(problem, spec.seed(), units, seconds, best, check)
        : Screens.sampledTask(problem, Sampler.of(problem, spec.seed()), best);
  }

  @Override
  public Result conclude(SweepState state, BestDesigns best, Stats stats) {
    List<ScoredDesign> designs = best.confirm(entry -> "random candidate " + entry.ordinal());
    List<String> warnings = spec.problem().warnings(designs.stream().map(ScoredDesign::design).toList());
    return new Result(designs, stats, warnings, null);
  }
}
