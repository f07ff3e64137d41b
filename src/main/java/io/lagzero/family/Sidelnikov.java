package io.lagzero.family;

import io.lagzero.design.Design;

/** Sidelnikov's sequences of length q − 1 ≡ 2 (mod 4). They are balanced, and every autocorrelation is 2 or −2. */
final class Sidelnikov {
  private Sidelnikov() {}

  static boolean exists(int n) {
    return n % 4 == 2 && NumberTheory.isPrimePower(n + 1);
  }

  /** The ones are where α^i + 1 is not a square in GF(q). */
  static Design of(int n) {
    GaloisField field = GaloisField.of(n + 1);
    return Design.of(n, i -> {
      int element = field.add(field.power(i), 1);
      return element == 0 ? 0 : field.logarithm(element) % 2;
    });
  }
}
