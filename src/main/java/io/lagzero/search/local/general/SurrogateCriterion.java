package io.lagzero.search.local.general;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Spectrum;
import io.lagzero.numeric.Cholesky;
import io.lagzero.numeric.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * A criterion of the information that a matrix holds on its last parameters, and the gradient in that matrix. A walk
 * lowers the cost: the criterion's logarithm, or a smooth relative where the criterion is flat or has corners. For a
 * criterion of no known form it is the value itself, which may be negative.
 *
 * <p>E is guided by Φ_24, and (M,S) by the trace with a small weight on tr M². A criterion of no known form gets its
 * gradient from central differences.
 */
final class SurrogateCriterion {
  /** The Φ_p that stands in for E. */
  private static final double STEEPEST = 24;
  /** In the cost for (M,S), the weights of tr M² and of a barrier against singular matrices. */
  private static final double SPREAD = 0.01;
  private static final double BARRIER = 1e-6;

  private final Criterion criterion;
  private final Allowance allowed;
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
  /** Of the last matrix: the criterion, the trace of the covariance, and tr M² under (M,S) or else 0. */
  double value;
  double variance;
  double tieBreak;

  /** For matrices of this order, whose parameters before {@code first} are nuisance. */
  SurrogateCriterion(Criterion criterion, int order, int first) {
    this.criterion = criterion;
    this.order = order;
    this.first = first;
    allowed = criterion.allows();
    size = order - first;
    inverse = new double[order][order];
    factors = new double[order];
    eigenvalues = DecompositionFactory_DDRM.eig(size, false, true);
    eigenvectors = DecompositionFactory_DDRM.eig(size, true, true);
    covariance = new DMatrixRMaj(1, 1);
    product = new double[size][order];
  }

  /** The cost of a matrix, which is a lower triangle by rows; +∞ if that is not positive definite. */
  double cost(double[] matrix) {
    value = Double.POSITIVE_INFINITY;
    variance = Cholesky.inverseByBordering(matrix, order, first, inverse);
    if (!Double.isFinite(variance)) {
      return value;
    } else if (allowed.isPhi(1)) {
      value = variance / size;
      return Math.log(value);
    } else if (allowed.isPhi(0)) {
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
    if (allowed.isPhi()) {
      return Math.log(allowed.power() <= STEEPEST ? value : powerMean(information, STEEPEST));
    } else if (allowed.byTraces()) {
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

  /** Adds a multiple of Γ to {@code gradient}, where a small change Δ of the matrix lowers the cost by tr ΓΔ. */
  void addGradient(double[] matrix, double weight, double[][] gradient) {
    double trace = Cholesky.inverseByBordering(matrix, order, first, inverse);
    if (!Double.isFinite(trace)) {
      return;
    } else if (allowed.isPhi(1)) {
      multiply();
      addOuterProducts(gradient, product, row -> weight * (1 / trace));
    } else if (allowed.isPhi(0)) {
      addOuterProducts(gradient, Arrays.copyOfRange(inverse, first, order), row -> weight * (1.0 / size));
    } else {
      addByEigenvectors(weight, gradient);
    }
  }

  private void addByEigenvectors(double weight, double[][] gradient) {
    double[] information = information(eigenvectors);
    if (!Spectrum.of(information).isSingular()) {
      double[] slopes = slopes(information);
      double[][] rows = new double[size][order];
      for (int i = 0; i < size; i++) {
        Vectors.combine(rows[i], eigenvectors.getEigenVector(i).data, product, 0, size, order);
      }
      addOuterProducts(gradient, rows, row -> weight * slopes[row]);
    }
  }

  private void addOuterProducts(double[][] gradient, double[][] rows, IntToDoubleFunction weightOfRow) {
    double[] weights = new double[size];
    Arrays.setAll(weights, weightOfRow);
    for (int i = 0; i < order; i++) {
      for (int r = 0; r < size; r++) {
        factors[r] = weights[r] * rows[r][i];
      }
      Vectors.combine(gradient[i], factors, rows, 0, size, order);
    }
  }

  /** The derivatives of the cost in the eigenvalues 1/λ of the covariance. */
  private double[] slopes(double[] information) {
    DoubleUnaryOperator slope;
    if (allowed.isPhi()) {
      double p = Math.min(STEEPEST, allowed.power());
      double mean = powerMean(information, p);
      slope = each -> Math.pow(each * mean, -p) * each / size;
    } else if (allowed.byTraces()) {
      Spectrum spectrum = Spectrum.of(information);
      double trace = spectrum.trace();
      double centre = spectrum.traceOfSquare() / trace;
      slope = each -> each * each * (1 - 2 * SPREAD * size * (each - centre) / trace) / trace
          + BARRIER * trace / size / size;
    } else {
      return IntStream.range(0, size).mapToDouble(i -> centralDifference(information, i)).toArray();
    }
    return Arrays.stream(information).map(slope).toArray();
  }

  /** −λ²·∂Φ/∂λ for one eigenvalue; 0 where the criterion is not finite on both sides. */
  private double centralDifference(double[] information, int i) {
    DoubleUnaryOperator summand = allowed.summand();
    DoubleUnaryOperator f = summand != null ? summand : eigenvalue -> {
      double[] changed = information.clone();
      changed[i] = eigenvalue;
      return criterion.value(Spectrum.of(changed));
    };
    double fall = f.applyAsDouble(information[i] * 0.999) - f.applyAsDouble(information[i] * 1.001);
    return Double.isFinite(fall) ? fall / 0.002 * information[i] : 0;
  }
}
