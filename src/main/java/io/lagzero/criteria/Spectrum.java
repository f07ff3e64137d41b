package io.lagzero.criteria;

import io.lagzero.design.FailureException;
import io.lagzero.design.Internal;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/** The eigenvalues of an information matrix. It uses StrictMath, so that every machine ranks designs alike. */
public final class Spectrum {
  /** Rounding leaves a zero eigenvalue well below this share of the matrix's scale. */
  private static final double ZERO = 1e-12;
  private static final double LEAST_UNCERTAINTY = 1e-12;

  private final double[] values;
  private final double trace;
  private final double traceOfSquare;

  private Spectrum(double[] values, double trace, double traceOfSquare) {
    this.values = values;
    this.trace = trace;
    this.traceOfSquare = traceOfSquare;
    Arrays.sort(values);
  }

  /** The spectrum with these eigenvalues. It is singular if one of them is not positive. */
  public static Spectrum of(double... eigenvalues) {
    return new Spectrum(eigenvalues.clone(), total(eigenvalues, value -> value), total(eigenvalues, Spectrum::square));
  }

  /**
   * The spectrum of the information matrix of a design with {@code n} time points. The traces come from the entries, so
   * two matrices with the same diagonal have the same trace to the last bit, as the (M,S) order needs.
   */
  public static Spectrum ofMatrix(double[][] matrix, int n) {
    double trace = 0;
    double traceOfSquare = 0;
    for (int i = 0; i < matrix.length; i++) {
      trace += matrix[i][i];
      traceOfSquare += total(matrix[i], Spectrum::square);
    }
    // The iteration can stall on many eigenvalues that are zero but for rounding. A shift moves them away from zero.
    double shift = trace;
    double[] values = solve(matrix, 0).or(() -> solve(matrix, shift))
        .orElseThrow(() -> new FailureException("the eigenvalues of an information matrix did not converge"));
    double scale = n;
    for (double value : values) {
      scale = Math.max(scale, value);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] > ZERO * scale ? values[i] : 0;
    }
    return new Spectrum(values, trace, traceOfSquare);
  }

  private static Optional<double[]> solve(double[][] matrix, double shift) {
    DMatrixRMaj shifted = new DMatrixRMaj(matrix);
    for (int i = 0; i < matrix.length; i++) {
      shifted.add(i, i, shift);
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.length, false, true);
    if (!eigen.decompose(shifted)) {
      return Optional.empty();
    }
    double[] values = new double[matrix.length];
    Arrays.setAll(values, i -> eigen.getEigenvalue(i).real - shift);
    return Optional.of(values);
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
    return trace;
  }

  /** The trace of M². */
  public double traceOfSquare() {
    return traceOfSquare;
  }

  /** Φ_p of Definition 2.3, for p from 0 to ∞. */
  public double phi(double p) {
    return p == 1 ? sum(value -> 1 / value) / order() : phi(p, values[0], f -> total(f) / order());
  }

  /** The same for eigenvalues that are given by the least, and by the mean of any function over them. */
  @Internal
  public static double phi(double p, double least, ToDoubleFunction<DoubleUnaryOperator> mean) {
    if (least <= 0) {
      return Double.POSITIVE_INFINITY;
    } else if (Double.isInfinite(p)) {
      return 1 / least;
    } else if (p < Double.MIN_NORMAL) {
      return StrictMath.exp(mean.applyAsDouble(value -> StrictMath.log(least / value))) / least;
    }
    // The mean of (least / λ)^p, less one: this form neither overflows at a large p nor cancels at a small one.
    double excess = mean.applyAsDouble(value -> StrictMath.expm1(p * StrictMath.log(least / value)));
    return StrictMath.exp(StrictMath.log1p(excess) / p) / least;
  }

  /** Σ f(λ) of Definition 2.2, or +∞ for a singular matrix. */
  public double sum(DoubleUnaryOperator f) {
    return isSingular() ? Double.POSITIVE_INFINITY : total(f);
  }

  /**
   * A generous limit on the relative rounding error of a criterion's value, for {@code n} time points. Each eigenvalue
   * is off by a small multiple of the unit roundoff times the norm, and the least eigenvalue feels that most.
   */
  @Internal
  public double uncertainty(int n) {
    return LEAST_UNCERTAINTY + 8 * Math.ulp(1.0) * order() * Math.max(n, values[order() - 1]) / values[0];
  }

  private static double square(double value) {
    return value * value;
  }

  private double total(DoubleUnaryOperator f) {
    return total(values, f);
  }

  private static double total(double[] values, DoubleUnaryOperator f) {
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
