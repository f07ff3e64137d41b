package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.result.Counts;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.SweepSpec;
import io.lagzero.result.SweepState;
import io.lagzero.screen.Leaderboard;
import io.lagzero.theory.Verdict;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the counts and the best designs of an exhaustive search into verdicts. */
final class Conclusion {
  private Conclusion() {}

  static Result draw(SweepState state, Leaderboard board, Stats stats, Ring ring) {
    SweepSpec spec = state.spec();
    Counts counts = state.counts();
    List<ScoredDesign> designs = board.confirm(entry -> "exhaustive search");
    if (!state.isWhole()) {
      return new Result(designs, with(stats, counts, null));
    } else if (!counts.covered().equals(ring.sequences())) {
      throw new DisagreementException("the work units account for " + counts.covered() + " sequences, but there are "
          + ring.sequences() + ", so nothing is proven");
    }
    boolean ideal = spec.kind() == SweepSpec.Kind.IDEAL;
    Set<String> best = ideal ? counts.ties().keySet() : Ties.best(spec.problem(), counts.ties().keySet());
    BigInteger count = BigInteger.ZERO;
    for (String key : best) {
      count = count.add(Objects.requireNonNull(counts.ties().get(key)).sequences());
    }
    if (designs.isEmpty() != (count.signum() == 0) || (!ideal && !agree(designs.get(0), counts, best))) {
      throw new DisagreementException("the best design and the count of the best disagree, so nothing is proven");
    }
    String all = ring.symbols() + "^" + ring.length;
    return ideal
        ? new Result(designs, with(stats, counts, count), List.of(idealNote(designs, count, all)), null)
        : new Result(judge(designs, best, all), with(stats, counts, count));
  }

  private static Stats with(Stats stats, Counts counts, @Nullable BigInteger optimal) {
    return new Stats(stats.backend(), stats.candidates(), stats.seconds(), stats.complete(), counts.covered(), optimal);
  }

  /** Whether the first design on the board has the value of the best groups, but for rounding. */
  private static boolean agree(ScoredDesign first, Counts counts, Set<String> best) {
    double value = Objects.requireNonNull(counts.ties().get(best.iterator().next())).value();
    return Math.abs(first.score().value() - value) <= 2 * Rank.MARGIN * Math.abs(value);
  }

  private static List<ScoredDesign> judge(List<ScoredDesign> designs, Set<String> best, String all) {
    List<ScoredDesign> judged = new ArrayList<>();
    for (ScoredDesign each : designs) {
      Problem problem = each.problem();
      Signature signature = ((Model.Circulant) problem.model()).signature(each.design(), problem.k());
      if (each.verdict().isOptimal() || each.score().spectrum().isSingular()) {
        judged.add(each);
      } else if (best.contains(Ties.key(problem, each.design(), signature))) {
        judged.add(each.withVerdict(Verdict.optimal("exhaustive search of all " + all + " sequences").fromSearch()));
      } else {
        double efficiency = Math.max(0, designs.get(0).score().value() / each.score().value() - 1e-11);
        judged.add(each.withVerdict(
            Verdict.bounded("compared with the optimum of an exhaustive search", efficiency).fromSearch()));
      }
    }
    return judged;
  }

  private static String idealNote(List<ScoredDesign> designs, BigInteger count, String all) {
    if (designs.isEmpty()) {
      return "No ideal design exists: none of the " + all + " sequences has an ideal signature.";
    }
    return "Ideal designs exist: " + count + " of the " + all + " sequences have an ideal signature."
        + (designs.get(0).verdict().isOptimal() ? ""
            : " Here that does not prove them optimal, and optimal_count counts the ideal ones.");
  }
}
