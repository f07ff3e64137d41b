package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import java.util.Map;

/**
 * The constants on which the bit-packed code is specialised, here and in kernels/sequence.h.
 *
 * @param n the number of time points
 * @param k the number of HRF heights
 * @param ternary whether a sequence has a second bit plane, which marks the points that are not rests
 */
public record SequenceShape(int n, int k, boolean ternary) {
  /** An entry below 2^23, times a weight below 2^8, fits 32 bits, and the sum of all such squares fits 63. */
  private static final int ENTRY_BITS = 23;

  public static SequenceShape of(Problem problem) {
    if (!problem.model().hasSignature()) {
      throw new BadInputException("only the hrf and contrast models have a signature");
    }
    return new SequenceShape(problem.n(), problem.k(), problem.model().isTernary());
  }

  /** The 64-bit words of one bit plane. */
  int words() {
    return (n + Long.SIZE - 1) / Long.SIZE;
  }

  int planes() {
    return ternary ? 2 : 1;
  }

  /** The bits of a word that belong to the sequence. */
  long mask(int word) {
    return word == words() - 1 ? -1L >>> -n : -1L;
  }

  /** Writes the sign plane of a design and then, if it is ternary, its support plane. */
  void pack(Design design, long[] into) {
    for (int w = 0; w < words(); w++) {
      into[w] = design.bits(ternary ? 1 : 0, w);
      if (ternary) {
        into[words() + w] = into[w] | design.bits(0, w);
      }
    }
  }

  /** The same planes, of a design of a batch that has the model's types. */
  void planesOf(PackedDesigns batch, int index, long[] into) {
    long[] bits = batch.array();
    int words = words();
    int at = batch.offset() + index * planes() * words;
    for (int w = 0; w < words; w++) {
      into[w] = bits[ternary ? at + words + w : at + w];
      if (ternary) {
        into[words + w] = into[w] | bits[at + w];
      }
    }
  }

  /** The points of packed planes that are −1. */
  int negatives(long[] planes) {
    return ones(planes, 0);
  }

  /** The points of packed planes that are not 0. */
  int support(long[] planes) {
    return ternary ? ones(planes, words()) : n;
  }

  private int ones(long[] planes, int from) {
    int ones = 0;
    for (int w = 0; w < words(); w++) {
      ones += Long.bitCount(planes[from + w]);
    }
    return ones;
  }

  /** The words of a plane that is followed by its own first K bits. */
  int wrappedWords() {
    return words() + (k + Long.SIZE - 1) / Long.SIZE;
  }

  /** Copies a plane, and follows it with its own first K bits. Java takes shift counts modulo 64. */
  void wrap(long[] plane, int from, long[] into, int at) {
    int words = words();
    System.arraycopy(plane, from, into, at, words);
    for (int w = words; w < wrappedWords(); w++) {
      long head = plane[from + w - words];
      into[at + w - 1] |= head << 1 << (n - 1);
      into[at + w] = head >>> -n;
    }
  }

  /** A word of a wrapped plane, after a rotation by the lag. */
  static long shifted(long[] wrapped, int word, int lag) {
    int from = word + (lag >> 6);
    return (wrapped[from] >>> lag) | (wrapped[from + 1] << 1 << ~lag);
  }

  /** C_lag of the wrapped binary plane that starts at a place. */
  int correlation(long[] wrapped, int at, int lag) {
    int end = at + words() - 1;
    int differing = Long.bitCount((wrapped[end] ^ shifted(wrapped, end, lag)) & (-1L >>> -n));
    for (int w = at; w < end; w++) {
      differing += Long.bitCount(wrapped[w] ^ shifted(wrapped, w, lag));
    }
    return n - 2 * differing;
  }

  /** Where a wrapped plane differs from its rotation by the lag. At lag 0, the plane itself. */
  void differences(long[] wrapped, int lag, long[] into) {
    int last = words() - 1;
    for (int w = 0; w <= last; w++) {
      into[w] = lag == 0 ? wrapped[w] : wrapped[w] ^ shifted(wrapped, w, lag);
    }
    into[last] &= mask(last);
  }

  /** The low bits that the screen drops from each entry of N·4M, which is at most 2N². None below N = 2,048. */
  int droppedBits() {
    return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(2L * n * n) - ENTRY_BITS);
  }

  /** Whether so many random sequences pass the bound of the two traces that a dearer bound pays. It was measured. */
  boolean hasLooseTraces() {
    return k > 36 || n < 6 * k;
  }

  /** The constants of kernels/sequence.h. */
  public Map<String, Integer> defines() {
    return Map.of("N", n, "K", k, "TERNARY", ternary ? 1 : 0, "DROPPED_BITS", droppedBits());
  }
}
