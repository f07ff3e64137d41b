package io.lagzero.theory;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.numeric.BoundedCache;

/**
 * A proven lower bound on the scanner model's objective over all admitted designs; docs/methods/scanner.md has the
 * proof. It is a product of a factor for the lags, from {@link ScannerBoundLags}, and one for the shares of the
 * types, from {@link ScannerBoundShares}.
 */
final class ScannerBound {
  /** Room for the rounding of the bound and of the score, whose contrasts may be ill-conditioned. */
  static final double ROUNDING = 1e-7;
  /** Commands ask about many designs of one problem in a row. */
  private static final BoundedCache<Problem, Double> LAST = new BoundedCache<>(1);

  private ScannerBound() {}

  /** The verdict on an admitted design in any model, given its score by the reference. It is never "optimal". */
  static Verdict verdict(Problem problem, Design design, Score score) {
    if (!Double.isFinite(score.value())) {
      return Verdict.bounded(Proof.SINGULAR, Reference.whySingular(problem, design), 0);
    } else if (!problem.criterion().allows().isPhi()) {
      return Verdict.unknown(Proof.NONE,
          "no bound is known for this criterion in the " + problem.model().label() + " model");
    }
    return VerdictReasons.comparedWith(Proof.SCANNER_BOUND, Math.min(1, least(problem) / score.value()));
  }

  /** No admitted design has a smaller objective. The criterion must be a Φ_p. */
  static double least(Problem problem) {
    return LAST.get(problem, ScannerBound::compute) * (1 - ROUNDING);
  }

  private static double compute(Problem problem) {
    ScannerModel model = problem.model().asScanner();
    double p = problem.criterion().allows().power();
    ScannerBoundShares shares = new ScannerBoundShares(problem, p);
    double weight = model.detection();
    double estimation = 0;
    if (weight < 1) {
      for (ScannerBoundLags lags : ScannerBoundLags.forEstimation(problem.n(), problem.k(), model.noise(), p)) {
        estimation = Math.max(estimation, lags.factor() * shares.least(lags.weights()));
      }
    }
    double detection = weight == 0 ? 1
        : shares.least(ScannerBoundLags.forDetection(problem.n(), model.canonicalHrf(problem.k()), model.noise()));
    return StrictMath.pow(estimation, 1 - weight) * StrictMath.pow(detection, weight);
  }
}
