package io.lagzero.screen.values;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.PackedDesigns;
import io.lagzero.numeric.Cholesky;
import io.lagzero.screen.scanner.ScanSetup;
import io.lagzero.screen.scanner.ScannerGram;
import java.util.Arrays;

/**
 * The values of contrast and scanner designs. The matrix of all channels comes from cross-correlations, with the
 * nuisance first. The last block L₂₂ of its Cholesky factor then gives the information matrix, L₂₂L₂₂′.
 */
final class DenseValues implements Evaluator {
  /** The reference takes an eigenvalue for 0 below 10⁻¹²·N, whatever the scale of the contrasts. */
  private static final double LEAST_SQUARED_CODE = 1e-6;

  private final Criterion criterion;
  private final Allowance allows;
  private final boolean ternary;
  private final ScanSetup scan;
  private final ScannerGram gram;
  /**
   * The scale of an entry's rounding, which stands for the norm in the condition number: a bound on its terms, times
   * the root of the number of steps along its diagonal and through the drift.
   */
  private final double magnitude;
  private final double[] amplitudes;
  private final double[] factor;
  private final double[] inverse;

  DenseValues(Problem problem) {
    criterion = problem.criterion();
    allows = criterion.allows();
    ternary = problem.model().isTernary();
    scan = new ScanSetup(problem);
    gram = new ScannerGram(scan);
    double code = Arrays.stream(scan.codes).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    // A drift beyond the intercept takes sums over the whole scan, whose roundings are far smaller each.
    double steps = scan.k + scan.terms + (scan.terms > 1 ? scan.n / 64.0 : 0);
    magnitude = 4.0 * scan.n * Math.max(code * code, LEAST_SQUARED_CODE) * Math.sqrt(steps);
    amplitudes = new double[scan.types * scan.types];
    factor = new double[scan.order * scan.order];
    inverse = new double[factor.length];
  }

  static boolean serves(Problem problem) {
    return problem.criterion().allows().isPhi() || problem.criterion().allows().byTraces();
  }

  @Override
  public void evaluate(PackedDesigns batch, double[] values, int at) {
    for (int i = 0; i < batch.size(); i++) {
      values[at + i] = objective(batch.symbols(i));
    }
  }

  private double objective(byte[] symbols) {
    double[] matrix = gram.of(symbols);
    for (int row = 0; row < scan.order; row++) {
      matrix[row * (scan.order + 1)] -= scan.ridge[row / scan.k];
    }
    int nuisance = scan.nuisance * scan.k;
    // Without rests, the nuisance of the contrast model is the intercept over again.
    int skipped = ternary && !hasRest(symbols) ? nuisance : 0;
    double estimation = scan.detection == 1 ? 1 : value(matrix, scan.order, skipped, nuisance, magnitude);
    if (scan.detection == 0) {
      return estimation;
    }
    scan.amplitudes(matrix, amplitudes);
    double gain = Arrays.stream(scan.heights).map(Math::abs).sum();
    double detection = value(amplitudes, scan.types, 0, scan.nuisance, magnitude * Math.max(1, gain * gain));
    return Math.pow(estimation, 1 - scan.detection) * Math.pow(detection, scan.detection);
  }

  private static boolean hasRest(byte[] symbols) {
    for (byte symbol : symbols) {
      if (symbol == 0) {
        return true;
      }
    }
    return false;
  }

  /** The criterion for a lower triangle of some width, without its skipped rows, and with nuisance up to a row. */
  private double value(double[] matrix, int width, int skipped, int nuisance, double norm) {
    int order = width - skipped;
    int first = nuisance - skipped;
    for (int row = 0; row < order; row++) {
      System.arraycopy(matrix, (skipped + row) * width + skipped, factor, row * order, row + 1);
    }
    if (!Cholesky.factor(factor, 0, order)) {
      return Double.NaN;
    }
    Cholesky.invertFactor(factor, 0, order, inverse);
    double variance = inverseDiagonal(order, first, order);
    if (!(norm * (inverseDiagonal(order, 0, first) + variance) <= MOST_CONDITION)) {
      return Double.NaN;
    }
    return allows.isPhi(1) ? variance / (order - first) : fromFactor(order, first);
  }

  /** The sum of a stretch of the inverse's diagonal. */
  private double inverseDiagonal(int order, int from, int to) {
    double sum = 0;
    for (int row = from; row < to; row++) {
      sum += Cholesky.dot(inverse, row * (order + 1), row * (order + 1), order - row);
    }
    return sum;
  }

  private double fromFactor(int order, int first) {
    int size = order - first;
    double sum = 0;
    if (allows.isPhi(0)) {
      for (int row = first; row < order; row++) {
        sum += Math.log(factor[row * (order + 1)]);
      }
      return Math.exp(-2 * sum / size);
    } else if (allows.byTraces()) {
      for (int row = 0; row < size; row++) {
        sum += information(order, first, row, row);
      }
      return size / sum;
    }
    double[][] information = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        information[row][column] = information(order, first, row, column);
        information[column][row] = information[row][column];
      }
    }
    return criterion.value(Spectrum.ofMatrix(information, scan.n));
  }

  /** An entry of L₂₂L₂₂′ on or below its diagonal. */
  private double information(int order, int first, int row, int column) {
    return Cholesky.dot(factor, (first + row) * order + first, (first + column) * order + first, column + 1);
  }
}
