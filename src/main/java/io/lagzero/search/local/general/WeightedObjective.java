package io.lagzero.search.local.general;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Rank;
import io.lagzero.screen.scanner.ScanSetup;
import java.util.Arrays;

/** A problem's whole objective, for the matrix of all channels: estimation and detection, each with its weight. */
final class WeightedObjective {
  /** An eigenvalue within this factor of the ridge is taken for zero. */
  private static final double NEAR_RIDGE = 4;

  private final ScanSetup scan;
  private final boolean traces;
  private final SurrogateCriterion estimation;
  private final SurrogateCriterion detection;
  private final double[] amplitudes;
  private final double[][] gradient;
  private final double ridge;
  private double value;

  WeightedObjective(ScanSetup scan, Criterion criterion) {
    this.scan = scan;
    traces = criterion.allows().byTraces();
    estimation = new SurrogateCriterion(criterion, scan.order, scan.nuisance * scan.k);
    detection = new SurrogateCriterion(criterion, scan.types, scan.nuisance);
    amplitudes = new double[scan.types * scan.types];
    gradient = new double[scan.order][scan.order];
    ridge = Arrays.stream(scan.ridge, scan.nuisance, scan.types).max().orElseThrow();
  }

  /** What a walk minimises; see {@link SurrogateCriterion}. */
  double cost(double[] matrix) {
    double weight = scan.detection;
    double cost = 0;
    value = 1;
    if (weight < 1) {
      cost = (1 - weight) * estimation.cost(matrix);
      value = weight == 0 ? estimation.value : Math.pow(estimation.value, 1 - weight);
    }
    if (weight > 0) {
      scan.amplitudes(matrix, amplitudes);
      cost += weight * detection.cost(amplitudes);
      value *= Math.pow(detection.value, weight);
    }
    return cost;
  }

  /** Close to the reference's rank of the last matrix. */
  Rank rank() {
    if (scan.detection < 1 && !(estimation.variance * NEAR_RIDGE * ridge < 1)) {
      return new Rank(Double.POSITIVE_INFINITY, estimation.variance); // It may only be weak, so order is kept.
    }
    // Equal traces must tie, whatever rounding the updates have left, for tr M² to decide.
    return traces ? Rank.of((float) value, estimation.tieBreak) : Rank.of(value, 0);
  }

  /** Γ, where a small change Δ of the matrix lowers the cost by tr ΓΔ. The arrays are reused. */
  double[][] gradient(double[] matrix) {
    for (double[] row : gradient) {
      Arrays.fill(row, 0);
    }
    if (scan.detection < 1) {
      estimation.addGradient(matrix, 1 - scan.detection, gradient);
    }
    if (scan.detection > 0) {
      double[][] small = new double[scan.types][scan.types];
      scan.amplitudes(matrix, amplitudes);
      detection.addGradient(amplitudes, scan.detection, small);
      for (int row = 0; row < scan.order; row++) {
        for (int v = 0; v < scan.types; v++) {
          double factor = small[row / scan.k][v] * scan.heights[row % scan.k];
          for (int j = 0; j < scan.k; j++) {
            gradient[row][v * scan.k + j] += factor * scan.heights[j];
          }
        }
      }
    }
    return gradient;
  }
}
