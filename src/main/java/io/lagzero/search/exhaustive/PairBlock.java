package io.lagzero.search.exhaustive;

import io.lagzero.search.exhaustive.bound.LagCostTable;

/**
 * All pairs of some left and some right halves, in a kernel's input.
 *
 * @param first the number of its first pair, counted through all blocks
 * @param rows the left halves
 * @param columns the right halves
 * @param leftsAt the place of its first left half among those of its {@link PairBatch}
 * @param rightsAt that of its first right half
 * @param costs the costs for its rests and row sum
 * @param copies the tiles that its tile stands for
 * @param known the first lags, which all its pairs share
 * @param spent what they cost
 */
record PairBlock(
    int first, int rows, int columns, int leftsAt, int rightsAt, LagCostTable costs, int copies, int known, int spent) {
  int end() {
    return first + rows * columns;
  }
}
