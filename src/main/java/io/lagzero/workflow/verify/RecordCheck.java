package io.lagzero.workflow.verify;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.result.Invocation;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.workflow.Sweeps;
import io.lagzero.workflow.Verification.Status;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rechecks the {@code search} field. A file that does not follow from its record is false, but one that does is not
 * yet true: anyone can write a record and its digest, so only the repeated search confirms it.
 */
final class RecordCheck {
  private static final String CLAIM = "record";

  private final ResultFile file;
  private final SweepState state;
  private final Findings findings;

  private RecordCheck(ResultFile file, SweepState state, Findings findings) {
    this.file = file;
    this.state = state;
    this.findings = findings;
  }

  /** Records the finding, and returns the notes that follow from the record. */
  static List<String> recheck(ResultFile file, @Nullable Result repeated, Findings findings) {
    SweepState state = file.sweep();
    if (state == null) {
      return List.of();
    } else if (!RepeatedSearch.hasOurLayout(state)) {
      findings.unchecked(CLAIM, SearchChecks.OTHER_LAYOUT);
      return List.of();
    }
    return new RecordCheck(file, state, findings).recheck(repeated);
  }

  /**
   * Whether the record counts an optimum that its list lacks. Format 1 kept its lists by rounded values, and a search
   * that is resumed or merged from such a file inherits the list.
   */
  static boolean lacksOptimum(ResultFile file) {
    SweepState state = file.sweep();
    if (state == null || !RepeatedSearch.claimsExhaustion(file) || !RepeatedSearch.hasOurLayout(state)) {
      return false;
    }
    try {
      Result implied = implied(file, state, Sweeps.of(state.spec()));
      return implied.stats().optimalCount() != null && !implied.best().verdict().isOptimal();
    } catch (DisagreementException e) {
      // The finding on the record reports that.
      return false;
    }
  }

  private static Result implied(ResultFile file, SweepState state, Sweep sweep) {
    SweepRun run = new SweepRun(sweep, state.shard());
    run.absorb(state);
    return run.result(file.stats().backend());
  }

  private List<String> recheck(@Nullable Result repeated) {
    Sweep sweep = Sweeps.of(state.spec());
    Result implied;
    try {
      implied = implied(file, state, sweep);
    } catch (DisagreementException e) {
      findings.check(CLAIM, String.valueOf(e.getMessage()));
      return List.of();
    }
    String fault = Stream.of(differs("the number of work units", state.units(), sweep.units()), specFault(),
        statsFault(implied.stats()), listFault(implied)).filter(Objects::nonNull).findFirst().orElse(null);
    if (fault != null) {
      findings.check(CLAIM, fault);
    } else {
      confirm(repeated == null ? null : repeated.sweep());
    }
    return implied.notes();
  }

  private @Nullable String specFault() {
    SweepSpec spec = state.spec();
    return spec.kind() == SweepSpec.Kind.RANDOM || (spec.seed() == 0 && spec.count() == 0) ? null
        : "only a random search has a seed and a count";
  }

  private @Nullable String statsFault(Stats implied) {
    Stats stats = file.stats();
    // Only the search's own commands count nothing else: `design` may add the local search that came before.
    boolean more = file.madeBy() != Invocation.Kind.SEARCH && file.madeBy() != Invocation.Kind.MERGE
        && stats.candidates() > implied.candidates();
    boolean outdated = isOutdatedCount(file, implied.optimalCount());
    if (outdated) {
      findings.notes().add(OutdatedRule.ROUNDED_ORDER.note());
    }
    return Stream.of(differs("complete", stats.complete(), implied.complete()),
        more ? null : differs("candidates", stats.candidates(), implied.candidates()),
        differs("covered", stats.covered(), implied.covered()),
        outdated ? null : differs("optimal_count", stats.optimalCount(), implied.optimalCount()))
        .filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** Whether the file's count is not the exact one, but that of the groups which format 1 took for the best. */
  static boolean isOutdatedCount(ResultFile file, @Nullable BigInteger exact) {
    SweepState state = file.sweep();
    BigInteger count = file.stats().optimalCount();
    return OutdatedRule.appliesTo(file) && state != null && count != null && !count.equals(exact)
        && OutdatedRule.countedByRounding(state.spec().problem())
        && OutdatedRule.isSumOfSome(count, state.counts().ties().values().stream().map(Counts.Tie::sequences).toList());
  }

  private @Nullable String listFault(Result implied) {
    Problem problem = state.spec().problem();
    List<ResultFile.Claim> claims = file.claims();
    // Format 1 lists the leaders as they stand, where an exact comparison may order them otherwise.
    List<Design> designs = OutdatedRule.appliesTo(file)
        ? state.leaders().stream().map(SweepState.Leader::design).toList()
        : implied.designs().stream().map(ScoredDesign::design).toList();
    if (claims.size() != designs.size()) {
      return differs("the number of designs", claims.size(), designs.size());
    }
    return IntStream.range(0, claims.size())
        .filter(i -> !claims.get(i).problem().equals(problem) || !claims.get(i).design().equals(designs.get(i))
            || (claims.get(i).verdict().restsOnSearch() && !RepeatedSearch.claimsExhaustion(file)))
        .mapToObj(i -> "design " + (i + 1) + " or its verdict is not the one that the record of the search gives")
        .findFirst().orElse(null);
  }

  private void confirm(@Nullable SweepState again) {
    if (RepeatedSearch.searchOf(file).isEmpty()) {
      findings.unchecked(CLAIM, SearchChecks.INCOMPLETE);
    } else if (again == null) {
      findings.add(CLAIM, Status.RESTS_ON_SEARCH, "the search ended in the state that the file records");
    } else if (again.leaders().equals(state.leaders()) && again.shard().equals(state.shard())
        && again.counts().covered().equals(state.counts().covered())
        && again.counts().ties().equals(state.counts().ties())) {
      findings.check(CLAIM, null);
    } else {
      // A group that is not the best is counted only until the cut-off overtakes it, which varies from run to run.
      findings.unchecked(CLAIM, "the repeated search ended with other leaders or other tallies of near ties");
    }
  }

  static @Nullable String differs(String name, @Nullable Object claimed, @Nullable Object own) {
    return Objects.equals(claimed, own) ? null
        : name + " is " + claimed + " in the file, but " + own + " by the search";
  }
}
