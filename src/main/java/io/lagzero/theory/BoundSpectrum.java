package io.lagzero.theory;

import io.lagzero.criteria.Spectrum;
import java.util.function.DoubleUnaryOperator;

/**
 * The eigenvalues of a matrix 4M that has at most three distinct ones. Every lower bound is the score of such a matrix.
 *
 * @param k the order of the matrix
 * @param low the least eigenvalue
 * @param middle the eigenvalue that occurs K − 2 times
 * @param high the greatest eigenvalue; the same as {@code low} if K is 1
 */
record BoundSpectrum(int k, double low, double middle, double high) {
  /** A multiple of the identity. */
  static BoundSpectrum flat(int k, double value) {
    return new BoundSpectrum(k, value, value, value);
  }

  /** The best spectrum with this mean and with the spread K(K−1)δ², for every type 1 criterion (Lemma 2.4). */
  static BoundSpectrum twoTraces(int k, double mean, double delta) {
    return k == 1 ? flat(k, mean) : new BoundSpectrum(k, mean - delta, mean - delta, mean + (k - 1) * delta);
  }

  /** The best spectrum that the traces allow a binary design with this row sum. */
  static BoundSpectrum ofRowSum(int n, int k, int rowSum) {
    return twoTraces(k, n - (double) rowSum * rowSum / n, (double) Ideals.leastScaledEntry(n, rowSum) / n);
  }

  /** The mean of a function over the eigenvalues, taken on the 0/1 scale. */
  double mean(DoubleUnaryOperator f) {
    return (f.applyAsDouble(low / 4) + (k - 2) * f.applyAsDouble(middle / 4) + f.applyAsDouble(high / 4)) / k;
  }

  /** Φ_p on the 0/1 scale. With three terms it is good to a few units in the last place, whatever K and p are. */
  double phi(double p) {
    return Spectrum.phi(p, low / 4, this::mean);
  }
}
