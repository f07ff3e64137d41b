package io.lagzero.theory.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Compares Σ f(λ) over the roots of two different polynomials of one degree, where the sums are not rational. The roots
 * that both have cancel exactly, so even the largest p sees what is left. All roots must be positive.
 *
 * <p>Under Φ_p the other roots are enclosed by exact signs, and Σλ^−p is refined until the sums part, up to 1,024 bits
 * of the greatest term, and more at a small p. A type 1 function is trusted to 8 units in the last place, at an
 * argument that is off by 2⁻⁴⁶, and any difference within that stays undecided.
 */
public final class EigenvalueSums {
  private static final int FIRST_BITS = 64;
  private static final int MOST_BITS = 1024;
  /** Each series loses a few units of the last place for each of its terms, and all together far fewer than 2⁴⁸. */
  private static final int GUARD_BITS = 48;
  /** A caller's function is taken to be right for an argument within this share of the one that it is given. */
  private static final double ARGUMENT_ERROR = 0x1p-46;
  private static final int RESULT_ULPS = 8;

  private EigenvalueSums() {}

  /** Orders by Σ λ^−p, refining the two sums until they part. Sums that never do are not proven equal. */
  static ExactComparison compareInversePowers(double p, IntegerPolynomial left, IntegerPolynomial right) {
    IntegerPolynomial shared = IntegerPolynomial.gcd(left, right);
    IntegerPolynomial first = left.over(shared);
    IntegerPolynomial second = right.over(shared);
    // At a small p the sums differ by a multiple of p, or of p² if the determinants are equal.
    int finer = 2 * Math.max(0, -Math.getExponent(p));
    // A large p multiplies the error of each logarithm.
    int guard = GUARD_BITS + Math.max(0, Math.getExponent(p));
    for (int bits = FIRST_BITS; bits <= MOST_BITS; bits *= 4) {
      BigInteger difference = difference(BigDecimal.valueOf(p), first, second, bits + finer + guard);
      if (difference.abs().bitLength() > guard) {
        return ExactComparison.proven(difference.signum());
      }
    }
    return new ExactComparison(0, false);
  }

  /** Σ (least / λ)^p over the first less that over the second, in units of 2^−bits. No term exceeds 1. */
  private static BigInteger difference(BigDecimal p, IntegerPolynomial first, IntegerPolynomial second, int bits) {
    int scale = bits + Math.max(Roots.leadingZeros(first), Roots.leadingZeros(second));
    List<BigInteger> added = Roots.of(first, scale);
    List<BigInteger> taken = Roots.of(second, scale);
    BigInteger least = added.get(0).min(taken.get(0));
    FixedPoint numbers = new FixedPoint(bits);
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < added.size(); i++) {
      sum = sum.add(numbers.power(least, added.get(i), p)).subtract(numbers.power(least, taken.get(i), p));
    }
    return sum;
  }

  /**
   * Orders by Σ f(root / divisor). A function on doubles cannot be refined, so sums within its rounding are not proven
   * apart. They are added without rounding, which keeps the order transitive.
   */
  static ExactComparison compare(
      DoubleUnaryOperator f, IntegerPolynomial left, IntegerPolynomial right, BigInteger divisor) {
    IntegerPolynomial shared = IntegerPolynomial.gcd(left, right);
    double[] added = rounded(left.over(shared), divisor);
    double[] taken = rounded(right.over(shared), divisor);
    BigDecimal difference = BigDecimal.ZERO;
    double error = 0;
    for (int i = 0; i < added.length; i++) {
      double plus = f.applyAsDouble(added[i]);
      double minus = f.applyAsDouble(taken[i]);
      if (!Double.isFinite(plus) || !Double.isFinite(minus)) {
        return new ExactComparison(Double.compare(plus, minus), false);
      }
      difference = difference.add(new BigDecimal(plus)).subtract(new BigDecimal(minus));
      error += error(f, added[i]) + error(f, taken[i]);
    }
    return new ExactComparison(difference.signum(), difference.abs().doubleValue() > error);
  }

  /** A limit on the rounding error of f at an eigenvalue. As f is convex and falls, it is steeper on the left. */
  public static double error(DoubleUnaryOperator f, double eigenvalue) {
    double value = f.applyAsDouble(eigenvalue);
    return Math.abs(f.applyAsDouble(eigenvalue * (1 - ARGUMENT_ERROR)) - value) + RESULT_ULPS * Math.ulp(value);
  }

  private static double[] rounded(IntegerPolynomial polynomial, BigInteger divisor) {
    int scale = 2 * FIRST_BITS + Roots.leadingZeros(polynomial);
    BigDecimal unit = new BigDecimal(divisor.shiftLeft(scale));
    return Roots.of(polynomial, scale).stream()
        .mapToDouble(root -> new BigDecimal(root).divide(unit, MathContext.DECIMAL128).doubleValue()).toArray();
  }
}
