package io.lagzero.workflow.verify;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.family.Constructions;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.theory.Proof;
import io.lagzero.workflow.Verification.Status;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rechecks what a result file says of one design that the design alone decides, but for its verdict. */
final class DesignChecks {
  private final ResultFile.Claim claim;
  private final ScoredDesign scored;
  private final boolean formatOne;
  private final Findings findings;

  private DesignChecks(ResultFile.Claim claim, boolean formatOne, Findings findings) {
    this.claim = claim;
    this.scored = ScoredDesign.asClaimed(claim);
    this.formatOne = formatOne;
    this.findings = findings;
  }

  /** The design as the reference scores it, unless the sequence does not fit its problem. */
  static Optional<ScoredDesign> recheck(ResultFile.Claim claim, boolean formatOne, Findings findings) {
    try {
      claim.problem().check(claim.design());
    } catch (BadInputException e) {
      findings.check("sequence", String.valueOf(e.getMessage()));
      return Optional.empty();
    }
    findings.check("sequence", null);
    DesignChecks checks = new DesignChecks(claim, formatOne, findings);
    checks.figures();
    checks.constraints();
    checks.optimalUpToK();
    FamilyCheck.recheck(claim, findings);
    return Optional.of(checks.scored);
  }

  private void figures() {
    ResultFile.Claim own = ResultFile.Claim.of(scored);
    double tolerance = DesignComparison.tolerance(scored);
    double loose = Math.max(DesignComparison.LOOSE, tolerance);
    Double objective = claim.objective();
    if (objective != null) {
      compare("objective", objective, own.objective(), tolerance);
    }
    claim.phi().forEach((name, value) -> compare("phi." + name, value, phi(name), tolerance));
    claim.figures().forEach((name, value) -> compare("figures." + name, value, own.figures().get(name), loose));
  }

  private @Nullable Double phi(String name) {
    try {
      return Criterion.parse(name).value(scored.score().spectrum());
    } catch (BadInputException e) {
      return null;
    }
  }

  private void compare(String name, double claimed, @Nullable Double own, double tolerance) {
    if (own == null) {
      findings.unchecked("figure", "lagzero does not know the figure " + name);
    } else if (agrees(claimed, own, tolerance)) {
      findings.add("figure", Status.RECHECKED, name);
    } else {
      String fault = name + " is " + show(own) + ", but the file says " + show(claimed);
      OutdatedRule.figure(name, scored).filter(old -> formatOne && agrees(claimed, old.value(), tolerance))
          .ifPresentOrElse(old -> findings.outdated("figure", old.rule(), fault + " by the rule of format 1"),
              () -> findings.check("figure", fault));
    }
  }

  private static boolean agrees(double claimed, double own, double tolerance) {
    return Double.isFinite(own) ? Math.abs(claimed - own) <= tolerance * Math.abs(own) + Math.ulp(0.1)
        : !Double.isFinite(claimed);
  }

  private static String show(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "null";
  }

  /** A design whose verdict says that it breaks a constraint, as after scoring a file, does not claim to obey them. */
  private void constraints() {
    Optional<String> violation = claim.problem().constraints().violation(claim.design());
    if (claim.verdict().proof() == Proof.BREAKS_CONSTRAINT) {
      if (violation.isEmpty()) {
        findings.check("constraints", "the verdict says that it breaks a constraint, but it breaks none");
      }
    } else if (!claim.problem().constraints().isNone()) {
      findings.check("constraints", violation.orElse(null));
    }
  }

  private void optimalUpToK() {
    int claimed = claim.verdict().optimalUpToK();
    Problem problem = claim.problem();
    if (claimed == 0) {
      return;
    } else if (!problem.allowsTheorems() || !problem.constraints().isNone()) {
      findings.unchecked("optimal_up_to_k", "no theorem covers the scanner model or constraints at every K");
      return;
    }
    int own = Constructions.provenUpTo(problem, claim.design());
    findings.check("optimal_up_to_k",
        claimed == own ? null : "theory proves it optimal up to K = " + own + ", but the file says " + claimed);
  }
}
