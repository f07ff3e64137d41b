package io.lagzero.screen.circulant;

/**
 * The vector loops that test the binary sequences of a {@link io.lagzero.numeric.tile.RowTile}. They read the fields of
 * the lags from 0 to {@code depth}, which lie one after another from {@code at} on, and mark in a plane the rows
 * that are ruled out. The field of a lag is N + C_lag, and that of lag 0 is N + a.
 */
public interface TileTests {
  /** Applies the bound of the two traces, which ignores lag 0, and replaces the plane. */
  void traces(int[] fields, int at, int depth, LagBudget budget, int[] lost);

  /** Applies the bound of the third moment at an even depth, and adds to the plane. */
  void moments(int[] fields, int at, int depth, EarlyLagBound bound, int[] lost);
}
