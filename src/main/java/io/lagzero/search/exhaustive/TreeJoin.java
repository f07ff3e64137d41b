package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.search.exhaustive.bound.LagCostTable;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.bound.LeadingBlockBound;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import io.lagzero.search.exhaustive.layout.HalfTree;
import io.lagzero.search.exhaustive.layout.LagOrder;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.exhaustive.layout.Tile;

/**
 * Walks down the trees of a tile's left and right halves together. A pair of nodes fixes the rests, the row sum and
 * the first lags of all the sequences below it, so one test drops them all.
 */
final class TreeJoin implements TileWorker.Strategy {
  /** A run of children is split no further if it has at most so many times the pairs of a block. */
  private static final int RUN = 3;

  private final Layout layout;
  private final CyclicWords cyclic;
  private final LagOrder lags;
  private final LagCostTables tables;
  private final PairFilter filter;
  private final LeadingBlockBound blockBound;
  private final boolean extreme;

  TreeJoin(Problem problem, Layout layout, LagCostTables tables, PairFilter filter) {
    this.layout = layout;
    this.cyclic = layout.cyclic();
    this.lags = layout.lags();
    this.tables = tables;
    this.filter = filter;
    this.blockBound = new LeadingBlockBound(problem, lags.stride);
    this.extreme = LeadingBlockBound.isExtreme(problem);
  }

  @Override
  public long finish() {
    return filter.finish();
  }

  @Override
  public void search(Tile tile) {
    Tile.Slice left = tile.left();
    Tile.Slice right = tile.right();
    if (left.size() == 0 || right.size() == 0) {
      return;
    }
    for (int l = left.firstChild(HalfTree.ROOT), lastLeft = left.lastChild(HalfTree.ROOT); l <= lastLeft; l++) {
      for (int r = right.firstChild(HalfTree.ROOT), lastRight = right.lastChild(HalfTree.ROOT); r <= lastRight; r++) {
        joinRowSums(tile, l, r);
      }
    }
  }

  private void joinRowSums(Tile tile, int leftNode, int rightNode) {
    Tile.Slice left = tile.left();
    Tile.Slice right = tile.right();
    for (int l = left.firstChild(leftNode), lastLeft = left.lastChild(leftNode); l <= lastLeft; l++) {
      long leftWord = layout.left(left.halves().words[left.from(l)]);
      for (int r = right.firstChild(rightNode), lastRight = right.lastChild(rightNode); r <= lastRight; r++) {
        for (int sign = 0; sign < layout.signs(); sign++) {
          long word = leftWord | layout.right(right.halves().words[right.from(r)], sign);
          descend(tile, l, r, sign, tables.of(cyclic.rests(word), cyclic.sum(word)));
        }
      }
    }
  }

  private void descend(Tile tile, int leftNode, int rightNode, int sign, LagCostTable costs) {
    if (costs.budget() < 0) {
      return;
    }
    boolean useBlock = blockBound.setCutoff(tables.cutoff());
    if (!useBlock || blockBound.start((double) costs.diagonal())) {
      filter.open(tile, sign, costs);
      new Descent(tile, costs, useBlock).visit(leftNode, rightNode, 0, 0);
    }
  }

  /** The walk over the lags, for one number of rests and one row sum. */
  private final class Descent {
    private final Tile.Slice left;
    private final Tile.Slice right;
    private final long frame;
    private final LagCostTable costs;
    private final boolean useBlock;

    Descent(Tile tile, LagCostTable costs, boolean useBlock) {
      this.left = tile.left();
      this.right = tile.right();
      this.frame = tile.frame();
      this.costs = costs;
      this.useBlock = useBlock;
    }

    void visit(int leftNode, int rightNode, int known, int spent) {
      int leftFrom = left.from(leftNode);
      int leftTo = left.to(leftNode);
      int rightFrom = right.from(rightNode);
      int rightTo = right.to(rightNode);
      if ((leftTo - leftFrom) * (rightTo - rightFrom) <= filter.grain
          || left.halves().child(leftNode) == 0 || right.halves().child(rightNode) == 0) {
        filter.add(leftFrom, leftTo, rightFrom, rightTo, known, spent);
      } else if (extreme && useBlock && filter.takesRuns()) {
        splitIntoRuns(leftNode, rightNode, known, spent);
      } else {
        split(leftNode, rightNode, known, spent);
      }
    }

    private void split(int leftNode, int rightNode, int known, int spent) {
      int twice = cyclic.correlation(frame, lags.order[known]);
      int firstRight = right.firstChild(rightNode);
      int lastRight = right.lastChild(rightNode);
      for (int l = left.firstChild(leftNode), lastLeft = left.lastChild(leftNode); l <= lastLeft; l++) {
        visitAll(l, firstRight, lastRight, left.halves().figure(l) - twice, known, spent);
      }
    }

    /**
     * The same where only positive definiteness prunes. The right children that suit a left one are then a run of
     * neighbours. A short run goes to the filter as one block, without a step of the recursion for each child.
     */
    private void splitIntoRuns(int leftNode, int rightNode, int known, int spent) {
      int twice = cyclic.correlation(frame, lags.order[known]);
      double middle = blockBound.middle(known + 1) - (double) costs.entry(0);
      double radius = blockBound.radius(known + 1);
      int least = (int) Math.ceil((middle - radius) / cyclic.length);
      int most = (int) Math.floor((middle + radius) / cyclic.length);
      int firstRight = right.firstChild(rightNode);
      int lastRight = right.lastChild(rightNode);
      for (int l = left.firstChild(leftNode), lastLeft = left.lastChild(leftNode); l <= lastLeft; l++) {
        int part = left.halves().figure(l) - twice;
        int first = right.halves().firstFrom(firstRight, lastRight, least - part);
        int last = right.halves().firstFrom(firstRight, lastRight, most - part + 1) - 1;
        if (first > last) {
          continue;
        }
        if ((left.to(l) - left.from(l)) * (right.to(last) - right.from(first)) <= RUN * filter.grain) {
          filter.add(left.from(l), left.to(l), right.from(first), right.to(last), known, spent);
        } else {
          visitAll(l, first, last, part, known, spent);
        }
      }
    }

    /** Visits those of some right children that suit a left one, which adds {@code part} to their figures. */
    private void visitAll(int leftChild, int firstRight, int lastRight, int part, int known, int spent) {
      int[] lagCosts = costs.byLag[lags.order[known]];
      for (int r = firstRight; r <= lastRight; r++) {
        int correlation = part + right.halves().figure(r);
        int total = spent + lagCosts[correlation + cyclic.length];
        if (total <= costs.budget() && (!useBlock || blockBound.extend(known + 1, (double) costs.entry(correlation)))) {
          visit(leftChild, r, known + 1, total);
        }
      }
    }
  }
}
