package io.lagzero.search.exhaustive;

import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.layout.Tile;

/** Takes the blocks of pairs that the join could not rule out, and passes on those within budget at every lag. */
interface PairFilter {
  /** The pairs of a block that is not worth splitting further. */
  int grain();

  /** Says what the next blocks belong to. */
  void open(Tile tile, int sign, LagCostTable costs);

  /** Takes all pairs of two ranges of halves, which have spent so much on their first {@code known} lags. */
  void add(int leftFrom, int leftTo, int rightFrom, int rightTo, int known, int spent);

  /** Does what is pending, and returns the sequences examined since the last call. */
  long finish();
}
