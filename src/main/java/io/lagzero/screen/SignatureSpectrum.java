package io.lagzero.screen;

import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Internal;
import io.lagzero.design.Signature;

/** Eigenvalues from a signature, which spares the reference's N·K² work. */
@Internal
public final class SignatureSpectrum {
  private SignatureSpectrum() {}

  /**
   * The spectrum of a design of the hrf model, or of a contrast design without rests. The reference, too, rounds each
   * entry once from an exact fraction, so both give the same bits.
   */
  public static Spectrum of(Signature signature) {
    double[][] matrix = new double[signature.k()][signature.k()];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < matrix.length; column++) {
        matrix[row][column] = (double) signature.scaledEntry(Math.abs(row - column)) / (4.0 * signature.n());
      }
    }
    return Spectrum.ofMatrix(matrix, signature.n());
  }
}
