package io.lagzero.family;

import io.lagzero.design.Design;

/** Paley's difference set of the quadratic residues, as in Example 2.1. */
final class Paley {
  private Paley() {}

  static boolean exists(int n) {
    return n % 4 == 3 && NumberTheory.isPrime(n);
  }

  static Design of(int n) {
    int[] legendre = NumberTheory.legendre(n);
    return Design.of(n, i -> legendre[i] == 1 ? 0 : 1);
  }
}
