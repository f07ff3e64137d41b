package io.lagzero.family;

import io.lagzero.design.Design;

/** Hall's difference set of sextic residues, for primes 4x² + 27. */
final class Hall {
  private static final int CLASSES = 6;

  private Hall() {}

  static boolean exists(int n) {
    int x = (int) Math.sqrt(Math.max(0, n - 27) / 4.0);
    return 4 * x * x + 27 == n && NumberTheory.isPrime(n);
  }

  /** The zeros are the cubes, and the coset of the sixth powers that holds 3. */
  static Design of(int n) {
    GaloisField field = GaloisField.of(n);
    int coset = field.logarithm(3) % CLASSES;
    return Design.of(n, i -> i > 0 && (field.logarithm(i) % 3 == 0 || field.logarithm(i) % CLASSES == coset) ? 0 : 1);
  }
}
