package io.lagzero.workflow.verify;

import io.lagzero.criteria.Problem;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.workflow.Verification.Status;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rechecks what a result file says of the search behind it: the list, the counts and the notes. */
final class SearchChecks {
  static final String INCOMPLETE = "the search is incomplete, so it is not repeated";
  static final String OTHER_LAYOUT = "another release has cut this search into work units";

  private final ResultFile file;
  private final Stats stats;
  private final Findings findings;
  /** The search, if it can be repeated. */
  private final @Nullable SweepSpec spec;
  private final @Nullable Result repeated;

  private SearchChecks(ResultFile file, @Nullable Result repeated, Findings findings) {
    this.file = file;
    this.stats = file.stats();
    this.findings = findings;
    this.spec = RepeatedSearch.searchOf(file).orElse(null);
    this.repeated = repeated;
  }

  static void recheck(ResultFile file, List<ScoredDesign> designs, @Nullable Result repeated, Findings findings) {
    SearchChecks checks = new SearchChecks(file, repeated, findings);
    if (repeated != null) {
      new ListChecks(file, designs, findings).compareWith(repeated.designs());
    } else if (file.sweep() != null || file.stats().covered() != null) {
      checks.leaveOpen("list", "no design that the search examined is better than those listed");
    }
    checks.covered();
    checks.optimalCount();
    checks.complete();
    checks.candidates();
    checks.notes(RecordCheck.recheck(file, repeated, findings));
  }

  /** Records a claim that only the search could confirm. */
  private void leaveOpen(String claim, String statement) {
    SweepState state = file.sweep();
    if (spec != null) {
      findings.add(claim, Status.RESTS_ON_SEARCH, statement);
    } else if (state == null) {
      findings.unchecked(claim, "the file records no search that lagzero can repeat");
    } else {
      findings.unchecked(claim, RepeatedSearch.hasOurLayout(state) ? INCOMPLETE : OTHER_LAYOUT);
    }
  }

  private void covered() {
    BigInteger covered = stats.covered();
    if (covered == null) {
      return;
    }
    String fault = coverFault(covered);
    if (fault != null) {
      findings.check("covered", fault);
    } else if (repeated != null) {
      findings.check("covered", RecordCheck.differs("covered", covered, repeated.stats().covered()));
    } else {
      leaveOpen("covered", "the search accounted for " + covered + " sequences");
    }
  }

  private @Nullable String coverFault(BigInteger covered) {
    SweepState state = file.sweep();
    if (state == null && file.claims().isEmpty()) {
      return "the file does not say what was searched";
    }
    Problem problem = state != null ? state.spec().problem() : file.claims().get(0).problem();
    BigInteger all = BigInteger.valueOf(problem.model().types() + 1L).pow(problem.n());
    if (!file.claims().stream().allMatch(each -> each.problem().equals(problem))) {
      return "the designs do not all belong to the problem that was searched";
    }
    boolean possible = stats.complete() ? covered.equals(all) : covered.signum() >= 0 && covered.compareTo(all) <= 0;
    return possible ? null : "covered is " + covered + ", but there are " + all + " sequences";
  }

  private void optimalCount() {
    String claim = "optimal_count";
    BigInteger count = stats.optimalCount();
    BigInteger covered = stats.covered();
    BigInteger exact = repeated == null ? null : repeated.stats().optimalCount();
    if (count == null) {
      return;
    } else if (covered == null || !stats.complete()) {
      findings.check(claim, "only a complete exhaustive search has an optimal_count");
    } else if (count.compareTo(covered) > 0 || count.signum() < (file.claims().isEmpty() ? 0 : 1)) {
      findings.check(claim, "optimal_count cannot be " + count);
    } else if (repeated == null) {
      boolean ideal = spec != null && spec.kind() == SweepSpec.Kind.IDEAL;
      leaveOpen(claim, count + " sequences " + (ideal ? "are ideal" : "attain the optimum"));
    } else if (exact == null) {
      findings.unchecked(claim, "no exact comparison parts the best designs of the repeated search");
    } else if (RecordCheck.isOutdatedCount(file, exact)) {
      findings.outdated(claim, OutdatedRule.ROUNDED_ORDER,
          "it is " + exact + ", but the file says " + count + " by the rule of format 1");
    } else {
      findings.check(claim, RecordCheck.differs(claim, count, exact));
    }
  }

  private void complete() {
    if (repeated == null) {
      leaveOpen("complete", stats.complete() ? "all of the search was done" : "this shard alone was done");
    } else {
      findings.check("complete", RecordCheck.differs("complete", stats.complete(), repeated.stats().complete()));
    }
  }

  private void candidates() {
    if (spec != null && spec.kind() != SweepSpec.Kind.RANDOM) {
      findings.unchecked("candidates", "how many designs escape pruning varies from run to run");
    } else if (repeated == null) {
      leaveOpen("candidates", stats.candidates() + " designs were examined");
    } else {
      findings.check("candidates",
          RecordCheck.differs("candidates", stats.candidates(), repeated.stats().candidates()));
    }
  }

  /** A note is never read. It is true only if the repeated search writes the same one. */
  private void notes(List<String> ofRecord) {
    for (String note : file.notes()) {
      String quoted = '"' + note + '"';
      if (repeated != null && repeated.notes().contains(note)) {
        findings.add("note", Status.RECHECKED, quoted);
      } else if (repeated == null && spec != null && ofRecord.contains(note)) {
        findings.add("note", Status.RESTS_ON_SEARCH, quoted);
      } else if (repeated != null) {
        findings.unchecked("note", quoted + " is no note of the repeated search"
            + (repeated.notes().isEmpty() ? "" : ", which says \"" + String.join(" ", repeated.notes()) + '"'));
      } else {
        findings.unchecked("note", quoted);
      }
    }
  }
}
