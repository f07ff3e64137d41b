package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import java.util.Arrays;

/**
 * A second exact stage for the kernels, where the criterion is E or near it. For any integer vector v, a matrix B whose
 * smallest eigenvalue is at least λ has v′Bv ≥ λ·v′v, and for a Toeplitz B that is one dot product with the
 * autocorrelations of v. Any v is lossless; tapered sinusoids are near the eigenvectors, so they discard the most.
 */
final class RayleighVectors {
  private static final int AMPLITUDE = 64;

  private RayleighVectors() {}

  static int count(Problem problem) {
    return Thresholds.usesFloor(problem.criterion()) ? 2 * problem.k() + 1 : 0;
  }

  /** For each vector, the K weights of the first row of B in v′Bv. */
  static int[] table(Problem problem) {
    int k = problem.k();
    int[] table = new int[count(problem) * k];
    for (int row = 0; row < count(problem); row++) {
      double frequency = Math.PI * row / (2 * k);
      // The cosine and the sine together cancel the phase, and the sum of two such tests is one too.
      for (double phase : new double[] {0, Math.PI / 2}) {
        int[] v = new int[k];
        Arrays.setAll(v, i -> (int) Math.round(
            AMPLITUDE * Math.sqrt(Math.sin(Math.PI * (i + 1) / (k + 1))) * Math.cos(frequency * i + phase)));
        for (int i = 0; i < k; i++) {
          for (int j = 0; j < k; j++) {
            table[row * k + Math.abs(i - j)] += v[i] * v[j];
          }
        }
      }
    }
    return table;
  }
}
