package io.lagzero.search.exhaustive.layout;

import io.lagzero.design.DisagreementException;
import io.lagzero.search.Monitor;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Counts and lists the classes of sequences under rotation, reversal and exchange, for words of up to 32 bits. */
final class SymmetryClasses {
  private static final int POLL_INTERVAL = 1 << 18;

  private SymmetryClasses() {}

  /** The number of classes, by Burnside's lemma. */
  static int count(CyclicWords cyclic) {
    int n = cyclic.length;
    long fixed = 0;
    for (int shift = 0; shift < n; shift++) {
      int cycles = (int) GoldenPermutation.gcd(shift, n);
      boolean even = n / cycles % 2 == 0;
      fixed += even ? fixedBy(cyclic, 0, cycles) : fixedBy(cyclic, cycles, 0);
      int still = n % 2 == 1 ? 1 : shift % 2 * 2;
      fixed += fixedBy(cyclic, still, (n - still) / 2);
    }
    return (int) (fixed / (4L * n));
  }

  /**
   * The sequences that a permutation with so many cycles of odd and of even length fixes, alone and with the exchange.
   * Under the exchange, an odd cycle can only hold rests.
   */
  private static long fixedBy(CyclicWords cyclic, int odd, int even) {
    BigInteger symbols = BigInteger.valueOf(cyclic.symbols());
    return symbols.pow(odd + even).longValue() + (odd == 0 || cyclic.ternary ? symbols.pow(even).longValue() : 0);
  }

  /**
   * The first member of each class, or null if the monitor says stop. The necklaces come in order, by the rule of
   * Fredricksen, Kessler and Maiorana.
   */
  static long @Nullable [] list(CyclicWords cyclic, Monitor monitor) {
    long[] members = new long[count(cyclic)];
    int found = 0;
    for (long word = 0; word >= 0; word = nextNecklace(cyclic, word)) {
      if (leads(cyclic, word, 1) && leads(cyclic, word, 2) && leads(cyclic, word, 3)) {
        members[found++] = word;
        if (found % POLL_INTERVAL == 0 && monitor.stopRequested()) {
          return null;
        }
      }
    }
    if (found != members.length) {
      throw new DisagreementException("found " + found + " symmetry classes, but there are " + members.length);
    }
    return members;
  }

  /** The next word that is the least of its rotations, or −1 after the last. */
  private static long nextNecklace(CyclicWords cyclic, long necklace) {
    int width = cyclic.width;
    long highest = cyclic.ternary ? 0xaaaaaaaaaaaaaaaaL : -1L;
    long word = necklace;
    while (true) {
      int tail = Long.numberOfTrailingZeros(word ^ highest) / width;
      int period = cyclic.length - tail;
      if (period <= 0) {
        return -1;
      }
      word = ((word >>> (tail * width)) + 1) << (tail * width);
      for (int filled = period; filled < cyclic.length; filled *= 2) {
        word |= word >>> (filled * width);
      }
      if (cyclic.length % period == 0) {
        return word;
      }
    }
  }

  /** Whether no rotation of an image comes before the word. Only one that starts with as many zeros could. */
  private static boolean leads(CyclicWords cyclic, long word, int variant) {
    long image = cyclic.image(word, variant);
    long zeros = cyclic.zeros(image);
    long starts = cyclic.zeros(0);
    for (int shift = cyclic.width * (cyclic.length - 1); shift >= 0 && word >>> shift == 0; shift -= cyclic.width) {
      starts &= zeros;
      zeros = cyclic.rotate(zeros, 1);
    }
    for (; starts != 0; starts &= starts - 1) {
      int later = Long.numberOfTrailingZeros(starts) >> (cyclic.width - 1);
      if (cyclic.rotate(image, cyclic.length - 1 - later) < word) {
        return false;
      }
    }
    return true;
  }
}
