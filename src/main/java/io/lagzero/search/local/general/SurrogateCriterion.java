package io.lagzero.search.local.general;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Spectrum;
import io.lagzero.numeric.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * A criterion of the information that a matrix holds on its last parameters, and the gradient in that matrix. A walk
 * follows the guide: the criterion's logarithm, or a smooth relative where the criterion is flat or has corners.
 */
final class SurrogateCriterion {
  /** The Φ_p that guides the search for E. */
  private static final double STEEPEST = 24;
  /** In the guide for (M,S), the weights of tr M² and of a barrier against singular matrices. */
  private static final double SPREAD = 0.01;
  private static final double BARRIER = 1e-6;

  private final Criterion criterion;
  private final int order;
  private final int first;
  private final int size;
  /** W = L⁻¹ for the Cholesky factor L, by rows. Its last block B gives the covariance B′B. */
  private final double[][] inverse;
  private final double[] factors;
  private final EigenDecomposition_F64<DMatrixRMaj> eigenvalues;
  private final EigenDecomposition_F64<DMatrixRMaj> eigenvectors;
  private final DMatrixRMaj covariance;
  private final double[][] product;
  private double value;
  private double variance;
  private double tieBreak;

  /** For matrices of this order, whose parameters before {@code first} are nuisance. */
  SurrogateCriterion(Criterion criterion, int order, int first) {
    this.criterion = criterion;
    this.order = order;
    this.first = first;
    size = order - first;
    inverse = new double[order][order];
    factors = new double[order];
    eigenvalues = DecompositionFactory_DDRM.eig(size, false, true);
    eigenvectors = DecompositionFactory_DDRM.eig(size, true, true);
    covariance = new DMatrixRMaj(1, 1);
    product = new double[size][order];
  }

  /** The criterion at the last matrix. */
  double value() {
    return value;
  }

  /** The trace of the covariance at the last matrix. */
  double variance() {
    return variance;
  }

  /** tr M² at the last matrix under (M,S), and otherwise 0. */
  double tieBreak() {
    return tieBreak;
  }

  /** The guide at a matrix, which is a lower triangle by rows; +∞ if that is not positive definite. */
  double guide(double[] matrix) {
    value = Double.POSITIVE_INFINITY;
    variance = factor(matrix);
    if (!Double.isFinite(variance)) {
      return value;
    } else if (criterion.equals(Criterion.A)) {
      value = variance / size;
      return Math.log(value);
    } else if (criterion.equals(Criterion.D)) {
      double sum = 0;
      for (int row = first; row < order; row++) {
        sum += 2 * Math.log(inverse[row][row]) / size;
      }
      value = Math.exp(sum);
      return sum;
    }
    double[] information = information(eigenvalues);
    Spectrum spectrum = Spectrum.of(information);
    value = criterion.value(spectrum);
    if (criterion instanceof Criterion.Phi phi) {
      return Math.log(phi.p() <= STEEPEST ? value : powerMean(information, STEEPEST));
    } else if (criterion instanceof Criterion.Traces) {
      tieBreak = spectrum.traceOfSquare();
      return Math.log(value) + SPREAD * tieBreak * value * value / size + BARRIER * variance / size / value;
    }
    return value;
  }

  private static double powerMean(double[] information, double p) {
    double least = Arrays.stream(information).min().orElseThrow();
    double sum = 0;
    for (double each : information) {
      sum += Math.pow(least / each, p);
    }
    return least > 0 ? Math.pow(sum / information.length, 1 / p) / least : Double.POSITIVE_INFINITY;
  }

  /** Borders W by one row after another, and returns the trace of the covariance. */
  private double factor(double[] matrix) {
    double trace = 0;
    for (int row = 0; row < order; row++) {
      double[] next = inverse[row];
      Arrays.fill(next, 0, row + 1, 0);
      double pivot = matrix[row * order + row] - project(matrix, row * order, row, next);
      if (!(pivot > 0)) {
        return Double.POSITIVE_INFINITY;
      }
      double scale = 1 / Math.sqrt(pivot);
      next[row] = 1;
      for (int i = 0; i <= row; i++) {
        next[i] *= scale;
        trace += i < first ? 0 : next[i] * next[i];
      }
    }
    return trace;
  }

  /** Takes W′Wm from {@code next}, for the first entries m of a matrix row, and returns |Wm|². Four rows a pass. */
  private double project(double[] matrix, int at, int rows, double[] next) {
    double explained = 0;
    int r = 0;
    for (; r + 4 <= rows; r += 4) {
      double[] w0 = inverse[r];
      double[] w1 = inverse[r + 1];
      double[] w2 = inverse[r + 2];
      double[] w3 = inverse[r + 3];
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int i = 0; i < r + 4; i++) {
        double entry = matrix[at + i];
        a += w0[i] * entry;
        b += w1[i] * entry;
        c += w2[i] * entry;
        d += w3[i] * entry;
      }
      for (int i = 0; i < r + 4; i++) {
        next[i] -= a * w0[i] + b * w1[i] + (c * w2[i] + d * w3[i]);
      }
      explained += a * a + b * b + c * c + d * d;
    }
    for (; r < rows; r++) {
      double sum = 0;
      for (int i = 0; i <= r; i++) {
        sum += inverse[r][i] * matrix[at + i];
      }
      Vectors.add(next, -sum, inverse[r], r + 1);
      explained += sum * sum;
    }
    return explained;
  }

  /** Fills {@link #product} with the last rows of the inverse matrix, whose last block is the covariance. */
  private void multiply() {
    for (int i = first; i < order; i++) {
      for (int r = i; r < order; r++) {
        factors[r] = inverse[r][i];
      }
      Arrays.fill(product[i - first], 0);
      Vectors.combine(product[i - first], factors, inverse, i, order, order);
    }
  }

  private double[] information(EigenDecomposition_F64<DMatrixRMaj> eigen) {
    multiply();
    covariance.reshape(size, size);
    for (int i = 0; i < size; i++) {
      System.arraycopy(product[i], first, covariance.data, i * size, size);
    }
    double[] information = new double[size];
    if (eigen.decompose(covariance)) {
      Arrays.setAll(information, i -> 1 / eigen.getEigenvalue(i).real);
    }
    return information;
  }

  /** Adds a multiple of Γ to {@code gradient}, where a small change Δ of the matrix lowers the guide by tr ΓΔ. */
  void addGradient(double[] matrix, double weight, double[][] gradient) {
    double trace = factor(matrix);
    if (!Double.isFinite(trace)) {
      return;
    }
    double[] slopes = new double[size];
    double[][] rows;
    if (criterion.equals(Criterion.A)) {
      multiply();
      rows = product;
      Arrays.fill(slopes, 1 / trace);
    } else if (criterion.equals(Criterion.D)) {
      rows = Arrays.copyOfRange(inverse, first, order);
      Arrays.fill(slopes, 1.0 / size);
    } else {
      double[] information = information(eigenvectors);
      if (Spectrum.of(information).isSingular()) {
        return;
      }
      slopes = slopes(information);
      rows = new double[size][order];
      for (int i = 0; i < size; i++) {
        Vectors.combine(rows[i], eigenvectors.getEigenVector(i).data, product, 0, size, order);
      }
    }
    for (int i = 0; i < order; i++) {
      for (int r = 0; r < size; r++) {
        factors[r] = weight * slopes[r] * rows[r][i];
      }
      Vectors.combine(gradient[i], factors, rows, 0, size, order);
    }
  }

  /** The derivatives of the guide in the eigenvalues 1/λ of the covariance. */
  private double[] slopes(double[] information) {
    DoubleUnaryOperator slope;
    if (criterion instanceof Criterion.Phi phi) {
      double p = Math.min(STEEPEST, phi.p());
      double mean = powerMean(information, p);
      slope = each -> Math.pow(each * mean, -p) * each / size;
    } else if (criterion instanceof Criterion.Type1 type1) {
      slope = each -> (type1.f().applyAsDouble(each * 0.999) - type1.f().applyAsDouble(each * 1.001)) / 0.002 * each;
    } else {
      Spectrum spectrum = Spectrum.of(information);
      double trace = spectrum.trace();
      double centre = spectrum.traceOfSquare() / trace;
      slope = each -> each * each * (1 - 2 * SPREAD * size * (each - centre) / trace) / trace
          + BARRIER * trace / size / size;
    }
    return Arrays.stream(information).map(slope).toArray();
  }
}
