package io.lagzero.family;

import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.design.Signature;
import java.util.stream.IntStream;

/** The balanced sequences of Ding, Helleseth and Martinsen, of length 2p. Every autocorrelation is 2 or −2. */
final class DingHellesethMartinsen {
  private static final int CLASSES = 4;

  private DingHellesethMartinsen() {}

  /** The prime is 5 (mod 8), and s² + 4 or 4t² + 1. */
  static boolean exists(int n) {
    int p = n / 2;
    return n % 16 == 10 && NumberTheory.isPrime(p) && (isSquare(p - 4) || isSquare(p - 1));
  }

  private static boolean isSquare(int number) {
    int root = (int) Math.sqrt(number);
    return root * root == number;
  }

  /**
   * The ones are at 0, at the even points of two cosets of the fourth powers modulo p, and at the odd points of one of
   * these and a third. Which three serve depends on the primitive root, so they are tried in turn.
   */
  static Design of(int n) {
    GaloisField field = GaloisField.of(n / 2);
    return IntStream.range(0, CLASSES * CLASSES * CLASSES).mapToObj(choice -> Design.of(n, i -> {
      if (i % (n / 2) == 0) {
        return i == 0 ? 1 : 0;
      }
      int coset = field.logarithm(i % (n / 2)) % CLASSES;
      int own = i % 2 == 0 ? choice / CLASSES % CLASSES : choice / CLASSES / CLASSES;
      return coset == choice % CLASSES || coset == own ? 1 : 0;
    })).filter(DingHellesethMartinsen::serves).findFirst().orElseThrow();
  }

  private static boolean serves(Design design) {
    Signature signature = Signature.ofBinary(design, Math.min(design.length() - 1, Limits.MAX_K));
    return signature.rowSum() == 0
        && IntStream.range(1, signature.k()).allMatch(lag -> Math.abs(signature.correlation(lag)) == 2);
  }

  /** The fourth powers are multipliers, and −1 is a square but no fourth power. */
  static int[] decimations(int n) {
    int[] legendre = NumberTheory.legendre(n / 2);
    return NumberTheory.leastOfEachClass(n, unit -> legendre[unit % (n / 2)]);
  }
}
