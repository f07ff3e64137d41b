package io.lagzero.theory;

import io.lagzero.criteria.Noise;
import io.lagzero.criteria.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * For a positive definite K × K matrix Γ, weights w with tr(Γ X′W′WX) ≤ Σ w_t x_t² for the shifts X of any real
 * sequence x. The sequence has N + K − 1 points, of which the first K − 1 precede the scan.
 */
final class ScannerBoundLags {
  /** Grid points for each degree of a trigonometric polynomial whose maximum is wanted. */
  private static final int DENSITY = 64;

  private final double factor;
  private final double[] weights;

  private ScannerBoundLags(double factor, double[] weights) {
    this.factor = factor;
    this.weights = weights;
  }

  /** K times the power mean of Γ's eigenvalues with the exponent p/(p + 1), which Hölder pairs with Φ_p. */
  double factor() {
    return factor;
  }

  double[] weights() {
    return weights;
  }

  /**
   * Any Γ gives a bound. The noise's own correlations nearly cancel W′W. Stretching lag l by K/(K − l) makes up for the
   * shorter diagonals and cancels it better, but strong correlations then lose definiteness, so part is tried too.
   */
  static List<ScannerBoundLags> forEstimation(int n, int k, Noise noise, double p) {
    double rho = noise.rho();
    List<ScannerBoundLags> choices = new ArrayList<>();
    for (double stretch : rho == 0 ? new double[] {0} : new double[] {0, 0.5, 1}) {
      double[] byLag = new double[k];
      Arrays.setAll(byLag, lag -> StrictMath.pow(rho, lag) * k / (k - stretch * lag));
      double[][] gamma = new double[k][k];
      for (int i = 0; i < k; i++) {
        for (int j = 0; j < k; j++) {
          gamma[i][j] = byLag[Math.abs(i - j)];
        }
      }
      Spectrum spectrum = Spectrum.ofMatrix(gamma, 1);
      if (!spectrum.isSingular()) {
        double[] inverses = Arrays.stream(spectrum.eigenvalues()).map(value -> 1 / value).toArray();
        double mean = Spectrum.of(inverses).phi(Double.isInfinite(p) ? 1 : p / (p + 1));
        choices.add(new ScannerBoundLags(k * mean, rowSums(n, gamma, rho)));
      }
    }
    return choices;
  }

  /** The quadratic form in x has a banded matrix, which its absolute row sums dominate (Gershgorin). */
  private static double[] rowSums(int n, double[][] gamma, double rho) {
    int k = gamma.length;
    double[] weights = new double[n + k - 1];
    for (int point = 1 - k; point < n; point++) {
      if (point > 1 && point + k < n) {
        weights[point + k - 1] = weights[point + k - 2]; // Away from both ends, all rows are alike.
        continue;
      }
      double[] row = new double[2 * k + 1];
      for (int t = Math.max(0, point); t < Math.min(n, point + k); t++) {
        for (int other = Math.max(0, t - 1); other < Math.min(n, t + 2); other++) {
          double noise = other != t ? -rho : t == 0 || t == n - 1 ? 1 : 1 + rho * rho;
          for (int j = 0; j < k; j++) {
            row[other - j - point + k] += noise * gamma[t - point][j];
          }
        }
      }
      for (double entry : row) {
        weights[point + k - 1] += Math.abs(entry);
      }
    }
    return weights;
  }

  /** The weights for Γ = hh′: all are the greatest power gain of convolving with h and then whitening. */
  static double[] forDetection(int n, double[] heights, Noise noise) {
    double rho = noise.rho();
    int k = heights.length;
    double gain = 0;
    for (int step = 0; step <= DENSITY * k; step++) {
      double cos = StrictMath.cos(Math.PI * step / (DENSITY * k));
      double sin = StrictMath.sin(Math.PI * step / (DENSITY * k));
      double real = 0;
      double imaginary = 0;
      for (double height : heights) {
        double turned = real * cos - imaginary * sin + height;
        imaginary = real * sin + imaginary * cos;
        real = turned;
      }
      gain = Math.max(gain, (real * real + imaginary * imaginary) * (1 + rho * rho - 2 * rho * cos));
    }
    // By Bernstein's inequality the second derivative is at most K² times the maximum, so the grid misses little.
    double reach = Math.PI / (2 * DENSITY);
    double[] weights = new double[n + k - 1];
    Arrays.fill(weights, gain / (1 - reach * reach / 2));
    return weights;
  }
}
