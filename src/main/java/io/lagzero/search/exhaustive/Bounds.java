package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Signature;
import io.lagzero.result.SweepSpec;
import io.lagzero.screen.Leaderboard;
import io.lagzero.theory.Ideals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The costs for each number of rests and row sum, kept up with the board's cut-off. It serves one thread. */
final class Bounds {
  private final Problem problem;
  private final Layout layout;
  private final Leaderboard board;
  private final @Nullable List<Signature> targets;
  private final @Nullable Costs[][] known;

  Bounds(SweepSpec spec, Layout layout, Leaderboard board) {
    this.problem = spec.problem();
    this.layout = layout;
    this.board = board;
    this.targets = spec.kind() == SweepSpec.Kind.IDEAL ? Ideals.signatures(problem.n(), problem.k()) : null;
    this.known = new Costs[problem.n() + 1][problem.n() + 1];
  }

  /** The rank that a design must reach. Ideal designs are wanted whatever their rank. */
  Rank cutoff() {
    return targets == null ? board.cutoff() : Rank.WORST;
  }

  Costs of(int rests, int sum) {
    int size = Math.abs(sum);
    Costs costs = known[rests][size];
    if (costs == null) {
      costs = new Costs(problem, layout, rests, size);
      if (targets != null) {
        costs.allowOnly(targets);
      }
      known[rests][size] = costs;
    }
    tighten(costs);
    return costs;
  }

  void tighten(Costs costs) {
    costs.tighten(problem, cutoff());
  }
}
