package io.lagzero.search.exhaustive.bound;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Signature;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.theory.Ideals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The costs for each number of rests and row sum, kept up with the cut-off. It serves one thread. */
public final class LagCostTables {
  private final Problem problem;
  private final Layout layout;
  private final BestDesigns best;
  private final @Nullable List<Signature> targets;
  private final @Nullable LagCostTable[][] known;

  public LagCostTables(SweepSpec spec, Layout layout, BestDesigns best) {
    this.problem = spec.problem();
    this.layout = layout;
    this.best = best;
    this.targets = targets(spec);
    this.known = new LagCostTable[problem.n() + 1][problem.n() + 1];
  }

  /** The signatures that a search for ideal designs wants, and null for a search for the best. */
  public static @Nullable List<Signature> targets(SweepSpec spec) {
    return spec.kind() == SweepSpec.Kind.IDEAL ? Ideals.signatures(spec.problem().n(), spec.problem().k()) : null;
  }

  /** The rank that a design must reach. Ideal designs are wanted whatever their rank. */
  public Rank cutoff() {
    return targets == null ? best.cutoff() : Rank.WORST;
  }

  public LagCostTable of(int rests, int sum) {
    int size = Math.abs(sum);
    LagCostTable costs = known[rests][size];
    if (costs == null) {
      costs = new LagCostTable(problem, layout, rests, size);
      if (targets != null) {
        costs.allowOnly(targets);
      }
      known[rests][size] = costs;
    }
    costs.tighten(cutoff());
    return costs;
  }
}
