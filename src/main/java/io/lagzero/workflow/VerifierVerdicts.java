package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.search.exhaustive.ExhaustiveSearch;
import io.lagzero.theory.ExactOrder;
import io.lagzero.theory.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rechecks the verdicts of a result file, against theory and against the best design known for each problem. */
final class VerifierVerdicts {
  /** Room for an efficiency that another machine or program has rounded otherwise. */
  private static final double SLACK = 1e-9;

  private final boolean searched;
  private final Map<Problem, ScoredDesign> optima;
  private final Map<Problem, ScoredDesign> best = new HashMap<>();
  /** The problems whose optimum the file claims to hold. */
  private final Set<Problem> settled;

  /**
   * Prepares the checks.
   *
   * @param claims what the file says
   * @param designs its designs, as the reference scores them
   * @param searched whether the file records a complete exhaustive search
   * @param optima the optima that a search has proven again
   */
  VerifierVerdicts(
      List<ResultFile.Claim> claims, List<ScoredDesign> designs, boolean searched, Map<Problem, ScoredDesign> optima) {
    this.settled = claims.stream().filter(claim -> claim.verdict().isOptimal()).map(ResultFile.Claim::problem)
        .collect(Collectors.toSet());
    this.searched = searched;
    this.optima = optima;
    Stream.concat(optima.values().stream(), designs.stream()).forEach(each -> offer(each));
  }

  /** Whether theory alone falls short of a claim that an exhaustive search could have proven. */
  static boolean needsSearch(Verdict claimed, ScoredDesign own, boolean searched) {
    return (claimed.restsOnSearch() || searched) && !implies(own.verdict(), claimed)
        && ExhaustiveSearch.estimate(own.problem(), 1).isPresent();
  }

  /** Records the finding on a claim, and returns the design with the strongest verdict that is confirmed. */
  ScoredDesign recheck(Verdict claimed, ScoredDesign own, VerifierFindings findings) {
    String fault = malformed(claimed);
    if (fault != null || !needsSearch(claimed, own, searched)) {
      boolean holds = findings.check("verdict", fault != null ? fault : againstTheory(claimed, own.verdict()));
      if (holds && !claimed.by().equals(own.verdict().by()) && !claimed.restsOnSearch()) {
        findings.add("reason", Verification.Status.UNCHECKED, "the verdict holds, but for another reason than the "
            + "file's: " + own.verdict().by());
      }
      return own;
    }
    ScoredDesign optimum = optima.get(own.problem());
    if (optimum == null && claimed.isOptimal()) {
      offerNeighbours(own);
    }
    fault = againstRival(claimed, own, best.getOrDefault(own.problem(), own));
    if (fault == null && optimum == null) {
      findings.add("verdict", Verification.Status.RESTS_ON_SEARCH, "it is " + describe(claimed)
          + " by exhaustive search; theory alone shows it " + describe(own.verdict()));
      return own;
    }
    return findings.check("verdict", fault) ? own.withVerdict(claimed.fromSearch()) : own;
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
   * A claim that gives lagzero's own reason must be what that reason gives. Any other, such as one of another release
   * or another program, need only follow from what is proven here.
   */
  private static @Nullable String againstTheory(Verdict claimed, Verdict own) {
    boolean same = claimed.status() == own.status() && Math.abs(floor(claimed) - floor(own)) <= SLACK;
    if (claimed.by().equals(own.by()) ? same : implies(own, claimed)) {
      return null;
    }
    return "the file says that it is " + describe(claimed) + ", but what is proven is that it is " + describe(own)
        + " (" + own.by() + ")";
  }

  private static boolean implies(Verdict own, Verdict claimed) {
    return claimed.isOptimal() ? own.isOptimal() : floor(claimed) <= floor(own) + SLACK;
  }

  private @Nullable String againstRival(Verdict claimed, ScoredDesign own, ScoredDesign rival) {
    double ratio = Double.isFinite(own.score().value()) ? rival.score().value() / own.score().value() : 0;
    if (claimed.restsOnSearch() && settled.contains(own.problem()) && floor(claimed) < ratio - SLACK) {
      return "the file says that it is " + describe(claimed) + ", but beside the file's optimum it has " + ratio;
    }
    boolean holds = !claimed.isOptimal() ? floor(claimed) <= ratio + SLACK
        : ratio >= 1 - SLACK && ExactOrder.compare(own.problem(), own.design(), rival.design()) <= 0;
    return holds ? null : "the file says that it is " + describe(claimed) + ", but its value is " + own.score().value()
        + ", and " + rival.design() + " is better, with " + rival.score().value();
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
    best.merge(design.problem(), design,
        (old, other) -> other.score().rank().compareTo(old.score().rank()) < 0 ? other : old);
  }

  private static double floor(Verdict verdict) {
    return Objects.requireNonNullElse(verdict.efficiency(), 0.0);
  }

  private static String describe(Verdict verdict) {
    return verdict.isOptimal() ? "optimal"
        : verdict.efficiency() == null ? "of unknown efficiency" : "of efficiency at least " + verdict.efficiency();
  }
}
