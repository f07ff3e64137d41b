package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.SweepSpec;
import io.lagzero.result.SweepState;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.theory.Verdict;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rechecks what a result file says of the search behind it: the list, the counts and the record of work. */
final class VerifierSearch {
  private static final Set<String> SWEEP_COMMANDS = Set.of("search", "merge");
  private static final Set<String> RANKING_COMMANDS = Set.of("search", "design", "merge");

  private final ResultFile file;
  private final List<ScoredDesign> designs;
  private final VerifierFindings findings;
  private final @Nullable SweepState state;
  private final Stats stats;

  VerifierSearch(ResultFile file, List<ScoredDesign> designs, VerifierFindings findings) {
    this.file = file;
    this.designs = designs;
    this.findings = findings;
    this.state = file.sweep();
    this.stats = file.stats();
  }

  /** Whether the file says that a search for the optimum has covered every sequence. */
  boolean isExhaustive() {
    return stats.complete() && stats.covered() != null
        && (state == null || state.spec().kind() == SweepSpec.Kind.EXHAUSTIVE);
  }

  /** Checks all that needs no search. */
  void recheck() {
    if (designs.size() > 1 && (state != null || stats.covered() != null || RANKING_COMMANDS.contains(command()))) {
      findings.check("order", disorder());
    }
    if (stats.covered() != null || stats.optimalCount() != null) {
      findings.check("covered", miscount());
    }
    if (state != null) {
      checkRecord(state);
    } else {
      findings.add("stats", Verification.Status.UNCHECKED, "only a random or exhaustive search records its work, so "
          + "the number of candidates cannot be recomputed");
    }
  }

  /** Repeats the searches that claims rest on, as far as {@code search} does so, and returns the optima it proves. */
  Map<Problem, ScoredDesign> repeat(Function<SweepSpec, Optional<Result>> search) {
    Map<Problem, ScoredDesign> optima = new HashMap<>();
    Consumer<Result> note = result -> {
      if (result.stats().complete() && !result.designs().isEmpty() && result.best().verdict().isOptimal()) {
        optima.put(result.best().problem(), result.best());
      }
    };
    if (state != null && !state.done().equals(state.shard().of(state.units()))) {
      findings.add("list", Verification.Status.UNCHECKED, "the search is incomplete, so its list proves nothing");
    } else if (state != null || (isExhaustive() && !designs.isEmpty())) {
      SweepSpec spec = state != null ? state.spec() : SweepSpec.exhaustive(designs.get(0).problem(), designs.size());
      Optional<Result> again = search.apply(spec);
      again.ifPresent(note);
      compare(spec, again);
    } else {
      IntStream.range(0, designs.size())
          .filter(i -> VerifierVerdicts.needsSearch(file.claims().get(i).verdict(), designs.get(i), false))
          .mapToObj(i -> SweepSpec.exhaustive(designs.get(i).problem(), 1)).distinct()
          .forEach(spec -> search.apply(spec).ifPresent(note));
    }
    return optima;
  }

  private String command() {
    return file.command().size() > 1 ? file.command().get(1) : "";
  }

  private void compare(SweepSpec spec, Optional<Result> repeated) {
    BigInteger count = stats.optimalCount();
    if (repeated.isEmpty()) {
      findings.add("list", Verification.Status.RESTS_ON_SEARCH, "no design that the " + spec.kind().label()
          + " search examined is better than those listed");
      if (count != null) {
        findings.add("optimal_count", Verification.Status.RESTS_ON_SEARCH, count + " sequences "
            + (spec.kind() == SweepSpec.Kind.IDEAL ? "are ideal" : "attain the optimum"));
      }
      return;
    }
    List<ScoredDesign> again = repeated.get().designs();
    findings.check("list", again.size() != designs.size()
        ? "the search gives " + again.size() + " designs, but the file lists " + designs.size()
        : IntStream.range(0, again.size()).filter(i -> order(designs.get(i), again.get(i)) != 0).mapToObj(i ->
            "in place " + (i + 1) + " the search gives " + again.get(i).design() + ", with the value "
            + again.get(i).score().value()).findFirst().orElse(null));
    if (count != null) {
      findings.check("optimal_count", differs("optimal_count", count, repeated.get().stats().optimalCount()));
    }
  }

  private @Nullable String disorder() {
    Map<Problem, ScoredDesign> last = new HashMap<>();
    Set<Map.Entry<Problem, Design>> seen = new HashSet<>();
    for (int i = 0; i < designs.size(); i++) {
      ScoredDesign each = designs.get(i);
      Problem problem = each.problem();
      ScoredDesign before = last.put(problem, each);
      if (before != null && order(before, each) > 0) {
        return "design " + (i + 1) + " is better than the one before it, but a search lists the best first";
      } else if (!seen.add(Map.entry(problem, problem.model().symmetry().canonical(each.design())))) {
        return "design " + (i + 1) + " repeats an earlier one, up to symmetry";
      }
    }
    return null;
  }

  /** Compares two designs, and counts values within rounding as equal. */
  private static int order(ScoredDesign left, ScoredDesign right) {
    double tolerance = 1 + Math.max(VerifierFigures.tolerance(left), VerifierFigures.tolerance(right));
    Rank first = left.score().rank();
    Rank second = right.score().rank();
    int order = order(first.value(), second.value(), tolerance);
    return order != 0 ? order : order(first.tieBreak(), second.tieBreak(), tolerance);
  }

  private static int order(double left, double right, double tolerance) {
    return left > right * tolerance ? 1 : left * tolerance < right ? -1 : 0;
  }

  private @Nullable String miscount() {
    BigInteger covered = stats.covered();
    BigInteger count = stats.optimalCount();
    if (covered == null || (count != null && !stats.complete())) {
      return "only a complete exhaustive search has an optimal_count";
    } else if (state == null && designs.isEmpty()) {
      return "the file does not say what was searched";
    }
    Problem problem = state != null ? state.spec().problem() : designs.get(0).problem();
    BigInteger all = BigInteger.valueOf(problem.model().types() + 1L).pow(problem.n());
    if (!designs.stream().allMatch(each -> each.problem().equals(problem))) {
      return "the designs do not all belong to the problem that was searched";
    } else if (stats.complete() ? !covered.equals(all) : covered.signum() < 0 || covered.compareTo(all) > 0) {
      return "covered is " + covered + ", but there are " + all + " sequences";
    } else if (count != null && (count.compareTo(all) > 0 || count.signum() < (designs.isEmpty() ? 0 : 1))) {
      return "optimal_count cannot be " + count;
    }
    return null;
  }

  /** The record has a digest, so whatever follows from it shows a change to the rest of the file. */
  private void checkRecord(SweepState record) {
    Sweep sweep = Sweeps.of(record.spec());
    if (!sweep.layout().equals(record.layout())) {
      findings.add("record", Verification.Status.UNCHECKED, "another release has cut this search into work units");
      return;
    }
    SweepRun run = new SweepRun(sweep, record.shard());
    run.absorb(record);
    Result implied = run.result(stats.backend());
    Stream<@Nullable String> faults = Stream.of(
        differs("the number of work units", record.units(), sweep.units()),
        differs("complete", stats.complete(), implied.stats().complete()),
        // Only the search's own commands count nothing else: `design` adds the local search that came before.
        !SWEEP_COMMANDS.contains(command()) && stats.candidates() > implied.stats().candidates() ? null
            : differs("candidates", stats.candidates(), implied.stats().candidates()),
        differs("covered", stats.covered(), implied.stats().covered()),
        differs("optimal_count", stats.optimalCount(), implied.stats().optimalCount()),
        differs("the number of designs", designs.size(), implied.designs().size()),
        IntStream.range(0, Math.min(designs.size(), implied.designs().size()))
            .filter(i -> !follows(file.claims().get(i), implied.designs().get(i)))
            .mapToObj(i -> "design " + (i + 1) + " or its verdict is not the one that the record of the search gives")
            .findFirst().orElse(null));
    findings.check("record", faults.filter(Objects::nonNull).findFirst().orElse(null));
  }

  private static boolean follows(ResultFile.Claim claim, ScoredDesign implied) {
    Verdict claimed = claim.verdict();
    Verdict own = implied.verdict();
    return claim.problem().equals(implied.problem()) && claim.design().equals(implied.design())
        && (!(claimed.restsOnSearch() || own.restsOnSearch()) || (claimed.status() == own.status() && Math.abs(
            Objects.requireNonNullElse(claimed.efficiency(), 0.0) - Objects.requireNonNullElse(own.efficiency(), 0.0))
            <= Rank.MARGIN));
  }

  private static @Nullable String differs(String name, @Nullable Object claimed, @Nullable Object own) {
    return Objects.equals(claimed, own) ? null
        : name + " is " + claimed + " in the file, but " + own + " by the search";
  }
}
