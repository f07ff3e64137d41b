package io.lagzero.screen.circulant;

/** The row sums and the first autocorrelations of a block of binary sequences, each of which has a <em>lane</em>. */
interface CountedLags {
  /** The row of the block that a lane holds. */
  int row(int lane);

  /** It is known only if the filter has counted it. */
  int rowSum(int lane);

  /** Writes C_lag for so many lanes of a list. */
  void correlations(int lag, int[] lanes, int count, int[] into);

  /** Writes C_1 to C_depth of one lane, each at its lag. */
  void lags(int lane, int depth, int[] into);
}
