package io.lagzero.theory;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Score;
import io.lagzero.design.Constraints;
import io.lagzero.numeric.BoundedCache;
import io.lagzero.theory.tangent.Certificate;
import io.lagzero.theory.tangent.TangentBound;
import org.jspecify.annotations.Nullable;

/** A problem's {@link TangentBound}, computed once however many designs and threads ask for it. */
final class CertifiedBound {
  /** In weaker noise, and without the limits that only a tangent sees, the {@link ScannerBound} is about as close. */
  private static final double STRONG_NOISE = 0.5;
  /** Under the paper's models, a limit that admits runs this long costs too little for a tangent to see. */
  private static final int LONG_RUN = 4;
  /** A file may mix designs of many lengths. */
  private static final BoundedCache<Request, CertifiedBound> KNOWN = new BoundedCache<>(256);

  private record Request(Problem problem, @Nullable Certificate given) {}

  private boolean computed;
  private double least;
  private @Nullable Certificate certificate;

  private CertifiedBound() {}

  /** The verdict by the tangent, if that says more than this one. Without a certificate, one is searched for. */
  static Verdict tighten(Problem problem, Score score, Verdict plain, @Nullable Certificate given) {
    Double known = plain.efficiency();
    if (known == null || plain.isOptimal() || !Double.isFinite(score.value())) {
      return plain;
    }
    CertifiedBound bound = of(problem, given);
    double efficiency = Math.min(1, bound.least / score.value());
    return efficiency > known
        ? VerdictReasons.comparedWith(Proof.TANGENT_BOUND, efficiency).withCertificate(bound.certificate) : plain;
  }

  /** The bound of a given certificate, or else of the one that the search finds. It is 0 if there is none. */
  static CertifiedBound of(Problem problem, @Nullable Certificate given) {
    CertifiedBound bound = new CertifiedBound();
    if (problem.criterion().allows().isPhi() && (given != null || isWorthSearching(problem))) {
      synchronized (KNOWN) {
        bound = KNOWN.get(new Request(problem, given), request -> new CertifiedBound());
      }
      bound.compute(problem, given);
    }
    return bound;
  }

  private static boolean isWorthSearching(Problem problem) {
    ScannerModel model = problem.model().asScanner();
    Constraints limits = problem.constraints();
    int longRun = problem.model().hasSignature() ? Math.min(problem.k(), LONG_RUN) : problem.k();
    return model.detection() > 0 || Math.abs(model.rho()) >= STRONG_NOISE || limits.minGap() > 0
        || limits.maxGap() < problem.k() || limits.maxRun() < longRun;
  }

  /** No admitted design has a smaller objective. */
  double least() {
    return least;
  }

  private synchronized void compute(Problem problem, @Nullable Certificate given) {
    if (!computed) {
      ScannerBoundShares layout = new ScannerBoundShares(problem, problem.criterion().allows().power());
      double[][] weights = layout.contrasts();
      double[] shares = layout.best();
      Certificate found = given != null ? given : TangentBound.search(problem, weights, shares).orElse(null);
      least = found == null ? 0 : TangentBound.least(problem, weights, shares, found) * (1 - ScannerBound.ROUNDING);
      certificate = found;
      computed = true;
    }
  }
}
