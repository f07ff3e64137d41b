package io.lagzero.theory.exact;

import io.lagzero.criteria.Model;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;

/** Names the information matrix of a design of a circulant model. Equal keys mean equal spectra. */
public sealed interface MatrixKey {
  /** The matrix Toeplitz(C) − (a²/N)·J of the sequences without rests that have a signature. */
  record OfSignature(Signature signature) implements MatrixKey {}

  /** The matrix of a {@code contrast} design with rests, by the first member of its class. */
  record WithRests(Design canonical, int k) implements MatrixKey {}

  /** The key of a design under {@code contrast}, or under any model that equals {@code hrf}. */
  static MatrixKey of(Model model, Design design, int k) {
    return model.hasBinaryForm(design) ? of(model.signature(design, k))
        : new WithRests(model.symmetry().canonical(design), k);
  }

  /** With a = 0, negating the odd lags gives a similar matrix, so the first that is not zero is made positive. */
  static OfSignature of(Signature signature) {
    int sign = signature.rowSum() == 0 ? 0 : 1;
    int[] correlations = new int[signature.k()];
    for (int lag = 0; lag < correlations.length; lag++) {
      int correlation = signature.correlation(lag);
      sign = sign == 0 && lag % 2 == 1 ? Integer.signum(correlation) : sign;
      correlations[lag] = lag % 2 == 1 ? sign * correlation : correlation;
    }
    return new OfSignature(new Signature(signature.n(), signature.rowSum(), correlations));
  }
}
