package io.lagzero.numeric.tile;

/**
 * The vector loops of a {@link RowTile}. Vectors lie one after another in arrays of ints, and places are given in ints.
 * A <em>counter</em> is eight planes, which hold the binary digits of a number for each row. <em>Fields</em> are 16
 * vectors that hold such numbers in 16 bits each: the first half of the rows in the low halves of the ints, in order,
 * and the other rows in the high halves.
 */
public interface TileLoops {
  /** The planes of a counter. */
  int DIGITS = 8;
  /** The planes of a counter modulo 16. */
  int LOW_DIGITS = 4;
  /** The vectors that hold the fields of a tile. */
  int FIELD_VECTORS = 16;
  /** The length of a list for {@link #count} is a multiple of this. */
  int STEP = 8;

  /** The ints of a vector. */
  int width();

  /**
   * Transposes, in so many planes, each square of 4 by 4 blocks that have {@code step} bits on a side. The step is 1 or
   * 4, and the two together transpose each square of 16 by 16 bits.
   */
  void transpose(int[] planes, int at, int count, int step);

  /** Writes the xor of two runs of planes, of so many ints, at the start of another array. */
  void xor(int[] planes, int left, int right, int length, int[] into);

  /** Adds the planes whose places are in a part of a list to one counter, and writes the sum as another. */
  void count(int[] planes, char[] list, int from, int to, int[] counters, int in, int out);

  /** The same modulo 16, for counters of {@link #LOW_DIGITS} planes. */
  void countLow(int[] planes, char[] list, int from, int to, int[] counters, int in, int out);

  /**
   * Counts the first planes, of so many ints, in which each row differs from the plane {@code offset} ints later. The
   * count d must be even. Writes the counter of −1 − d/2 modulo 16 at the start of another array.
   */
  void halveDifferences(int[] planes, int length, int offset, int[] into);

  /** Adds a constant and 2^shift times a counter, which was transposed with step 1, to fields. Writes the sums. */
  void widen(int[] counters, int at, int shift, int constant, int[] fields, int in, int[] sums, int out);
}
