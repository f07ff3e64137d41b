package io.lagzero.criteria;

import io.lagzero.design.FailureException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/** The eigenvalues of an information matrix. It uses StrictMath, so that every machine ranks designs alike. */
public final class Spectrum {
  /** Rounding leaves a zero eigenvalue well below this share of the matrix's scale. */
  private static final double ZERO = 1e-12;

  private final double[] values;

  private Spectrum(double[] values) {
    this.values = values;
    Arrays.sort(values);
  }

  /** The spectrum with these eigenvalues. It is singular if one of them is not positive. */
  public static Spectrum of(double... eigenvalues) {
    return new Spectrum(eigenvalues.clone());
  }

  /** The spectrum of the information matrix of a design with {@code n} time points. */
  public static Spectrum ofMatrix(double[][] matrix, int n) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.length, false, true);
    if (!eigen.decompose(new DMatrixRMaj(matrix))) {
      throw new FailureException("the eigenvalues of an information matrix did not converge");
    }
    double[] values = new double[matrix.length];
    double scale = n;
    for (int i = 0; i < values.length; i++) {
      values[i] = eigen.getEigenvalue(i).real;
      scale = Math.max(scale, values[i]);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] > ZERO * scale ? values[i] : 0;
    }
    return new Spectrum(values);
  }

  /** The order of the matrix. */
  public int order() {
    return values.length;
  }

  /** A copy of the eigenvalues, least first. */
  public double[] eigenvalues() {
    return values.clone();
  }

  /** Whether some combination of the parameters cannot be estimated. */
  public boolean isSingular() {
    return values[0] <= 0;
  }

  /** The trace of M. */
  public double trace() {
    return total(value -> value);
  }

  /** The trace of M². */
  public double traceOfSquare() {
    return total(value -> value * value);
  }

  /** Φ_p of Definition 2.3, for p from 0 to ∞. */
  public double phi(double p) {
    double least = values[0];
    if (isSingular()) {
      return Double.POSITIVE_INFINITY;
    } else if (p == 1) {
      return total(value -> 1 / value) / order();
    } else if (Double.isInfinite(p)) {
      return 1 / least;
    } else if (p < Double.MIN_NORMAL) {
      return StrictMath.exp(total(value -> StrictMath.log(least / value)) / order()) / least;
    }
    // The mean of (least / λ)^p, less one: this form neither overflows at a large p nor cancels at a small one.
    double mean = total(value -> StrictMath.expm1(p * StrictMath.log(least / value))) / order();
    return StrictMath.exp(StrictMath.log1p(mean) / p) / least;
  }

  /** Σ f(λ) of Definition 2.2, or +∞ for a singular matrix. */
  public double sum(DoubleUnaryOperator f) {
    return isSingular() ? Double.POSITIVE_INFINITY : total(f);
  }

  private double total(DoubleUnaryOperator f) {
    double total = 0;
    for (double value : values) {
      total += f.applyAsDouble(value);
    }
    return total;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Spectrum that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
