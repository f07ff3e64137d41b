package io.lagzero.theory;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Signature;
import io.lagzero.theory.exact.ExactOrder;
import io.lagzero.theory.exact.MatrixKey;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides what theory proves of a design. No rounded figure ever makes a design optimal. */
@Internal
public final class Verdicts {
  /** A design whose rounded value is further than this from the bound is not worth the exact test. */
  private static final double NEAR = 1e-9;

  private Verdicts() {}

  /** The verdict on a design, given its score by the reference. */
  public static Verdict of(Problem problem, Design design, Score score) {
    return CertifiedBound.tighten(problem, score, withoutTangent(problem, design, score), null);
  }

  /**
   * The verdict against which a file's claim is checked. It comes from the proof that the claim names, and from its
   * certificate, even if a better bound is known.
   */
  public static Verdict asClaimed(Problem problem, Design design, Score score, Verdict claimed) {
    Verdict plain = withoutTangent(problem, design, score);
    return plain.proof() == claimed.proof() ? plain
        : CertifiedBound.tighten(problem, score, plain, claimed.certificate());
  }

  /** Whether the verdict is "optimal", which is quicker to find than the verdict. */
  public static boolean isOptimal(Problem problem, Design design, Score score) {
    return withoutTangent(problem, design, score).isOptimal();
  }

  /** Does the work that all verdicts on a problem share, so that they need not wait for it. */
  public static void prepare(Problem problem) {
    if (problem.criterion().allows().isPhi()) {
      ScannerBound.least(problem);
    }
    CertifiedBound.of(problem, null);
  }

  private static Verdict withoutTangent(Problem problem, Design design, Score score) {
    Optional<String> violation = problem.constraints().violation(design);
    if (violation.isPresent()) {
      return Verdict.unknown(Proof.BREAKS_CONSTRAINT, "it breaks a constraint: " + violation.get());
    } else if (!problem.allowsTheorems()) {
      return ScannerBound.verdict(problem, design, score);
    } else if (score.spectrum().isSingular()) {
      return Verdict.bounded(Proof.SINGULAR, Reference.whySingular(problem, design), 0);
    }
    LowerBound bound = LowerBound.of(problem);
    boolean hopeless = problem.criterion().allows().isPhi() && score.value() > bound.phi() * (1 + NEAR);
    Verdict optimal = hopeless ? null : proof(bound, design);
    if (optimal != null) {
      return optimal;
    }
    double efficiency = Efficiency.beside(bound, score);
    // The scanner model's bound knows how few events the limits on gaps and runs allow.
    Verdict limited = problem.constraints().isNone() ? null : ScannerBound.verdict(problem, design, score);
    return limited != null && limited.efficiency() != null && limited.efficiency() > efficiency ? limited
        : VerdictReasons.comparedWith(bound.source(), efficiency);
  }

  private static @Nullable Verdict proof(LowerBound bound, Design design) {
    Problem problem = bound.problem();
    Model model = problem.model();
    if (model.hasBinaryForm(design)) {
      return SignatureProofs.verdict(bound, model.signature(design, problem.k()));
    } else if (!problem.criterion().allows().isPhi(Double.POSITIVE_INFINITY)) {
      return null;
    }
    // Rests cost trace, which only E can overlook.
    Signature best = Ideals.targets(Problem.hrf(problem.n(), problem.k()).withCriterion(Criterion.E)).get(0);
    return new ExactOrder(problem).compare(MatrixKey.of(model, design, problem.k()), MatrixKey.of(best)) == 0
        ? VerdictReasons.meets(Proof.MINORS_BOUND) : null;
  }
}
