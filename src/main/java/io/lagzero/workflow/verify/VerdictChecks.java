package io.lagzero.workflow.verify;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Setting;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.SearchVerdicts;
import io.lagzero.theory.Efficiency;
import io.lagzero.theory.Proof;
import io.lagzero.theory.Verdict;
import io.lagzero.workflow.Verification.Status;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Rechecks the verdicts of a result file and their reasons, against theory and against the best design known for each
 * problem. A verdict that it returns is always derived here, and never copied from the file.
 */
final class VerdictChecks {
  /** Room for an efficiency that another machine or program has rounded otherwise. */
  private static final double SLACK = 1e-9;
  private static final String VERDICT = "verdict";
  private static final String REASON = "reason";

  private final ResultFile file;
  private final Map<Problem, ScoredDesign> optima;
  private final Map<Problem, ScoredDesign> best = new HashMap<>();
  /** The problems whose optimum the file claims to hold. */
  private final Set<Problem> settled;
  /** Whether the file has format 1, and its own record shows that it took another design for the optimum. */
  private final boolean misranked;

  /**
   * Prepares the checks.
   *
   * @param file what is claimed
   * @param designs its designs, as the reference scores them
   * @param optima the optima that a search has proven again
   */
  VerdictChecks(ResultFile file, List<ScoredDesign> designs, Map<Problem, ScoredDesign> optima) {
    this.file = file;
    this.optima = optima;
    this.settled = file.claims().stream().filter(claim -> claim.verdict().isOptimal()).map(ResultFile.Claim::problem)
        .collect(Collectors.toSet());
    this.misranked = OutdatedRule.appliesTo(file) && RecordCheck.lacksOptimum(file);
    best.putAll(optima);
    Set<Problem> searched = problemsToSearch(file, designs);
    designs.stream().filter(design -> searched.contains(design.problem())).forEach(this::offer);
  }

  /** The problems with a verdict that only an exhaustive search can confirm. */
  static Set<Problem> problemsToSearch(ResultFile file, List<ScoredDesign> designs) {
    Set<Problem> problems = new LinkedHashSet<>();
    for (int i = 0; i < designs.size(); i++) {
      if (needsSearch(file, file.claims().get(i).verdict(), designs.get(i))) {
        problems.add(designs.get(i).problem());
      }
    }
    return problems;
  }

  /** A verdict that names no proof may owe what theory cannot give to the search that its file records. */
  private static boolean needsSearch(ResultFile file, Verdict claimed, ScoredDesign own) {
    boolean owed =
        claimed.proof() == Proof.UNSTATED && RepeatedSearch.claimsExhaustion(file) && !implies(own.verdict(), claimed);
    return (owed || claimed.restsOnSearch() || claimed.proof() == Proof.EXHAUSTIVE_SEARCH)
        && RepeatedSearch.isSearchable(own.problem());
  }

  /** Records the findings on a claim, and returns the design with the strongest verdict that is confirmed. */
  ScoredDesign recheck(Verdict claimed, ScoredDesign own, Findings findings) {
    String fault = malformed(claimed);
    if (fault == null && needsSearch(file, claimed, own)) {
      return againstSearch(claimed, own, findings);
    } else if (findings.check(VERDICT, fault != null ? fault : againstTheory(claimed, own.verdict()))) {
      reason(claimed, own.verdict(), findings);
    }
    return own;
  }

  /** The design with the verdict that it has if the file's search holds. */
  ScoredDesign trustingSearch(Verdict claimed, ScoredDesign own) {
    return needsSearch(file, claimed, own)
        ? own.withVerdict(besideBest(own, claimed.isOptimal() && !misranked)) : own;
  }

  private static @Nullable String malformed(Verdict claimed) {
    Double efficiency = claimed.efficiency();
    boolean fits = switch (claimed.status()) {
      case OPTIMAL -> efficiency != null && efficiency == 1;
      case BOUNDED -> efficiency != null && efficiency >= 0 && efficiency <= 1
          && !(claimed.restsOnSearch() && efficiency == 1);
      case UNKNOWN -> efficiency == null;
    };
    return fits ? null : "the status " + claimed.status().label() + " cannot have the efficiency " + efficiency;
  }

  /**
   * A claim that names lagzero's own proof must be what that proof gives. Any other, such as one of another release or
   * another program, need only follow from what is proven here.
   */
  private static @Nullable String againstTheory(Verdict claimed, Verdict own) {
    boolean same = claimed.status() == own.status() && floor(claimed) >= floor(own) - SLACK;
    if (implies(own, claimed) && (same || claimed.proof() != own.proof())) {
      return null;
    }
    return "the file says that it is " + describe(claimed) + ", but what is proven is that it is " + describe(own)
        + " (" + own.by() + ")";
  }

  /** An efficiency of 1 is optimality, for which there is no slack. */
  private static boolean implies(Verdict own, Verdict claimed) {
    return claimed.isOptimal() ? own.isOptimal() : floor(claimed) <= floor(own) + (floor(claimed) < 1 ? SLACK : 0);
  }

  /** The reason of a verdict that holds is true if it is the one derived here, in its identifier and its words. */
  private static void reason(Verdict claimed, Verdict own, Findings findings) {
    if (contradictsItself(claimed)) {
      findings.check(REASON, contradiction(claimed));
    } else if (claimed.proof() == own.proof() && claimed.by().equals(own.by())) {
      findings.check(REASON, null);
    } else {
      findings.unchecked(REASON, "the verdict holds, but for another reason than the file's: " + own.by());
    }
  }

  private static boolean contradictsItself(Verdict claimed) {
    return claimed.proof() != Proof.UNSTATED && claimed.restsOnSearch() != (claimed.proof() == Proof.EXHAUSTIVE_SEARCH);
  }

  private static String contradiction(Verdict claimed) {
    return "the proof is " + claimed.proof().label() + ", but rests_on_search is " + claimed.restsOnSearch();
  }

  private ScoredDesign againstSearch(Verdict claimed, ScoredDesign own, Findings findings) {
    boolean repeated = optima.containsKey(own.problem());
    if (!repeated && claimed.isOptimal()) {
      offerNeighbours(own);
    }
    ScoredDesign rival = best.getOrDefault(own.problem(), own);
    DesignComparison comparison = DesignComparison.of(own, rival);
    Verdict derived = besideBest(own, comparison == DesignComparison.EQUAL && (repeated || claimed.isOptimal()));
    String fault = claimed.isOptimal() ? notOptimal(own, rival, comparison) : notSoEfficient(claimed, own, rival);
    if (fault != null && isOutdatedEfficiency(claimed, own, rival)) {
      findings.outdated(VERDICT, OutdatedRule.MS_EFFICIENCY, "beside the optimum it is " + describe(derived)
          + ", but the file says " + claimed.efficiency() + " by the rule of format 1");
    } else if (fault != null) {
      findings.check(VERDICT, fault);
      return own;
    } else if (claimed.isOptimal() && comparison == DesignComparison.UNDECIDED) {
      findings.unchecked(VERDICT, "no exact comparison parts it from " + rival.design());
    } else if (repeated) {
      findings.check(VERDICT, null);
      reason(claimed, derived, findings);
    } else if (claimed.isOptimal() && misranked) {
      findings.outdated(VERDICT, OutdatedRule.ROUNDED_ORDER,
          "the file calls it optimal, but its search counted a better design, which " + Setting.RERUN + " names");
    } else {
      leaveOpen(claimed, own.verdict(), derived, findings);
    }
    return repeated ? own.withVerdict(derived) : own;
  }

  /** A verdict that rests on the search takes its reason with it, if that is the one which the search gives. */
  private static void leaveOpen(Verdict claimed, Verdict theory, Verdict derived, Findings findings) {
    boolean implied = implies(theory, claimed);
    if (implied) {
      findings.check(VERDICT, null);
    } else {
      findings.add(VERDICT, Status.RESTS_ON_SEARCH,
          "it is " + describe(claimed) + " by exhaustive search; theory alone shows it " + describe(theory));
    }
    if (contradictsItself(claimed)) {
      findings.check(REASON, contradiction(claimed));
    } else if (claimed.proof() != derived.proof() || !claimed.by().equals(derived.by())) {
      findings.unchecked(REASON, "the file gives another reason than this: " + derived.by());
    } else if (implied) {
      findings.add(REASON, Status.RESTS_ON_SEARCH, claimed.by());
    }
  }

  private Verdict besideBest(ScoredDesign own, boolean ties) {
    return SearchVerdicts.beside(own, best.getOrDefault(own.problem(), own).score(), ties).verdict();
  }

  private @Nullable String notOptimal(ScoredDesign own, ScoredDesign rival, DesignComparison comparison) {
    if (!comparison.isWorse()) {
      return null;
    }
    String fault = "the file says that it is optimal, but ";
    if (comparison == DesignComparison.WORSE) {
      return fault + beaten(own, rival);
    }
    return fault + rival.design() + " is better" + DesignComparison.BY_EXACT_COMPARISON
        + (OutdatedRule.appliesTo(file) ? "; the release that wrote the file compared rounded values" : "");
  }

  /** Beside the optimum, the efficiency is known. Beside any other design, it is only limited. */
  private @Nullable String notSoEfficient(Verdict claimed, ScoredDesign own, ScoredDesign rival) {
    Problem problem = own.problem();
    boolean optimum = settled.contains(problem) || optima.containsKey(problem);
    double efficiency = Efficiency.beside(problem, own.score(), rival.score());
    String fault = "the file says that it is " + describe(claimed) + ", but ";
    if (floor(claimed) > efficiency + SLACK) {
      return fault + (optimum ? "beside the optimum it has " + efficiency : beaten(own, rival));
    }
    return optimum && claimed.proof() == Proof.EXHAUSTIVE_SEARCH && floor(claimed) < efficiency - SLACK
        ? fault + "beside the optimum it has " + efficiency : null;
  }

  private boolean isOutdatedEfficiency(Verdict claimed, ScoredDesign own, ScoredDesign rival) {
    return OutdatedRule.appliesTo(file) && own.problem().criterion().allows().byTraces() && !claimed.isOptimal()
        && Math.abs(floor(claimed) - rival.score().value() / own.score().value()) <= SLACK;
  }

  private static String beaten(ScoredDesign own, ScoredDesign rival) {
    return "its value is " + own.score().value() + ", and " + rival.design() + " is better, with "
        + rival.score().value();
  }

  /** Changing one symbol is no search, but it exposes most designs that are falsely called optimal. */
  private void offerNeighbours(ScoredDesign own) {
    Problem problem = own.problem();
    if (own.design().equals(best.getOrDefault(problem, own).design())) {
      int symbols = problem.model().types() + 1;
      for (int change = 0; change < problem.n() * symbols; change++) {
        byte[] changed = own.design().symbols();
        changed[change / symbols] = (byte) (change % symbols);
        offer(ScoredDesign.assess(problem, Design.of(changed), ""));
      }
    }
  }

  private void offer(ScoredDesign design) {
    best.merge(design.problem(), design, (old, other) -> DesignComparison.of(old, other).isWorse() ? other : old);
  }

  private static double floor(Verdict verdict) {
    return Objects.requireNonNullElse(verdict.efficiency(), 0.0);
  }

  private static String describe(Verdict verdict) {
    return verdict.isOptimal() ? "optimal"
        : verdict.efficiency() == null ? "of unknown efficiency" : "of efficiency at least " + verdict.efficiency();
  }
}
