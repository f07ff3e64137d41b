package io.lagzero.search.exhaustive.layout;

import io.lagzero.design.DisagreementException;
import io.lagzero.search.Monitor;
import org.jspecify.annotations.Nullable;

/** Counts and lists the classes of sequences under rotation, reversal and exchange, for rings of up to 32 bits. */
final class SymmetryClasses {
  private static final int BETWEEN_LOOKS = 1 << 18;

  private SymmetryClasses() {}

  /** The number of classes, by Burnside's lemma. */
  static int count(CyclicWords ring) {
    int n = ring.length;
    long fixed = 0;
    for (int shift = 0; shift < n; shift++) {
      int cycles = (int) GoldenPermutation.gcd(shift, n);
      boolean even = n / cycles % 2 == 0;
      fixed += even ? fixedBy(ring, 0, cycles) : fixedBy(ring, cycles, 0);
      int still = n % 2 == 1 ? 1 : shift % 2 * 2;
      fixed += fixedBy(ring, still, (n - still) / 2);
    }
    return (int) (fixed / (4L * n));
  }

  /**
   * The sequences that a permutation with so many cycles of odd and of even length fixes, alone and with the exchange.
   * Under the exchange, an odd cycle can only hold rests.
   */
  private static long fixedBy(CyclicWords ring, int odd, int even) {
    return power(ring.symbols(), odd + even) + (odd == 0 || ring.ternary ? power(ring.symbols(), even) : 0);
  }

  private static long power(int base, int exponent) {
    long power = 1;
    for (int i = 0; i < exponent; i++) {
      power *= base;
    }
    return power;
  }

  /**
   * The first member of each class, or null if the monitor says stop. The necklaces come in order, by the rule of
   * Fredricksen, Kessler and Maiorana.
   */
  static long @Nullable [] list(CyclicWords ring, Monitor monitor) {
    long[] members = new long[count(ring)];
    int found = 0;
    for (long word = 0; word >= 0; word = nextNecklace(ring, word)) {
      if (leads(ring, word, 1) && leads(ring, word, 2) && leads(ring, word, 3)) {
        members[found++] = word;
        if (found % BETWEEN_LOOKS == 0 && monitor.stopRequested()) {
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
  private static long nextNecklace(CyclicWords ring, long necklace) {
    int width = ring.width;
    long highest = ring.ternary ? 0xaaaaaaaaaaaaaaaaL : -1L;
    long word = necklace;
    while (true) {
      int tail = Long.numberOfTrailingZeros(word ^ highest) / width;
      int period = ring.length - tail;
      if (period <= 0) {
        return -1;
      }
      word = ((word >>> (tail * width)) + 1) << (tail * width);
      for (int filled = period; filled < ring.length; filled *= 2) {
        word |= word >>> (filled * width);
      }
      if (ring.length % period == 0) {
        return word;
      }
    }
  }

  /** Whether no rotation of an image comes before the word. Only one that starts with as many zeros could. */
  private static boolean leads(CyclicWords ring, long word, int variant) {
    long image = ring.image(word, variant);
    long zeros = ring.zeros(image);
    long starts = ring.zeros(0);
    for (int shift = ring.width * (ring.length - 1); shift >= 0 && word >>> shift == 0; shift -= ring.width) {
      starts &= zeros;
      zeros = ring.rotate(zeros, 1);
    }
    for (; starts != 0; starts &= starts - 1) {
      int later = Long.numberOfTrailingZeros(starts) >> (ring.width - 1);
      if (ring.rotate(image, ring.length - 1 - later) < word) {
        return false;
      }
    }
    return true;
  }
}
