package io.lagzero.theory.exact;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Real powers in integers that count units of 2^−bits. Each term of a series is off by at most a few units. */
final class FixedPoint {
  private final int bits;
  private final BigInteger logTwo;

  FixedPoint(int bits) {
    this.bits = bits;
    this.logTwo = logNearOne(BigInteger.TWO, BigInteger.ONE);
  }

  /** (low / high)^p, for 0 &lt; low ≤ high and p &gt; 0. The error of the logarithm is multiplied by p. */
  BigInteger power(BigInteger low, BigInteger high, BigDecimal p) {
    int doublings = high.bitLength() - low.bitLength();
    BigInteger log = logNearOne(high, low.shiftLeft(doublings)).add(logTwo.multiply(BigInteger.valueOf(doublings)));
    return decay(new BigDecimal(log.max(BigInteger.ZERO)).multiply(p).toBigInteger());
  }

  /** log(x / y) = 2 artanh((x − y) / (x + y)), for a ratio between 1/2 and 2. */
  private BigInteger logNearOne(BigInteger x, BigInteger y) {
    BigInteger power = x.subtract(y).abs().shiftLeft(bits).divide(x.add(y));
    BigInteger square = times(power, power);
    BigInteger sum = BigInteger.ZERO;
    for (int odd = 1; power.signum() > 0; odd += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(odd)));
      power = times(power, square);
    }
    return sum.multiply(BigInteger.valueOf(2L * x.compareTo(y)));
  }

  /** exp(−x) for x ≥ 0: whole halvings, and Taylor's series for the rest. */
  private BigInteger decay(BigInteger x) {
    BigInteger[] halvings = x.divideAndRemainder(logTwo);
    if (halvings[0].compareTo(BigInteger.valueOf(bits)) > 0) {
      return BigInteger.ZERO;
    }
    BigInteger sum = BigInteger.ZERO;
    BigInteger term = BigInteger.ONE.shiftLeft(bits);
    for (int index = 1; term.signum() > 0; index++) {
      sum = index % 2 == 1 ? sum.add(term) : sum.subtract(term);
      term = times(term, halvings[1]).divide(BigInteger.valueOf(index));
    }
    return sum.shiftRight(halvings[0].intValueExact());
  }

  private BigInteger times(BigInteger left, BigInteger right) {
    return left.multiply(right).shiftRight(bits);
  }
}
