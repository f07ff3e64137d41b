package io.lagzero.workflow;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Constraints;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.theory.Verdict;
import io.lagzero.theory.Verdicts;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rechecks what a result file says of one design, but for its verdict. */
final class VerifierFigures {
  /** Further figures pass through inverses, whose rounding the spectrum does not limit. */
  private static final double LOOSE = 1e-9;

  private VerifierFigures() {}

  /** The design as the reference scores it, unless the sequence does not fit its problem. */
  static Optional<ScoredDesign> recheck(ResultFile.Claim claim, VerifierFindings findings) {
    try {
      claim.problem().check(claim.design());
    } catch (BadInputException e) {
      findings.check("sequence", String.valueOf(e.getMessage()));
      return Optional.empty();
    }
    findings.check("sequence", null);
    ScoredDesign scored = claim.assess(claim.problem());
    ResultFile.Claim own = ResultFile.Claim.of(scored);
    Spectrum spectrum = scored.score().spectrum();
    double tolerance = tolerance(scored);
    // Format 1 has no field for the objective, and keeps it under the name of the criterion.
    String objective = claim.objective() == null ? claim.problem().criterion().label() : "";
    claim.phi().forEach((name, value) -> compare("phi." + name, value, name.equals(objective) ? own.objective()
        : own.phi().containsKey(name) ? own.phi().get(name) : phi(name, spectrum), tolerance, findings));
    claim.figures().forEach((name, value) ->
        compare(name, value, own.figures().get(name), Math.max(LOOSE, tolerance), findings));
    checkConstraints(scored, claim.verdict(), findings);
    return Optional.of(scored);
  }

  /** A result may list a design that breaks a constraint, as scoring a file does, but only if it says so. */
  private static void checkConstraints(ScoredDesign scored, Verdict claimed, VerifierFindings findings) {
    Constraints constraints = scored.problem().constraints();
    if (!constraints.isNone()) {
      findings.check("constraints",
          claimed.equals(scored.verdict()) ? null : constraints.violation(scored.design()).orElse(null));
    }
  }

  /** How far two correct computations of a design's criteria can differ, relative to their size. */
  static double tolerance(ScoredDesign scored) {
    Spectrum spectrum = scored.score().spectrum();
    return spectrum.isSingular() ? LOOSE
        : Math.min(1e-4, 10 * Verdicts.uncertainty(spectrum, scored.problem().n()));
  }

  private static @Nullable Double phi(String name, Spectrum spectrum) {
    try {
      return Criterion.parse(name).value(spectrum);
    } catch (BadInputException e) {
      return null;
    }
  }

  private static void compare(String name, double claimed, @Nullable Double own, double tolerance,
      VerifierFindings findings) {
    if (own == null) {
      findings.add("figure", Verification.Status.UNCHECKED, "lagzero does not know the figure " + name);
      return;
    }
    boolean equal = Double.isFinite(own) ? Math.abs(claimed - own) <= tolerance * Math.abs(own) + Math.ulp(0.1)
        : !Double.isFinite(claimed);
    findings.check("figure", equal ? null : name + " is " + show(own) + ", but the file says " + show(claimed));
  }

  private static String show(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "null";
  }
}
