package io.lagzero.screen.scanner;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Spectrum;
import io.lagzero.engine.dense.CpuDense;
import java.util.Arrays;

/**
 * The last filter before the reference: it inverts waiting matrices as one batch. The bound is the criterion itself,
 * less a margin that grows with the matrix's condition, so that an ill-conditioned design is left to the reference.
 */
final class DenseBound {
  /** The relative error of an inverse is below this, times the order and the condition number. */
  private static final double ROUNDING = 1e-15;
  private static final int MOST_ENTRIES = 1 << 19;
  private static final int MOST_MATRICES = 512;

  private final ScanSetup scan;
  private final Criterion criterion;
  private final CpuDense dense;
  private final int order;
  private final double[] matrices;
  private final double[][] scales;
  private int count;

  DenseBound(ScanSetup scan, Criterion criterion, CpuDense dense) {
    this.scan = scan;
    this.criterion = criterion;
    this.dense = dense;
    order = scan.order;
    scales = new double[Math.max(1, Math.min(MOST_MATRICES, MOST_ENTRIES / (order * order)))][order];
    matrices = new double[scales.length * order * order];
  }

  int capacity() {
    return scales.length;
  }

  /** Queues a lower triangle, scaled to a unit diagonal so that the units of the channels do not count as condition. */
  void add(double[] matrix) {
    double[] scale = scales[count];
    int at = count++ * order * order;
    for (int i = 0; i < order; i++) {
      scale[i] = 1 / Math.sqrt(matrix[i * order + i]);
      for (int j = 0; j <= i; j++) {
        double entry = matrix[i * order + j] * scale[i] * scale[j];
        matrices[at + i * order + j] = entry;
        matrices[at + j * order + i] = entry;
      }
    }
  }

  /** Forgets the queue. */
  void clear() {
    count = 0;
  }

  /**
   * Empties the queue and gives a lower bound for each matrix, or NaN where there is none.
   *
   * @param enough for each, a value beyond which a cheap bound is not refined
   */
  double[] bounds(double[] enough) {
    double[] bounds = new double[count];
    double[] inverses = Arrays.copyOf(matrices, count * order * order);
    boolean[] inverted = dense.invert(inverses, order, count);
    Arrays.setAll(bounds, i -> inverted[i] ? bound(inverses, i * order * order, scales[i], enough[i]) : Double.NaN);
    clear();
    return bounds;
  }

  private double bound(double[] inverses, int at, double[] scale, double enough) {
    int first = scan.nuisance * scan.k;
    int size = order - first;
    double trace = 0;
    double variance = 0;
    for (int i = 0; i < order; i++) {
      double entry = inverses[at + i * order + i];
      trace += entry > 0 ? entry : Double.NaN;
      variance += i < first ? 0 : entry * scale[i] * scale[i];
    }
    // The matrix has the trace of the identity, so order · trace is at least its condition number.
    double error = ROUNDING * order * order * trace;
    double p = criterion.allows().power();
    double phiA = variance / size * (1 - error);
    if (!(error < 0.5)) {
      return Double.NaN;
    } else if (p == 1 || (p > 1 && phiA > enough)) {
      return phiA; // Φ_p rises with p.
    }
    double[][] covariance = new double[size][size];
    for (int i = first; i < order; i++) {
      for (int j = first; j < order; j++) {
        covariance[i - first][j - first] = inverses[at + i * order + j] * scale[i] * scale[j] / variance;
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
