package io.lagzero.screen.values;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.screen.SignatureSpectrum;
import io.lagzero.screen.circulant.SignatureCounter;
import io.lagzero.screen.circulant.SignatureTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The values of hrf designs, from their signatures. With the diagonal of M taken out, each has a Toeplitz matrix T with
 * a unit diagonal. kernels/values.cl does the same.
 */
final class ToeplitzValues implements Evaluator {
  private static final double LEAST_DETERMINANT = 1e-280;

  /** Works on the entries of so many lanes, and then gives the value of each lane. */
  private interface Solver {
    IntToDoubleFunction solve(int lanes);
  }

  private final int n;
  private final int k;
  private final Criterion criterion;
  private final SignatureCounter counter;
  private final SignatureTable table;
  private final Method method;
  private final Solver solver;
  /** T, by lag and lane. */
  private final double[][] entries;
  private final double[] biases;
  /** The reciprocal of the diagonal of N·4M. */
  private final double[] scales;
  /** A bound on the norm of T. */
  private final double[] norms;

  /** For at most so many designs at a time. */
  ToeplitzValues(Problem problem, int mostLanes) {
    n = problem.n();
    k = problem.k();
    criterion = problem.criterion();
    int lanes = Math.min(mostLanes, LaneArithmetic.width(k * (k / 4L + 4)));
    counter = new SignatureCounter(problem);
    table = new SignatureTable(problem, lanes);
    entries = new double[k][lanes];
    biases = new double[lanes];
    scales = new double[lanes];
    norms = new double[lanes];
    method = Method.of(criterion.allows());
    solver = method.reduces() ? byHalves(lanes) : byLevinson(lanes);
  }

  @Override
  public int grain() {
    return table.size();
  }

  @Override
  public void evaluate(PackedDesigns batch, double[] values, int at) {
    for (int from = 0; from < batch.size(); from += table.size()) {
      int lanes = Math.min(table.size(), batch.size() - from);
      counter.count(batch.slice(from, from + lanes), table, 0);
      IntToDoubleFunction value = method == Method.UNKNOWN ? this::ownValue : scaledValues(lanes);
      for (int lane = 0; lane < lanes; lane++) {
        values[at + from + lane] = value.applyAsDouble(lane);
      }
    }
  }

  private double ownValue(int lane) {
    return criterion.value(SignatureSpectrum.of(table.signature(lane)));
  }

  private IntToDoubleFunction scaledValues(int lanes) {
    int[] rowSums = table.rowSums();
    for (int lane = 0; lane < lanes; lane++) {
      biases[lane] = (double) rowSums[lane] * rowSums[lane];
      scales[lane] = 1 / ((double) n * n - biases[lane]);
    }
    Arrays.fill(norms, -1);
    for (int lag = 0; lag < k; lag++) {
      fillEntries(entries[lag], table.correlations(lag), lanes);
    }
    return solver.solve(lanes);
  }

  /** The diagonal of M. */
  private double diagonal(int lane) {
    return 1 / (4 * n * scales[lane]);
  }

  private void fillEntries(double[] row, int[] correlations, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      row[lane] = n * correlations[lane];
    }
    for (int lane = 0; lane < lanes; lane++) {
      row[lane] = (row[lane] - biases[lane]) * scales[lane];
      norms[lane] += 2 * Math.abs(row[lane]);
    }
  }

  private Solver byLevinson(int width) {
    LevinsonLanes levinson = new LevinsonLanes(k, width);
    return lanes -> {
      levinson.solve(entries, lanes);
      return lane -> levinson.leastErrors[lane] > 0 && norms[lane] * levinson.inverseTraces[lane] <= MOST_CONDITION
          ? closedForm(levinson.inverseTraces[lane], levinson.determinants[lane]) / diagonal(lane) : Double.NaN;
    };
  }

  /** The value of T. */
  private double closedForm(double inverseTrace, double determinant) {
    if (method == Method.DETERMINANT) {
      return determinant > LEAST_DETERMINANT ? Math.exp(-Math.log(determinant) / k) : Double.NaN;
    }
    return method == Method.TRACE ? 1 : inverseTrace / k;
  }

  /**
   * T commutes with the reversal, so it keeps symmetric vectors symmetric, and skew ones skew. On either kind it is a
   * matrix of half the order, and the two are reduced in a quarter of the work that the whole would take.
   */
  private Solver byHalves(int width) {
    double[][][] symmetric = LaneArithmetic.symmetric((k + 1) / 2, width);
    double[][][] skew = LaneArithmetic.symmetric(k / 2, width);
    SpectrumLanes spectrum = new SpectrumLanes(criterion.allows(), List.of(symmetric, skew), width);
    return lanes -> {
      fillHalf(symmetric, 1, lanes);
      fillHalf(skew, -1, lanes);
      spectrum.solve(lanes);
      return lane -> spectrum.value(lane, diagonal(lane), norms[lane] * spectrum.inverseNorm(lane));
    };
  }

  /** The entries are t_{i−j} ± t_{K−1−i−j}. */
  private void fillHalf(double[][][] half, int sign, int lanes) {
    for (int i = 0; i < half.length; i++) {
      for (int j = 0; j <= i; j++) {
        // At an odd K the middle point is its own mirror image, which makes its entries √2·t beside a 1.
        double weight = 2 * i + 1 != k ? sign : i == j ? 0 : Math.sqrt(2) - 1;
        LaneArithmetic.combine(half[i][j], entries[i - j], weight, entries[k - 1 - i - j], lanes);
      }
    }
  }
}
