package io.lagzero.search.exhaustive;

import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.exhaustive.layout.Tile;

/** Takes the blocks of pairs that the join could not rule out, and scores those within budget at every lag. */
abstract class PairFilter {
  final Layout layout;
  final LagCostTables tables;
  final WordScorer scorer;
  /** The pairs of a block that is not worth splitting further. */
  final int grain;
  long examined;

  PairFilter(Layout layout, LagCostTables tables, WordScorer scorer, int grain) {
    this.layout = layout;
    this.tables = tables;
    this.scorer = scorer;
    this.grain = grain;
  }

  /** Whether fewer and larger blocks are worth a lag that their pairs no longer share. */
  boolean takesRuns() {
    return false;
  }

  /** Says what the next blocks belong to. */
  abstract void open(Tile tile, int sign, LagCostTable costs);

  /** Takes all pairs of two ranges of halves, which have spent so much on their first {@code known} lags. */
  abstract void add(int leftFrom, int leftTo, int rightFrom, int rightTo, int known, int spent);

  /** Tests the pairs that are waiting. */
  abstract void drain();

  /** Does what is pending, and returns the sequences examined since the last call. */
  long finish() {
    drain();
    long total = examined;
    examined = 0;
    return total;
  }
}
