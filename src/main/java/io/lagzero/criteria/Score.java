package io.lagzero.criteria;

/**
 * What the reference says of one design.
 *
 * @param spectrum the eigenvalues of the information matrix, on the 0/1 scale
 * @param value the value of the problem's criterion, combined with that for detection if the model weights it
 * @param rank the design's place under that criterion
 */
public record Score(Spectrum spectrum, double value, Rank rank) {
  /** The score of a spectrum under a criterion. */
  public static Score of(Spectrum spectrum, Criterion criterion) {
    return new Score(spectrum, criterion.value(spectrum), criterion.rank(spectrum));
  }

  /** Φ_A, or +∞ for a singular design. */
  public double phiA() {
    return Criterion.A.value(spectrum);
  }

  /** Φ_D, or +∞ for a singular design. */
  public double phiD() {
    return Criterion.D.value(spectrum);
  }

  /** Φ_E, or +∞ for a singular design. */
  public double phiE() {
    return Criterion.E.value(spectrum);
  }
}
