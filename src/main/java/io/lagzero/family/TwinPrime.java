package io.lagzero.family;

import io.lagzero.design.Design;

/** The difference set modulo p(p + 2), for twin primes. */
final class TwinPrime {
  private TwinPrime() {}

  static boolean exists(int n) {
    int p = smaller(n);
    return p * (p + 2) == n && NumberTheory.isPrime(p) && NumberTheory.isPrime(p + 2);
  }

  /** The zeros are the multiples of p + 2, and the numbers whose Jacobi symbol is 1. */
  static Design of(int n) {
    int p = smaller(n);
    int[] first = NumberTheory.legendre(p);
    int[] second = NumberTheory.legendre(p + 2);
    return Design.of(n, i -> i % (p + 2) == 0 || first[i % p] * second[i % (p + 2)] == 1 ? 0 : 1);
  }

  private static int smaller(int n) {
    return (int) Math.sqrt(n + 1) - 1;
  }
}
