package io.lagzero.workflow.verify;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Constraints;
import io.lagzero.engine.Backend;
import io.lagzero.result.Invocation;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.json.SweepJson;
import io.lagzero.search.Monitor;
import io.lagzero.workflow.Verification;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rechecks results with the reference alone. Only a search that is run again uses a back end. A claim is true only if
 * it was recomputed: one that merely agrees with the rest of its file rests on the search, or is unchecked.
 */
public final class Verifier {
  private static final String REST = "all else";

  private final ResultFile file;
  private final List<ScoredDesign> designs = new ArrayList<>();
  /** The findings that no search can change. */
  private final Findings settled = new Findings();

  private Verifier(ResultFile file) {
    this.file = file;
    for (int i = 0; i < file.claims().size(); i++) {
      DesignChecks.recheck(file.claims().get(i), OutdatedRule.appliesTo(file), settled.about(i + 1))
          .ifPresent(designs::add);
    }
    if (allFit()) {
      new ListChecks(file, designs, settled).order();
    }
  }

  /** Rechecks every claim that needs no search, and lists those that do. */
  public static Verification verify(ResultFile file) {
    return new Verifier(file).conclude(RepeatedSearch.NONE);
  }

  /** Checks plain designs. They claim only to obey their constraints, and count as proven if each is optimal. */
  public static Verification verify(List<ScoredDesign> designs) {
    Findings findings = new Findings();
    for (int i = 0; i < designs.size(); i++) {
      Constraints constraints = designs.get(i).problem().constraints();
      if (!constraints.isNone()) {
        findings.about(i + 1).check("constraints", constraints.violation(designs.get(i).design()).orElse(null));
      }
    }
    return new Verification(designs, findings.all(),
        !designs.isEmpty() && designs.stream().allMatch(each -> each.verdict().isOptimal()));
  }

  /** Rechecks a file and repeats its searches. The claims of one that the monitor stops stay unconfirmed. */
  public static Verification rerun(ResultFile file, Backend backend, Monitor monitor) {
    Verifier verifier = new Verifier(file);
    Verification alone = verifier.conclude(RepeatedSearch.NONE);
    // A search can take days, and nothing that it finds could save a file that is already shown to be false.
    return !alone.holds() ? alone : verifier.conclude(
        RepeatedSearch.run(file, VerdictChecks.problemsToSearch(file, verifier.designs), backend, monitor));
  }

  /** Adds to the findings on a file those on its designs under another problem, which then decide what is proven. */
  public static Verification rescored(Verification stated, List<ScoredDesign> designs) {
    Verification asked = verify(designs);
    return new Verification(asked.designs(),
        Stream.concat(stated.findings().stream(), asked.findings().stream()).toList(), asked.proven(), stated.notes());
  }

  /** The findings on a file whose record of the search does not match its digest. */
  public static Verification damaged(SweepJson.Damaged damage) {
    Findings findings = new Findings();
    findings.check("record", String.valueOf(damage.getMessage()));
    findings.unchecked(REST, "a file with a damaged record is read no further");
    return new Verification(List.of(), findings.all(), false);
  }

  /** The designs of a file that holds, with the verdicts that they have if its search is taken on trust. */
  public static List<ScoredDesign> trustingSearch(ResultFile file, Verification found) {
    List<ScoredDesign> designs = found.designs();
    VerdictChecks verdicts = new VerdictChecks(file, designs, Map.of());
    return IntStream.range(0, designs.size())
        .mapToObj(i -> verdicts.trustingSearch(file.claims().get(i).verdict(), designs.get(i))).toList();
  }

  private boolean allFit() {
    return designs.size() == file.claims().size();
  }

  private Verification conclude(RepeatedSearch repetition) {
    Findings findings = settled.copy();
    List<ScoredDesign> confirmed = designs;
    if (allFit()) {
      SearchChecks.recheck(file, designs, repetition.result(), findings);
      confirmed = recheckVerdicts(repetition, findings);
      listUncheckable(findings);
    } else {
      findings.unchecked(REST, "a sequence does not fit its problem");
    }
    for (int place : file.altered()) {
      findings.about(place).check("checksum", (place == 0 ? "the stats" : "the sequence, its verdict or its family")
          + " changed after the file was written");
    }
    return new Verification(confirmed, findings.all(), allFit() && isProven(confirmed), List.copyOf(findings.notes()));
  }

  private List<ScoredDesign> recheckVerdicts(RepeatedSearch repetition, Findings findings) {
    VerdictChecks verdicts = new VerdictChecks(file, designs, repetition.optima());
    List<ScoredDesign> confirmed = new ArrayList<>();
    for (int i = 0; i < designs.size(); i++) {
      confirmed.add(verdicts.recheck(file.claims().get(i).verdict(), designs.get(i), findings.about(i + 1)));
    }
    return confirmed;
  }

  /** Each problem needs a proven optimum, and each design that the file calls optimal must be proven so. */
  private boolean isProven(List<ScoredDesign> confirmed) {
    Map<Problem, Boolean> proven = new HashMap<>();
    for (int i = 0; i < confirmed.size(); i++) {
      boolean optimal = confirmed.get(i).verdict().isOptimal();
      if (!optimal && file.claims().get(i).verdict().isOptimal()) {
        return false;
      }
      proven.merge(confirmed.get(i).problem(), optimal, Boolean::logicalOr);
    }
    return !proven.isEmpty() && !proven.containsValue(false);
  }

  /** One finding stands for a field of all designs, so that a long list does not bury the findings that matter. */
  private void listUncheckable(Findings findings) {
    String given = "as the user gave it; nothing can recompute that";
    uncheckedIfAny(findings, "tr", given,
        claim -> claim.legend().tr() != null || claim.problem().model().settings().isPresent());
    uncheckedIfAny(findings, "type_names", given, claim -> !claim.legend().typeNames().isEmpty());
    uncheckedIfAny(findings, "duration", given, claim -> claim.problem().constraints().duration() != null);
    String history = "how the file was made cannot be recomputed";
    uncheckedIfAny(findings, "origin", history, claim -> !claim.origin().isEmpty());
    uncheckedIfAny(findings, "member", history, claim -> claim.member() != null && !claim.member().choice().isEmpty());
    if (!file.command().isEmpty() || file.madeBy() != Invocation.Kind.OTHER) {
      findings.unchecked("command", history);
    }
    findings.unchecked("stats", "the back end and the time cannot be recomputed");
  }

  private void uncheckedIfAny(Findings findings, String field, String why, Predicate<ResultFile.Claim> hasField) {
    if (file.claims().stream().anyMatch(hasField)) {
      findings.unchecked(field, why);
    }
  }
}
