package io.lagzero.screen.values;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.screen.scanner.ScanSetup;
import java.util.Arrays;

/**
 * The values of contrast and scanner designs, from the matrix of all channels and from that of the canonical HRF's
 * amplitudes. kernels/dense_values.cl does the same.
 */
final class DenseValues implements Evaluator {
  /** The reference takes an eigenvalue for 0 below 10⁻¹²·N, whatever the scale of the contrasts. */
  private static final double LEAST_SQUARED_CODE = 1e-6;

  private final ScanSetup scan;
  private final boolean ternary;
  private final int width;
  private final double magnitude;
  private final double amplitudeMagnitude;
  private final GramLanes gram;
  private final CholeskyLanes heights;
  private final CholeskyLanes amplitudes;
  /** What a lane's nuisance gets on its diagonal. */
  private final double[] ridges;

  /** For at most so many designs at a time. */
  DenseValues(Problem problem, ScanSetup scan, int mostLanes) {
    this.scan = scan;
    Allowance allows = problem.criterion().allows();
    ternary = problem.model().isTernary();
    width = Math.min(mostLanes, LaneArithmetic.width(scan.order * (scan.order + scan.terms + 2L * scan.types)));
    magnitude = magnitude(scan);
    amplitudeMagnitude = amplitudeMagnitude(scan);
    gram = new GramLanes(scan, width);
    heights = new CholeskyLanes(allows, scan.order, scan.nuisance * scan.k, width);
    amplitudes = new CholeskyLanes(allows, scan.types, scan.nuisance, width);
    ridges = new double[width];
  }

  /**
   * The scale of an entry's rounding, which stands for the norm in the condition number: a bound on its terms, times
   * the root of the number of steps along its diagonal and through the drift.
   */
  static double magnitude(ScanSetup scan) {
    double code = Arrays.stream(scan.codes).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    // A drift beyond the intercept takes sums over the whole scan, whose roundings are far smaller each.
    double steps = scan.k + scan.terms + (scan.terms > 1 ? scan.n / 64.0 : 0);
    return 4.0 * scan.n * Math.max(code * code, LEAST_SQUARED_CODE) * Math.sqrt(steps);
  }

  /** The same for the matrix of the amplitudes. */
  static double amplitudeMagnitude(ScanSetup scan) {
    return magnitude(scan) * Math.max(1, scan.reach() * scan.reach());
  }

  @Override
  public int grain() {
    return width;
  }

  @Override
  public void evaluate(PackedDesigns batch, double[] values, int at) {
    for (int from = 0; from < batch.size(); from += width) {
      int lanes = Math.min(width, batch.size() - from);
      build(batch.slice(from, from + lanes));
      if (scan.detection > 0) {
        findAmplitudes(lanes);
        amplitudes.solve(lanes);
      }
      if (scan.detection < 1) {
        heights.solve(lanes);
      }
      for (int lane = 0; lane < lanes; lane++) {
        values[at + from + lane] = objective(lane);
      }
    }
  }

  /**
   * Without rests, the nuisance of the contrast model is the intercept over again, and so its rows are 0. A ridge there
   * makes the matrix regular, and changes nothing else.
   */
  private void build(PackedDesigns designs) {
    int lanes = designs.size();
    for (int lane = 0; lane < lanes; lane++) {
      ridges[lane] = gram.put(designs, lane) == scan.n ? scan.n : 0;
    }
    gram.build(heights.negated, lanes);
    for (int i = 0; ternary && i < scan.k; i++) {
      LaneArithmetic.combine(heights.negated[i][i], heights.negated[i][i], -1, ridges, lanes);
    }
  }

  /** (I ⊗ h)′ M (I ⊗ h), for the canonical HRF h. */
  private void findAmplitudes(int lanes) {
    int k = scan.k;
    for (int u = 0; u < scan.types; u++) {
      for (int v = 0; v <= u; v++) {
        double[] sums = amplitudes.negated[u][v];
        Arrays.fill(sums, 0, lanes, 0);
        for (int i = 0; i < k; i++) {
          for (int j = 0; j < k; j++) {
            double[] entries = heights.negated[u * k + i][v * k + j];
            LaneArithmetic.combine(sums, sums, scan.heights[i] * scan.heights[j], entries, lanes);
          }
        }
      }
    }
  }

  private double objective(int lane) {
    double estimation = scan.detection == 1 ? 1 : heights.value(lane, magnitude);
    if (scan.detection == 0) {
      return estimation;
    }
    double detection = amplitudes.value(lane, amplitudeMagnitude);
    return Math.pow(estimation, 1 - scan.detection) * Math.pow(detection, scan.detection);
  }
}
