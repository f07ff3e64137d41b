package io.lagzero.screen.values;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.screen.CrossCorrelations;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The values of hrf designs, from their autocorrelations. With the diagonal of M taken out, each has a Toeplitz
 * matrix T with a unit diagonal. kernels/values.cl does the same.
 */
final class ToeplitzValues implements Evaluator {
  private static final double LEAST_DETERMINANT = 1e-280;

  /** Works on the entries of so many lanes, and then gives the value of each lane. */
  private interface Solver {
    IntToDoubleFunction solve(int lanes);
  }

  private final int n;
  private final int k;
  private final int width;
  private final Method method;
  private final CrossCorrelations correlations;
  private final int[] counts;
  /** T, by lag and lane. */
  private final double[][] entries;
  /** The diagonal of M. */
  private final double[] diagonals;
  /** A bound on the norm of T. */
  private final double[] norms;
  private final Solver solver;

  /** For at most so many designs at a time. */
  ToeplitzValues(Problem problem, int mostLanes) {
    n = problem.n();
    k = problem.k();
    width = Math.min(mostLanes, LaneArithmetic.width(k * (k / 4L + 4)));
    Allowance allows = problem.criterion().allows();
    method = Method.of(allows);
    correlations = new CrossCorrelations(n, k - 1, 1, true);
    counts = new int[k];
    entries = new double[k][width];
    diagonals = new double[width];
    norms = new double[width];
    solver = method.reduces() ? byHalves(allows) : byLevinson();
  }

  @Override
  public int grain() {
    return width;
  }

  @Override
  public void evaluate(PackedDesigns batch, double[] values, int at) {
    for (int from = 0; from < batch.size(); from += width) {
      int lanes = Math.min(width, batch.size() - from);
      for (int lane = 0; lane < lanes; lane++) {
        correlations.compute(batch, from + lane, counts);
        put(lane);
      }
      Arrays.fill(norms, -1);
      for (double[] row : entries) {
        addToNorms(row, lanes);
      }
      IntToDoubleFunction value = solver.solve(lanes);
      for (int lane = 0; lane < lanes; lane++) {
        values[at + from + lane] = value.applyAsDouble(lane);
      }
    }
  }

  /** With s stimuli, and c pairs of them at a lag, the entry of N·M is N·c − s². A constant design gets NaN. */
  private void put(int lane) {
    int bias = counts[0] * counts[0];
    double scaledDiagonal = n * counts[0] - bias;
    double scale = 1 / scaledDiagonal;
    diagonals[lane] = scaledDiagonal / n;
    for (int lag = 0; lag < k; lag++) {
      entries[lag][lane] = (n * counts[lag] - bias) * scale;
    }
  }

  private void addToNorms(double[] row, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      norms[lane] += 2 * Math.abs(row[lane]);
    }
  }

  private Solver byLevinson() {
    LevinsonLanes levinson = new LevinsonLanes(k, width);
    return lanes -> {
      levinson.solve(entries, lanes);
      return lane -> levinson.leastErrors[lane] > 0 && norms[lane] * levinson.inverseTraces[lane] <= MOST_CONDITION
          ? closedForm(levinson.inverseTraces[lane], levinson.determinants[lane]) / diagonals[lane] : Double.NaN;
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
  private Solver byHalves(Allowance allows) {
    double[][][] symmetric = LaneArithmetic.symmetric((k + 1) / 2, width);
    double[][][] skew = LaneArithmetic.symmetric(k / 2, width);
    SpectrumLanes spectrum = new SpectrumLanes(allows, List.of(symmetric, skew), width);
    return lanes -> {
      fillHalf(symmetric, 1, lanes);
      fillHalf(skew, -1, lanes);
      spectrum.solve(lanes);
      return lane -> spectrum.value(lane, diagonals[lane], norms[lane] * spectrum.inverseNorm(lane));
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
