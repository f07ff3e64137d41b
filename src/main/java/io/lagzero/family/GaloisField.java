package io.lagzero.family;

import java.util.Optional;

/**
 * GF(p^m), with the powers of a primitive element α. An element is the number whose digits in base p are its
 * coefficients as a polynomial in α, and a polynomial is written in the same way.
 */
final class GaloisField {
  private final int prime;
  private final int order;
  private final int[] powers;
  private final int[] logarithms;

  private GaloisField(int order) {
    this.prime = NumberTheory.leastFactor(order);
    this.order = order;
    this.powers = new int[order - 1];
    this.logarithms = new int[order];
  }

  /** The field of this prime-power order, on its least primitive polynomial. */
  static GaloisField of(int order) {
    GaloisField field = new GaloisField(order);
    int polynomial = order + 1;
    while (!field.tabulate(polynomial)) {
      polynomial++;
    }
    return field;
  }

  /** The field on a monic polynomial of degree m, if that is primitive. */
  static Optional<GaloisField> on(int order, int polynomial) {
    GaloisField field = new GaloisField(order);
    return field.tabulate(polynomial) ? Optional.of(field) : Optional.empty();
  }

  /** A polynomial is primitive just if the powers of x modulo it first return to 1 after p^m − 1 steps. */
  private boolean tabulate(int polynomial) {
    if (polynomial % prime == 0) {
      return false;
    }
    int element = 1;
    for (int exponent = 0; exponent < powers.length; exponent++) {
      if (exponent > 0 && element == 1) {
        return false;
      }
      powers[exponent] = element;
      logarithms[element] = exponent;
      int shifted = element * prime;
      element = combine(shifted % order, polynomial % order, prime - shifted / order);
    }
    return element == 1;
  }

  /** α to a power that is not negative. */
  int power(long exponent) {
    return powers[(int) (exponent % powers.length)];
  }

  /** The exponent of an element other than zero. */
  int logarithm(int element) {
    return logarithms[element];
  }

  int add(int left, int right) {
    return combine(left, right, 1);
  }

  int subtract(int left, int right) {
    return combine(left, right, prime - 1);
  }

  int multiply(int left, int right) {
    return left == 0 || right == 0 ? 0 : power((long) logarithm(left) + logarithm(right));
  }

  private int combine(int left, int right, int times) {
    int sum = 0;
    for (int place = 1; place < order; place *= prime) {
      sum += (left / place + times * (right / place % prime)) % prime * place;
    }
    return sum;
  }
}
