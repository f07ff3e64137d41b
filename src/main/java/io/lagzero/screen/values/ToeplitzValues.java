package io.lagzero.screen.values;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.PackedDesigns;
import io.lagzero.screen.SignatureSpectrum;
import io.lagzero.screen.circulant.SignatureCounter;
import io.lagzero.screen.circulant.SignatureTable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The values of hrf designs, from their signatures. With the diagonal of M taken out, each has a Toeplitz matrix T with
 * a unit diagonal. Every Φ_p and (M,S) value is that of T over that diagonal. kernels/values.cl does the same.
 */
final class ToeplitzValues implements Evaluator {
  private static final int MOST_LANES = 256;
  /** Fewer lanes at a large K keep the matrices of the eigenvalue problems within about so many entries. */
  private static final int MOST_ENTRIES = 1 << 20;
  private static final double LEAST_DETERMINANT = 1e-280;
  /** The root that ends Φ_p multiplies the rounding of its sum by 1/p. */
  private static final double LEAST_PLAIN_POWER = 1e-3;

  /** Works on the entries of so many lanes, and then gives the value for each lane's T. */
  private interface Method {
    IntToDoubleFunction solve(int lanes);
  }

  private final int n;
  private final int k;
  private final Criterion criterion;
  private final SignatureCounter counter;
  private final SignatureTable table;
  private final boolean own;
  private final Method method;
  /** T, by lag and lane. */
  private final double[][] entries;
  private final double[] biases;
  /** The reciprocal of the diagonal of N·4M. */
  private final double[] scales;
  /** A bound on the norm of T. */
  private final double[] norms;

  ToeplitzValues(Problem problem) {
    n = problem.n();
    k = problem.k();
    criterion = problem.criterion();
    int lanes = Math.min(MOST_LANES, 4 * MOST_ENTRIES / (k * k));
    counter = new SignatureCounter(problem);
    table = new SignatureTable(problem, lanes);
    entries = new double[k][lanes];
    biases = new double[lanes];
    scales = new double[lanes];
    norms = new double[lanes];
    Allowance allows = criterion.allows();
    own = !allows.isPhi() && !allows.byTraces();
    method = allows.isPhi() && !allows.isPhi(0) && !allows.isPhi(1) ? byEigenvalues(lanes) : byLevinson(lanes);
  }

  static boolean serves(Problem problem) {
    return problem.model().hasSignature() && !problem.model().isTernary();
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
      IntToDoubleFunction value = own ? this::ownValue : scaledValues(lanes);
      for (int lane = 0; lane < lanes; lane++) {
        values[at + from + lane] = value.applyAsDouble(lane);
      }
    }
  }

  /** Nothing is known of how an own criterion feels rounding, so it gets the very eigenvalues of the reference. */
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
    IntToDoubleFunction value = method.solve(lanes);
    return lane -> Double.isFinite(scales[lane]) ? 4 * n * scales[lane] * value.applyAsDouble(lane) : Double.NaN;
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

  private Method byLevinson(int width) {
    LevinsonLanes levinson = new LevinsonLanes(k, width);
    return lanes -> {
      levinson.solve(entries, lanes);
      return lane -> levinson.leastErrors[lane] > 0 && norms[lane] * levinson.inverseTraces[lane] <= MOST_CONDITION
          ? closedForm(levinson.inverseTraces[lane], levinson.determinants[lane]) : Double.NaN;
    };
  }

  private double closedForm(double inverseTrace, double determinant) {
    if (criterion.allows().isPhi(0)) {
      return determinant > LEAST_DETERMINANT ? Math.exp(-Math.log(determinant) / k) : Double.NaN;
    }
    return criterion.allows().byTraces() ? 1 : inverseTrace / k;
  }

  private Method byEigenvalues(int width) {
    HouseholderLanes symmetric = new HouseholderLanes(k, 1, width);
    HouseholderLanes skew = new HouseholderLanes(k, -1, width);
    boolean leastAlone = criterion.allows().isPhi(Double.POSITIVE_INFINITY);
    return lanes -> {
      symmetric.reduce(entries, lanes);
      skew.reduce(entries, lanes);
      return lane -> !Double.isFinite(norms[lane]) ? Double.NaN
          : leastAlone ? fromLeast(symmetric.of(lane), skew.of(lane), norms[lane])
          : fromAll(symmetric.of(lane), skew.of(lane), norms[lane]);
    };
  }

  private static double fromLeast(Tridiagonal symmetric, Tridiagonal skew, double norm) {
    double least = symmetric.leastEigenvalue();
    if (!skew.exceeds(least)) {
      least = Math.min(least, skew.leastEigenvalue());
    }
    return norm <= MOST_CONDITION * least ? 1 / least : Double.NaN;
  }

  private double fromAll(Tridiagonal symmetric, Tridiagonal skew, double norm) {
    double[] eigenvalues = new double[k];
    skew.eigenvalues(eigenvalues, symmetric.eigenvalues(eigenvalues, 0));
    double least = Double.POSITIVE_INFINITY;
    for (double eigenvalue : eigenvalues) {
      least = Math.min(least, eigenvalue);
    }
    if (!(norm <= MOST_CONDITION * least)) {
      return Double.NaN;
    }
    double p = criterion.allows().power();
    return p < LEAST_PLAIN_POWER ? criterion.value(Spectrum.of(eigenvalues)) : plainPhi(eigenvalues, least, p);
  }

  /** Φ_p as it is defined, which is several times as fast as the reference's careful form. */
  private static double plainPhi(double[] eigenvalues, double least, double p) {
    double sum = 0;
    for (double eigenvalue : eigenvalues) {
      sum += Math.pow(least / eigenvalue, p);
    }
    return Math.pow(sum / eigenvalues.length, 1 / p) / least;
  }
}
