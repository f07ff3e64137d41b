package io.lagzero.screen.circulant;

/**
 * Spreads ternary sequences over three bits a point, one for each symbol. The sum of a row and a column has a rest
 * where the row is minus the column, so its rests are the bits that a spread row shares with the column's mask.
 */
final class SpreadSymbols {
  private static final int SYMBOLS = 3;

  private SpreadSymbols() {}

  /** The bits of a spread row. */
  static int points(SequenceShape shape) {
    return SYMBOLS * shape.words() * Long.SIZE;
  }

  static long[][] masks(SequenceShape shape, long[][] columns) {
    long[][] masks = new long[columns.length][SYMBOLS * shape.words()];
    for (int column = 0; column < columns.length; column++) {
      spread(shape, columns[column], 0, true, masks[column]);
    }
    return masks;
  }

  /** Spreads so many rows, which lie one after another. */
  static void rows(SequenceShape shape, long[] rows, int count, long[] into) {
    for (int row = 0; row < count; row++) {
      spread(shape, rows, row, false, into);
    }
  }

  /** Writes the points at which a sequence of a list, or minus it, is 0, then those of 1, then those of 2. */
  private static void spread(SequenceShape shape, long[] sequences, int index, boolean negated, long[] into) {
    int words = shape.words();
    for (int w = 0; w < words; w++) {
      long twos = sequences[2 * words * index + w];
      long support = sequences[2 * words * index + words + w];
      int at = SYMBOLS * words * index + w;
      into[at] = ~support & shape.mask(w);
      into[at + words] = negated ? twos : support ^ twos;
      into[at + 2 * words] = negated ? support ^ twos : twos;
    }
  }
}
