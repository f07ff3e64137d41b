package io.lagzero.family;

import io.lagzero.design.Design;

/** The quadratic residues of a prime N ≡ 1 (mod 4). The autocorrelations are 1 and −3, equally often. */
final class Legendre {
  private Legendre() {}

  static boolean exists(int n) {
    return n % 4 == 1 && NumberTheory.isPrime(n);
  }

  /** Paley's rule, at the other primes. */
  static Design of(int n) {
    return Paley.of(n);
  }

  /** The squares are multipliers, −1 among them. */
  static int[] decimations(int n) {
    int[] legendre = NumberTheory.legendre(n);
    return NumberTheory.leastOfEachClass(n, unit -> legendre[unit]);
  }
}
