package io.lagzero.family;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The little number theory that the families need. */
final class NumberTheory {
  private NumberTheory() {}

  /** The least prime that divides a number above 1. */
  static int leastFactor(int number) {
    for (int factor = 2; factor * factor <= number; factor++) {
      if (number % factor == 0) {
        return factor;
      }
    }
    return number;
  }

  static boolean isPrime(int number) {
    return number > 1 && leastFactor(number) == number;
  }

  static boolean isPrimePower(int number) {
    return number > 1 && exponent(number, leastFactor(number)) > 0;
  }

  /** The e for which number = base^e, or 0 if there is none. */
  static int exponent(int number, int base) {
    int exponent = 0;
    long power = 1;
    for (; power < number; power *= base) {
      exponent++;
    }
    return power == number ? exponent : 0;
  }

  static boolean coprime(int left, int right) {
    return right == 0 ? left == 1 : coprime(right, left % right);
  }

  /** The least unit modulo n in each coset of the group that −1 and a unit generate. */
  static int[] cosetLeaders(int n, int generator) {
    BitSet seen = new BitSet(n);
    IntStream.Builder leaders = IntStream.builder();
    for (int unit = 1; unit < n; unit++) {
      if (!seen.get(unit) && coprime(unit, n)) {
        leaders.add(unit);
        for (int member = unit; !seen.get(member); member = member * generator % n) {
          seen.set(member);
          seen.set(n - member);
        }
      }
    }
    return leaders.build().toArray();
  }

  /** The least unit modulo n of each class into which a function sorts them. */
  static int[] leastOfEachClass(int n, IntUnaryOperator classOf) {
    Set<Integer> seen = new HashSet<>();
    return IntStream.range(1, n).filter(unit -> coprime(unit, n) && seen.add(classOf.applyAsInt(unit))).toArray();
  }

  /** The Legendre symbol of each residue of an odd prime. */
  static int[] legendre(int prime) {
    int[] symbols = new int[prime];
    Arrays.fill(symbols, 1, prime, -1);
    for (int root = 1; root <= prime / 2; root++) {
      symbols[root * root % prime] = 1;
    }
    return symbols;
  }
}
