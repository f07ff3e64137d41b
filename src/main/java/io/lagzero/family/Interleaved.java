package io.lagzero.family;

import io.lagzero.design.Design;

/**
 * Four Legendre sequences of a prime p, interleaved to length 4p with the signs of the perfect sequence (+, +, +, −).
 * The row sum is 2, and C_k is −4 at the multiples of 4. The other lags are 0, but for ±4 at the odd ones if p ≡ 1
 * (mod 4).
 */
final class Interleaved {
  private Interleaved() {}

  static boolean exists(int n) {
    return n % 8 == 4 && NumberTheory.isPrime(n / 4);
  }

  /** The multiples of p have no Legendre symbol. They get the perfect sequence, with the shift that cancels most. */
  static Design of(int n) {
    int p = n / 4;
    int[] legendre = NumberTheory.legendre(p);
    int shift = p % 4 == 1 ? 1 : 0;
    return Design.of(n, i -> (i % p == 0 ? perfect(i + shift) : perfect(i) * legendre[i % p]) < 0 ? 1 : 0);
  }

  private static int perfect(int i) {
    return i % 4 == 3 ? -1 : 1;
  }

  /** The squares modulo p that are 1 (mod 4) are multipliers, and −1 gives the units that are 3 (mod 4). */
  static int[] decimations(int n) {
    int p = n / 4;
    int[] legendre = NumberTheory.legendre(p);
    return NumberTheory.leastOfEachClass(n, unit -> legendre[(unit % 4 == 1 ? unit : n - unit) % p]);
  }
}
