package io.lagzero.search.exhaustive;

import io.lagzero.search.exhaustive.bound.LagCostTable;

/**
 * All pairs of some left and some right halves, in a kernel's input.
 *
 * @param first the number of its first pair, counted through all blocks
 * @param rows the left halves
 * @param columns the right halves
 * @param halvesAt where the halves start
 * @param costs the costs for its rests and row sum
 * @param copies the tiles that its tile stands for
 * @param known the first lags, which all its pairs share
 * @param spent what they cost
 */
record PairBlock(int first, int rows, int columns, int halvesAt, LagCostTable costs, int copies, int known, int spent) {
  int end() {
    return first + rows * columns;
  }
}
