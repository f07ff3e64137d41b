package io.lagzero.screen.scanner;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Spectrum;
import io.lagzero.numeric.Cholesky;

/**
 * The last filter before the reference, which inverts the matrix. The bound is the criterion itself, less a margin that
 * grows with the matrix's condition, so that an ill-conditioned design is left to the reference.
 *
 * <p>The inverse at order r loses 10⁻¹⁵·r times the condition number, which is taken off the bound. Building the matrix
 * loses a small multiple of 10⁻¹⁶·N·c², where c is a channel's greatest code, and the ridge 10⁻⁹·N·QK·c² covers that.
 */
final class DenseBound {
  /** The relative error of an inverse is below this, times the order and the condition number. */
  private static final double ROUNDING = 1e-15;
  /** Beyond this trace of the scaled matrix's inverse, the matrix counts as singular. */
  private static final double SINGULAR = 1e10;

  private final ScanSetup scan;
  private final Criterion criterion;
  private final int order;
  /** Gives the matrix a unit diagonal, so that the units of the channels do not count as condition. */
  private final double[] scale;
  private final double[] scaled;
  /** The transposed inverse of the scaled matrix's factor. */
  private final double[] upper;

  DenseBound(ScanSetup scan, Criterion criterion) {
    this.scan = scan;
    this.criterion = criterion;
    order = scan.order;
    scale = new double[order];
    scaled = new double[order * order];
    upper = new double[order * order];
  }

  /**
   * A lower bound for a lower triangle, or NaN where there is none.
   *
   * @param enough a value beyond which a cheap bound is not refined
   */
  double estimation(double[] matrix, double enough) {
    for (int i = 0; i < order; i++) {
      scale[i] = 1 / Math.sqrt(matrix[i * order + i]);
      for (int j = 0; j <= i; j++) {
        scaled[i * order + j] = matrix[i * order + j] * scale[i] * scale[j];
      }
    }
    if (!Cholesky.factor(scaled, 0, order)) {
      return Double.NaN;
    }
    Cholesky.invertFactor(scaled, 0, order, upper);
    return bound(enough);
  }

  /** An entry of the scaled matrix's inverse. */
  private double inverse(int row, int column) {
    int from = Math.max(row, column);
    return Cholesky.dot(upper, row * order + from, column * order + from, order - from);
  }

  private double bound(double enough) {
    int first = scan.nuisance * scan.k;
    int size = order - first;
    double trace = 0;
    double variance = 0;
    for (int i = 0; i < order; i++) {
      double entry = inverse(i, i);
      trace += entry;
      variance += i < first ? 0 : entry * scale[i] * scale[i];
    }
    // The matrix has the trace of the identity, so order · trace is at least its condition number.
    double error = ROUNDING * order * order * trace;
    double p = criterion.allows().power();
    double phiA = variance / size * (1 - error);
    if (!(error < 0.5 && trace <= SINGULAR)) {
      return Double.NaN;
    } else if (p == 1 || (p > 1 && phiA > enough)) {
      return phiA; // Φ_p rises with p.
    }
    double[][] covariance = new double[size][size];
    for (int i = first; i < order; i++) {
      for (int j = first; j <= i; j++) {
        covariance[i - first][j - first] = inverse(i, j) * scale[i] * scale[j] / variance;
        covariance[j - first][i - first] = covariance[i - first][j - first];
      }
    }
    double[] values = Spectrum.ofMatrix(covariance, 0).eigenvalues();
    for (int i = 0; i < size; i++) {
      if (values[i] <= 2 * error) {
        return Double.NaN;
      }
      values[i] = 1 / (variance * (values[i] - error));
    }
    return criterion.value(Spectrum.of(values));
  }
}
