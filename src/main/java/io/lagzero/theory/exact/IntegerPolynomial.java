package io.lagzero.theory.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A monic integer polynomial whose roots are all real, as those of a symmetric matrix are.
 *
 * @param coefficients from the highest power down
 */
record IntegerPolynomial(List<BigInteger> coefficients) {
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
  IntegerPolynomial scaled(BigInteger factor) {
    return new IntegerPolynomial(IntStream.rangeClosed(0, degree())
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
  static int compareLeastRoots(IntegerPolynomial left, IntegerPolynomial right) {
    // These three share no root, so bisection must come to a point below which just one of them has any.
    IntegerPolynomial shared = gcd(left, right);
    List<IntegerPolynomial> parts = List.of(left.without(shared), shared, right.without(shared));
    BigInteger low = BigInteger.ZERO;
    BigInteger width = BigInteger.ONE.shiftLeft(left.symmetric(1).bitLength());
    while (true) {
      BigInteger middle = low.add(width);
      List<IntegerPolynomial> now = parts;
      int[] below = IntStream.range(0, now.size()).filter(i -> now.get(i).rootsAbove(middle) < now.get(i).degree())
          .toArray();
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

  /** The number of roots beyond a point. With real roots, Descartes' rule of signs counts them exactly. */
  int rootsAbove(BigInteger point) {
    BigInteger[] taylor = coefficients.toArray(BigInteger[]::new);
    for (int last = degree(); last > 0; last--) {
      for (int i = 1; i <= last; i++) {
        taylor[i] = taylor[i].add(taylor[i - 1].multiply(point));
      }
    }
    int changes = 0;
    for (BigInteger coefficient : taylor) {
      changes += coefficient.signum() == (changes % 2 == 0 ? -1 : 1) ? 1 : 0;
    }
    return changes;
  }

  /** The coefficients of the derivative, which is not monic. */
  List<BigInteger> derivative() {
    return IntStream.range(0, degree()).mapToObj(i -> coefficients.get(i).multiply(BigInteger.valueOf(degree() - i)))
        .toList();
  }

  /** The polynomial that has each root once less often. */
  IntegerPolynomial repeated() {
    return new IntegerPolynomial(PolynomialGcd.of(coefficients, derivative()));
  }

  /** The polynomial of the roots that both have. */
  static IntegerPolynomial gcd(IntegerPolynomial left, IntegerPolynomial right) {
    return new IntegerPolynomial(PolynomialGcd.of(left.coefficients, right.coefficients));
  }

  /** The quotient by a factor. */
  IntegerPolynomial over(IntegerPolynomial factor) {
    return new IntegerPolynomial(
        PolynomialGcd.divide(coefficients, factor.coefficients).subList(0, degree() - factor.degree() + 1));
  }

  /** This polynomial less every root that the other has, however often it occurs. */
  private IntegerPolynomial without(IntegerPolynomial other) {
    IntegerPolynomial common = gcd(this, other);
    return common.degree() == 0 ? this : over(common).without(common);
  }
}
