package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.DisagreementException;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.SearchVerdicts;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import io.lagzero.theory.Efficiency;
import io.lagzero.theory.exact.ExactOrder;
import io.lagzero.theory.exact.MatrixKey;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the counts and the best designs of an exhaustive search into verdicts. */
final class Conclusion {
  private static final String UNDECIDED = "The best designs agree as far as this criterion can be computed, but are "
      + "not proven to tie. The search therefore proves none of them optimal, and gives no optimal_count.";
  private static final String UNORDERED = "These designs have the least computed values of all sequences. The "
      + "criterion has no exact order, so the search proves none of them optimal, and gives no optimal_count.";
  private static final String UNLISTED = "The optimum is counted, but not listed: this work was begun by a release "
      + "that kept the best designs by their rounded values. Run the search afresh to list it.";

  private Conclusion() {}

  static Result draw(SweepState state, BestDesigns best, Stats stats, CyclicWords cyclic) {
    Counts counts = state.counts();
    List<ScoredDesign> designs = best.confirm(entry -> "exhaustive search");
    if (!state.isWhole()) {
      return new Result(designs, with(stats, counts, null));
    } else if (!counts.covered().equals(cyclic.sequences())) {
      throw new DisagreementException("the work units account for " + counts.covered() + " sequences, but there are "
          + cyclic.sequences() + ", so nothing is proven");
    } else if (state.spec().kind() == SweepSpec.Kind.IDEAL) {
      BigInteger count = count(counts, counts.ties().keySet());
      requireAgreement(designs.isEmpty() == (count.signum() == 0));
      String note = idealNote(designs, count, cyclic.symbols() + "^" + cyclic.length);
      return new Result(designs, with(stats, counts, count), List.of(note), null);
    }
    return state.spec().problem().allowsExactOrder() ? prove(designs, counts, stats, best.order())
        : new Result(designs, with(stats, counts, null), List.of(UNORDERED), null);
  }

  /** Gives each design its verdict beside the optimum, if the exact order can tell which groups attain that. */
  private static Result prove(List<ScoredDesign> designs, Counts counts, Stats stats, ExactOrder order) {
    requireAgreement(!designs.isEmpty() && agree(designs.get(0), counts));
    ScoredDesign first = designs.get(0);
    Optional<Set<String>> decided = Efficiency.isLostInRounding(first.problem().criterion(), first.score())
        ? Optional.empty() : TieGroups.best(first.problem(), order, counts.ties().keySet());
    if (decided.isEmpty()) {
      return new Result(designs, with(stats, counts, null), List.of(UNDECIDED), null);
    }
    Set<String> optimal = decided.get();
    // Where the first design only rounds to the optimum, it is within the rounding that an efficiency allows for.
    List<ScoredDesign> ranked = designs.stream()
        .map(each -> SearchVerdicts.beside(each, first.score(), optimal.contains(group(each)))).toList();
    List<String> notes = optimal.contains(group(first)) ? List.of() : List.of(UNLISTED);
    return new Result(ranked, with(stats, counts, count(counts, optimal)), notes, null);
  }

  private static BigInteger count(Counts counts, Set<String> groups) {
    return groups.stream().map(key -> Objects.requireNonNull(counts.ties().get(key)).sequences())
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static void requireAgreement(boolean agree) {
    if (!agree) {
      throw new DisagreementException("the best design and the count of the best disagree, so nothing is proven");
    }
  }

  private static Stats with(Stats stats, Counts counts, @Nullable BigInteger optimal) {
    return new Stats(stats.backend(), stats.candidates(), stats.seconds(), stats.complete(), counts.covered(), optimal);
  }

  /** Whether the first design in the list has the value of the best groups, but for rounding. */
  private static boolean agree(ScoredDesign first, Counts counts) {
    return counts.ties().values().stream().anyMatch(tie -> tie.sequences().signum() > 0
        && Math.abs(first.score().value() - tie.value()) <= 2 * Rank.MARGIN * Math.abs(tie.value()));
  }

  private static String group(ScoredDesign scored) {
    Problem problem = scored.problem();
    return TieGroups.name(problem, MatrixKey.of(problem.model(), scored.design(), problem.k()));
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
