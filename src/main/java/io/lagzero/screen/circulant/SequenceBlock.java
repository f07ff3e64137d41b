package io.lagzero.screen.circulant;

import static io.lagzero.screen.circulant.SequenceShape.shifted;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import java.util.Arrays;
import java.util.List;

/**
 * Bit-packed sequences in numbered slots, with their row sums and autocorrelations as far as those have been asked
 * for. A slot holds the sign plane and then, for a ternary sequence, the support plane. Each plane is followed by its
 * own first K bits, so a plain shift rotates it. It serves one thread.
 */
final class SequenceBlock {
  static final int SLOTS = 256;

  final SequenceShape shape;
  final int[] rowSums = new int[SLOTS];
  /** By lag, C_lag of each slot. */
  final int[][] correlations;

  private final int words;
  private final int plane;
  private final int stride;
  private final long last;
  private final long[] bits;
  private final long[] staged;

  SequenceBlock(SequenceShape shape) {
    this.shape = shape;
    this.correlations = new int[shape.k()][SLOTS];
    this.words = shape.words();
    this.plane = shape.wrappedWords();
    this.stride = shape.planes() * plane;
    this.last = shape.mask(words - 1);
    this.bits = new long[SLOTS * stride];
    this.staged = new long[shape.planes() * words];
  }

  /** Puts the designs from {@code first} on in the slots, as far as those go, and returns how many. */
  int fill(List<Design> designs, int first) {
    int count = Math.min(SLOTS, designs.size() - first);
    for (int slot = 0; slot < count; slot++) {
      shape.pack(designs.get(first + slot), staged);
      put(slot, staged);
    }
    return count;
  }

  /** Puts the planes of a sequence in a slot, and works out its row sum and C_0. */
  void put(int slot, long[] planes) {
    for (int p = 0; p < shape.planes(); p++) {
      shape.wrap(planes, p * words, bits, slot * stride + p * plane);
    }
    correlations[0][slot] = shape.support(planes);
    rowSums[slot] = correlations[0][slot] - 2 * shape.negatives(planes);
  }

  /** Works out C_lag of a slot. */
  int correlate(int slot, int lag) {
    int at = slot * stride;
    int correlation = shape.ternary() ? ternary(at, lag) : shape.correlation(bits, at, lag);
    correlations[lag][slot] = correlation;
    return correlation;
  }

  private int ternary(int at, int lag) {
    int correlation = 0;
    for (int w = 0; w < words; w++) {
      long mask = w == words - 1 ? last : -1L;
      long both = bits[at + plane + w] & shifted(bits, at + plane + w, lag) & mask;
      correlation += Long.bitCount(both) - 2 * Long.bitCount((bits[at + w] ^ shifted(bits, at + w, lag)) & both);
    }
    return correlation;
  }

  /** The signature of a slot whose every lag has been worked out. */
  Signature signature(int slot) {
    int[] lags = new int[shape.k()];
    Arrays.setAll(lags, lag -> correlations[lag][slot]);
    return new Signature(shape.n(), rowSums[slot], lags);
  }

  /** The first row of 4M for such a slot. */
  void entries(int slot, double[] row) {
    double bias = (double) (rowSums[slot] * rowSums[slot]) / shape.n();
    for (int lag = 0; lag < row.length; lag++) {
      row[lag] = correlations[lag][slot] - bias;
    }
  }
}
