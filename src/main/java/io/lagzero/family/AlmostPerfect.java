package io.lagzero.family;

import io.lagzero.design.Design;
import java.util.stream.IntStream;

/** Almost perfect sequences, of length 2(q + 1). The row sum is 2, and every autocorrelation is 0 but that at N/2. */
final class AlmostPerfect {
  private AlmostPerfect() {}

  static boolean exists(int n) {
    return n % 4 == 0 && NumberTheory.isPrimePower(n / 2 - 1);
  }

  /**
   * The ones are where the trace of α^i, from GF(q²) to GF(q), is not a square. Only the class of α modulo the squares
   * of GF(q) matters. It generates all N classes if its norm is no square and α^(q+1) is the first power in GF(q).
   */
  static Design of(int n) {
    int q = n / 2 - 1;
    GaloisField field = GaloisField.of(q);
    int trace = IntStream.range(1, q).filter(trial -> {
      // The coefficients of α in its powers, which vanish just where the power lies in GF(q).
      int[] coefficients = recurrence(field, trial, 0, 1, q + 1);
      return IntStream.rangeClosed(1, q).noneMatch(i -> coefficients[i] == 0);
    }).findFirst().orElseThrow();
    int[] traces = recurrence(field, trace, 2, trace, n);
    return Design.of(n, i -> traces[i] == 0 ? 0 : field.logarithm(traces[i]) % 2);
  }

  /** The terms that obey α² = trace·α − norm, where the norm is the primitive element of the field. */
  private static int[] recurrence(GaloisField field, int trace, int first, int second, int count) {
    int[] terms = new int[count];
    terms[0] = first;
    terms[1] = second;
    for (int i = 2; i < count; i++) {
      terms[i] = field.subtract(field.multiply(trace, terms[i - 1]), field.multiply(field.power(1), terms[i - 2]));
    }
    return terms;
  }
}
