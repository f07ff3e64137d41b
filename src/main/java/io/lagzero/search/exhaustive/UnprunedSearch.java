package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.exhaustive.layout.Tile;
import io.lagzero.theory.exact.RankedMatrix;

/** The reference's way through a tile: every sequence is scored from its definition, and no bound is used. */
final class UnprunedSearch implements TileWorker.Strategy {
  private final Problem problem;
  private final Layout layout;
  private final TieCounter counter;
  private long examined;

  UnprunedSearch(Problem problem, Layout layout, TieCounter counter) {
    this.problem = problem;
    this.layout = layout;
    this.counter = counter;
  }

  @Override
  public void search(Tile tile) {
    for (int l = tile.left().from(); l < tile.left().to(); l++) {
      long left = layout.left(tile.left().halves().words[l]);
      for (int r = tile.right().from(); r < tile.right().to(); r++) {
        for (int sign = 0; sign < layout.signs(); sign++) {
          long right = layout.right(tile.right().halves().words[r], sign);
          for (int alignment = 0; alignment < layout.alignments(); alignment++) {
            visit(layout.aligned(left, right, alignment), tile.copies());
          }
        }
      }
    }
  }

  private void visit(long word, int copies) {
    examined++;
    counter.visit();
    Design design = problem.model().symmetry().canonical(layout.cyclic().design(word));
    if (counter.wants(problem.model().signature(design, problem.k()))) {
      counter.add(score(problem, design), word, copies);
    }
  }

  /** The reference's score of a design in canonical form. */
  static RankedMatrix score(Problem problem, Design design) {
    return RankedMatrix.of(problem, design, Reference.score(problem, design).rank());
  }

  @Override
  public long finish() {
    long total = examined;
    examined = 0;
    return total;
  }
}
