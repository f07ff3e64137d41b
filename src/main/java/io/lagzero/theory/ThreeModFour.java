package io.lagzero.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Lengths N ≡ 3 (mod 4), where the ideal design has one small eigenvalue and is optimal only if N is large enough.
 * docs/methods/theory.md proves the bound that splits the designs by the sum of their autocorrelations.
 */
final class ThreeModFour {
  /** The ideal must beat every rival by this share, some hundred times the rounding error of Φ. */
  private static final double CLEAR = 1e-13;

  private ThreeModFour() {}

  /** The ideal's eigenvalues: (N+1)(N−K)/N once, and N + 1. */
  static BoundSpectrum ideal(int n, int k) {
    double low = (double) (n + 1) * (n - k) / n;
    return k == 1 ? BoundSpectrum.flat(k, low) : new BoundSpectrum(k, low, n + 1, n + 1);
  }

  /** Whether K ≥ 4 and N ≥ N₀(K). The cubic is negative at 2K − 1, and has just one root beyond that. */
  static boolean meetsTheorem(long n, long k) {
    return k >= 4 && n >= 2 * k - 1
        && 2 * n * n * n + (10 - 7 * k) * n * n + 2 * (2 * k - 5) * (k - 1) * n + 4 * k * k - 7 * k >= 0;
  }

  /** The greatest least eigenvalue that 4M can have, by its 2×2 minors. */
  static double leastEigenvalue(int n, int k) {
    return Math.max(n - 3, ideal(n, k).low());
  }

  /** Spectra such that every design is no better than the ideal or than one of them. K is at least 3. */
  static List<BoundSpectrum> rivals(int n, int k, boolean rests) {
    List<BoundSpectrum> rivals = new ArrayList<>();
    if (rests) {
      rivals.add(BoundSpectrum.flat(k, n - 2));
    }
    double mean = n - 1.0 / n;
    double entry = 1 + 1.0 / n;
    double pairs = (double) k * (k - 1);
    for (int excess = 1; ; excess++) {
      double spread = pairs * entry * entry + 16 * excess * (1 - 1.0 / n);
      double delta = Math.sqrt(spread / pairs);
      double dip = (k - 1) * entry - 8.0 * excess / k;
      if (dip <= delta) {
        rivals.add(BoundSpectrum.twoTraces(k, mean, delta)); // It also bounds every greater excess.
        return rivals;
      }
      double restSpread = Math.max(0, spread - dip * dip * k / (k - 1));
      BoundSpectrum others =
          BoundSpectrum.twoTraces(k - 1, mean + dip / (k - 1), Math.sqrt(restSpread / ((k - 1) * (k - 2))));
      rivals.add(new BoundSpectrum(k, mean - dip, others.low(), others.high()));
    }
  }

  /** The least Φ_p among the rivals, less the room for rounding. */
  static double bestRival(List<BoundSpectrum> rivals, double p) {
    double best = Double.POSITIVE_INFINITY;
    for (BoundSpectrum rival : rivals) {
      best = Math.min(best, rival.phi(p));
    }
    return best * (1 - CLEAR);
  }

  /** Whether the ideal clearly beats every rival under Σ f(λ). */
  static boolean beats(BoundSpectrum ideal, List<BoundSpectrum> rivals, DoubleUnaryOperator f) {
    double ceiling = ideal.mean(f) + CLEAR * ideal.mean(value -> Math.abs(f.applyAsDouble(value)) + slope(f, value));
    return rivals.stream().allMatch(rival -> rival.low() <= 0 || rival.mean(f) > ceiling);
  }

  /** At least λ·|f′(λ)|, as f is convex: how strongly the rounding of an eigenvalue shows in f. */
  private static double slope(DoubleUnaryOperator f, double value) {
    return 2 * (f.applyAsDouble(value / 2) - f.applyAsDouble(value));
  }
}
