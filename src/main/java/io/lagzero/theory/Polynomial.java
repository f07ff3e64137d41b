package io.lagzero.theory;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A monic integer polynomial whose roots are all real, as those of a symmetric matrix are.
 *
 * @param coefficients from the highest power down
 */
record Polynomial(List<BigInteger> coefficients) {
  int degree() {
    return coefficients.size() - 1;
  }

  /** The sum of all products of so many roots. */
  BigInteger symmetric(int count) {
    if (count > degree()) {
      return BigInteger.ZERO;
    }
    return count % 2 == 0 ? coefficients.get(count) : coefficients.get(count).negate();
  }

  /** The polynomial whose roots are so many times these. */
  Polynomial scaled(BigInteger factor) {
    return new Polynomial(IntStream.rangeClosed(0, degree())
        .mapToObj(i -> coefficients.get(i).multiply(factor.pow(i))).toList());
  }

  /** Σ (P / root)^p, where P is the product of the roots, by Newton's identities. */
  BigInteger inversePowerSum(int p) {
    BigInteger product = symmetric(degree());
    BigInteger[] sums = new BigInteger[p + 1];
    for (int power = 1; power <= p; power++) {
      BigInteger sum = BigInteger.ZERO;
      for (int i = 1; i <= Math.min(power, degree()); i++) {
        BigInteger term = symmetric(degree() - i).multiply(product.pow(i - 1))
            .multiply(i == power ? BigInteger.valueOf(power) : sums[power - i]);
        sum = i % 2 == 1 ? sum.add(term) : sum.subtract(term);
      }
      sums[power] = sum;
    }
    return sums[p];
  }

  /** Orders two polynomials with positive roots by their least root. */
  static int compareLeastRoots(Polynomial left, Polynomial right) {
    // These three share no root, so bisection must come to a point below which just one of them has any.
    Polynomial shared = gcd(left, right);
    List<Polynomial> parts = List.of(left.without(shared), shared, right.without(shared));
    BigInteger low = BigInteger.ZERO;
    BigInteger width = BigInteger.ONE.shiftLeft(left.symmetric(1).bitLength());
    while (true) {
      BigInteger middle = low.add(width);
      List<Polynomial> now = parts;
      int[] below = IntStream.range(0, now.size()).filter(i -> !now.get(i).rootsExceed(middle)).toArray();
      if (below.length == 1) {
        return below[0] - 1;
      }
      low = below.length == 0 ? middle : low;
      if (width.equals(BigInteger.ONE)) {
        parts = parts.stream().map(part -> part.scaled(BigInteger.TWO)).toList();
        low = low.shiftLeft(1);
      } else {
        width = width.shiftRight(1);
      }
    }
  }

  /** Real roots are all beyond a point just if the Taylor coefficients there alternate in sign. */
  private boolean rootsExceed(BigInteger point) {
    BigInteger[] taylor = coefficients.toArray(BigInteger[]::new);
    for (int last = degree(); last > 0; last--) {
      for (int i = 1; i <= last; i++) {
        taylor[i] = taylor[i].add(taylor[i - 1].multiply(point));
      }
      if (taylor[last].signum() != (last % 2 == 0 ? 1 : -1)) {
        return false;
      }
    }
    return true;
  }

  /** This polynomial less every root that the other has, however often it occurs. */
  private Polynomial without(Polynomial other) {
    Polynomial common = gcd(this, other);
    if (common.degree() == 0) {
      return this;
    }
    return new Polynomial(divide(coefficients, common.coefficients).subList(0, degree() - common.degree() + 1))
        .without(common);
  }

  /** Euclid's algorithm on primitive parts. By Gauss's lemma the last one is monic. */
  private static Polynomial gcd(Polynomial left, Polynomial right) {
    List<BigInteger> first = left.coefficients;
    List<BigInteger> second = right.coefficients;
    while (!second.isEmpty()) {
      int steps = Math.max(0, first.size() - second.size() + 1);
      BigInteger scale = second.get(0).pow(steps);
      List<BigInteger> remainder = divide(first.stream().map(scale::multiply).toList(), second).stream().skip(steps)
          .dropWhile(coefficient -> coefficient.signum() == 0).toList();
      first = second;
      BigInteger content = remainder.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
      second = remainder.stream().map(coefficient -> coefficient.divide(content)).toList();
    }
    BigInteger sign = first.get(0);
    return new Polynomial(first.stream().map(sign::multiply).toList());
  }

  /** Synthetic division that must not leave the integers: the quotient, followed by the remainder. */
  private static List<BigInteger> divide(List<BigInteger> dividend, List<BigInteger> divisor) {
    BigInteger[] row = dividend.toArray(BigInteger[]::new);
    for (int i = 0; i + divisor.size() <= row.length; i++) {
      row[i] = row[i].divide(divisor.get(0));
      for (int j = 1; j < divisor.size(); j++) {
        row[i + j] = row[i + j].subtract(row[i].multiply(divisor.get(j)));
      }
    }
    return List.of(row);
  }
}
