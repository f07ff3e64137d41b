package io.lagzero.screen.circulant;

/**
 * The vector loops that test the binary sequences of a {@link io.lagzero.numeric.tile.RowTile}. They read the fields of
 * the lags from 0 to a positive {@code depth}, which lie one after another from {@code at} on, and mark in the plane at
 * {@code out} the rows that are ruled out. The field of a lag is N + C_lag, and that of lag 0 is N + a.
 */
public interface TileTests {
  /** Applies the bound of the two traces, which ignores lag 0, and replaces the plane. */
  void traces(int[] fields, int at, int depth, LagBudget budget, int[] lost, int out);

  /**
   * The same from residues: counters modulo 16, one for each lag from 1 on, that were transposed with step 1. Four
   * times a counter plus the offset of its lag is C_lag modulo 64. The offsets start at {@code first}. A row is ruled
   * out if the sum of the weighted squares exceeds {@code most}, which is a short.
   */
  void residues(int[] counters, int at, int depth, short[] offsets, int first, short[] weights, int most, int[] lost,
      int out);

  /** Applies the bound of the third moment at an even depth, to the rows of one bit, and adds to the plane. */
  void moments(int[] fields, int at, int depth, EarlyLagBound bound, int bit, int[] lost, int out);
}
