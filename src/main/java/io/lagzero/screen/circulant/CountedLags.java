package io.lagzero.screen.circulant;

/** The row sums and the first autocorrelations of a block of binary sequences, each of which has a <em>lane</em>. */
interface CountedLags {
  int rowSum(int lane);

  /** Writes C_lag for so many lanes of a list. */
  void correlations(int lag, int[] lanes, int count, int[] into);
}
