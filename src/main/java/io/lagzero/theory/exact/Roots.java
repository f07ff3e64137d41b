package io.lagzero.theory.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Encloses the roots of a polynomial, which must be positive, between neighbouring integers. No step rounds. */
final class Roots {
  private final IntegerPolynomial polynomial;
  private final List<BigInteger> slope;
  private final List<BigInteger> found;

  private Roots(IntegerPolynomial polynomial, List<BigInteger> found) {
    this.polynomial = polynomial;
    this.slope = polynomial.derivative();
    this.found = found;
  }

  /** ⌈root · 2^scale⌉ for every root, as often as it occurs, least first. */
  static List<BigInteger> of(IntegerPolynomial polynomial, int scale) {
    List<BigInteger> found = new ArrayList<>();
    for (IntegerPolynomial rest = polynomial; rest.degree() > 0; ) {
      IntegerPolynomial repeated = rest.repeated();
      IntegerPolynomial simple = rest.over(repeated).scaled(BigInteger.ONE.shiftLeft(scale));
      new Roots(simple, found).isolate(BigInteger.ZERO, simple.degree(), simple.symmetric(1), 0);
      rest = repeated;
    }
    Collections.sort(found);
    return found;
  }

  /** So many doublings make every root at least 1, as no root is less than 1 / Σ (1 / root). */
  static int leadingZeros(IntegerPolynomial polynomial) {
    int degree = polynomial.degree();
    return Math.max(0, polynomial.symmetric(degree - 1).bitLength() - polynomial.symmetric(degree).bitLength() + 1);
  }

  /** Finds the roots in (low, high], given how many roots lie above each end. */
  private void isolate(BigInteger low, int aboveLow, BigInteger high, int aboveHigh) {
    int count = aboveLow - aboveHigh;
    if (count == 0 || high.subtract(low).equals(BigInteger.ONE)) {
      found.addAll(Collections.nCopies(count, high));
    } else if (count == 1) {
      found.add(refine(low, high, aboveLow % 2 == 0 ? 1 : -1));
    } else {
      BigInteger middle = low.add(high).shiftRight(1);
      int aboveMiddle = polynomial.rootsAbove(middle);
      isolate(low, aboveLow, middle, aboveMiddle);
      isolate(middle, aboveMiddle, high, aboveHigh);
    }
  }

  /** Only signs narrow the interval. Its middle is tried for safety, and Newton's guess for speed. */
  private BigInteger refine(BigInteger from, BigInteger to, int signBelow) {
    BigInteger low = from;
    BigInteger high = to;
    BigInteger guess = low.add(high).shiftRight(1);
    while (!high.subtract(low).equals(BigInteger.ONE)) {
      BigInteger middle = low.add(high).shiftRight(1);
      guess = newton(guess.compareTo(low) < 0 || guess.compareTo(high) > 0 ? middle : guess);
      for (BigInteger trial : List.of(guess, guess.subtract(BigInteger.ONE), guess.add(BigInteger.ONE), middle)) {
        if (low.compareTo(trial) < 0 && trial.compareTo(high) < 0) {
          boolean below = value(polynomial.coefficients(), trial).signum() == signBelow;
          low = below ? trial : low;
          high = below ? high : trial;
        }
      }
    }
    return high;
  }

  private BigInteger newton(BigInteger point) {
    BigInteger rise = value(slope, point);
    return rise.signum() == 0 ? point : point.subtract(value(polynomial.coefficients(), point).divide(rise));
  }

  private static BigInteger value(List<BigInteger> coefficients, BigInteger point) {
    BigInteger value = BigInteger.ZERO;
    for (BigInteger coefficient : coefficients) {
      value = value.multiply(point).add(coefficient);
    }
    return value;
  }
}
