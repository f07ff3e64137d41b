package io.lagzero.search.exhaustive.layout;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import java.math.BigInteger;

/**
 * Arithmetic on cyclic sequences that fit one word. A binary symbol takes one bit and a ternary symbol two. The first
 * time point is the most significant, so the order of unsigned words is the dictionary order of designs.
 */
public final class CyclicWords {
  private static final long LOW_BITS = 0x5555555555555555L;

  public final int length;
  public final boolean ternary;
  /** The bits of one symbol. */
  public final int width;
  private final int bits;
  private final long mask;

  public CyclicWords(int length, boolean ternary) {
    this.length = length;
    this.ternary = ternary;
    this.width = ternary ? 2 : 1;
    this.bits = length * width;
    this.mask = -1L >>> (Long.SIZE - bits);
  }

  /** The same alphabet at another length. */
  CyclicWords withLength(int other) {
    return new CyclicWords(other, ternary);
  }

  /** The size of the alphabet. */
  public int symbols() {
    return ternary ? 3 : 2;
  }

  /** The number of all sequences. */
  public BigInteger sequences() {
    return BigInteger.valueOf(symbols()).pow(length);
  }

  /** The same cycle, started so many time points later: from 0 up to the length. */
  public long rotate(long word, int places) {
    int shift = places * width;
    return (word << shift | word >>> (bits - shift)) & mask;
  }

  /** The sequence −x. */
  long exchange(long word) {
    return ternary ? (word & LOW_BITS) << 1 | (word >>> 1 & LOW_BITS) : word ^ mask;
  }

  public long reverse(long word) {
    long mirrored = Long.reverse(word) >>> (Long.SIZE - bits);
    return ternary ? exchange(mirrored) : mirrored;
  }

  /** One of the four images under exchange (bit 0 of {@code variant}) and reversal (bit 1). */
  long image(long word, int variant) {
    long turned = (variant & 2) == 0 ? word : reverse(word);
    return (variant & 1) == 0 ? turned : exchange(turned);
  }

  /** The bits of the time points 1, 3, 5 and so on, at an even length. */
  public long oddPoints() {
    return ternary ? 0x3333333333333333L : LOW_BITS;
  }

  /** The time points at which x is 0. */
  public int rests(long word) {
    return ternary ? length - Long.bitCount(word) : 0;
  }

  /** The row sum a. */
  public int sum(long word) {
    return ternary ? 2 * Long.bitCount(word & LOW_BITS) - Long.bitCount(word) : length - 2 * Long.bitCount(word);
  }

  /** The periodic autocorrelation C at a lag below the length. */
  public int correlation(long word, int lag) {
    long turned = rotate(word, lag);
    return ternary
        ? Long.bitCount(word & turned) - Long.bitCount(exchange(word) & turned)
        : length - 2 * Long.bitCount(word ^ turned);
  }

  /** Both bits of each time point of a ternary sequence at which x is 0. */
  public long restMask(long word) {
    return ~(word | exchange(word)) & mask;
  }

  /** The lowest bit of each time point whose symbol is 0. */
  long zeros(long word) {
    return ternary ? restMask(word) & LOW_BITS : word ^ mask;
  }

  public Signature signature(long word, int k) {
    int[] correlations = new int[k];
    for (int lag = 0; lag < k; lag++) {
      correlations[lag] = correlation(word, lag);
    }
    return new Signature(length, sum(word), correlations);
  }

  /** The first member of the class under rotation, reversal and exchange. */
  public long canonical(long word) {
    long least = word + Long.MIN_VALUE;
    for (int variant = 0; variant < 4; variant++) {
      long image = image(word, variant);
      for (int places = 0; places < length; places++) {
        least = Math.min(least, rotate(image, places) + Long.MIN_VALUE);
      }
    }
    return least - Long.MIN_VALUE;
  }

  /** The number of sequences in the class: the order of the group over that of the stabiliser. */
  int classSize(long word) {
    int fixing = 0;
    for (int variant = 0; variant < 4; variant++) {
      long image = image(word, variant);
      for (int places = 0; places < length; places++) {
        fixing += rotate(image, places) == word ? 1 : 0;
      }
    }
    return 4 * length / fixing;
  }

  public Design design(long word) {
    byte[] symbols = new byte[length];
    for (int i = 0; i < length; i++) {
      symbols[i] = (byte) (word >>> (bits - (i + 1) * width) & (ternary ? 3 : 1));
    }
    return Design.of(symbols);
  }
}
