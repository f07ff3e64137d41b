package io.lagzero.theory.exact;

import io.lagzero.design.FailureException;
import java.math.BigInteger;
import java.util.List;

/**
 * The greatest common divisor of a monic integer polynomial and another. Modulo a prime its degree can only rise, so
 * the divisor found there is the true one if it divides both. Euclid's algorithm in integers would be far slower.
 */
final class PolynomialGcd {
  /** 2^e − 1 is prime for each of these. The first one that exceeds the divisor's coefficients serves, as a rule. */
  private static final int[] MERSENNE_EXPONENTS = {61, 127, 521, 1279, 2281, 4423, 9941, 21_701, 44_497, 132_049};

  private PolynomialGcd() {}

  /** Coefficients run from the highest power down. */
  static List<BigInteger> of(List<BigInteger> monic, List<BigInteger> other) {
    for (int exponent : MERSENNE_EXPONENTS) {
      BigInteger prime = BigInteger.ONE.shiftLeft(exponent).subtract(BigInteger.ONE);
      List<BigInteger> factor = modulo(prime, monic, other).stream()
          .map(residue -> residue.bitLength() == exponent ? residue.subtract(prime) : residue).toList();
      if (divides(factor, monic) && divides(factor, other)) {
        return factor;
      }
    }
    throw new FailureException("two information matrices are too large to compare exactly");
  }

  private static List<BigInteger> modulo(BigInteger prime, List<BigInteger> left, List<BigInteger> right) {
    List<BigInteger> first = monic(prime, left);
    List<BigInteger> second = monic(prime, right);
    while (!second.isEmpty()) {
      List<BigInteger> remainder = monic(prime, remainder(first, second));
      first = second;
      second = remainder;
    }
    return first;
  }

  private static List<BigInteger> monic(BigInteger prime, List<BigInteger> coefficients) {
    List<BigInteger> residues =
        coefficients.stream().map(each -> each.mod(prime)).dropWhile(each -> each.signum() == 0).toList();
    BigInteger inverse = residues.isEmpty() ? BigInteger.ONE : residues.get(0).modInverse(prime);
    return residues.stream().map(each -> each.multiply(inverse).mod(prime)).toList();
  }

  private static boolean divides(List<BigInteger> divisor, List<BigInteger> dividend) {
    return remainder(dividend, divisor).stream().allMatch(each -> each.signum() == 0);
  }

  private static List<BigInteger> remainder(List<BigInteger> dividend, List<BigInteger> divisor) {
    return divide(dividend, divisor).subList(Math.max(0, dividend.size() - divisor.size() + 1), dividend.size());
  }

  /** Synthetic division by a monic polynomial: the quotient, followed by the remainder. */
  static List<BigInteger> divide(List<BigInteger> dividend, List<BigInteger> divisor) {
    BigInteger[] row = dividend.toArray(BigInteger[]::new);
    for (int i = 0; i + divisor.size() <= row.length; i++) {
      for (int j = 1; j < divisor.size(); j++) {
        row[i + j] = row[i + j].subtract(row[i].multiply(divisor.get(j)));
      }
    }
    return List.of(row);
  }
}
