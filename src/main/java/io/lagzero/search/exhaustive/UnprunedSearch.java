package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.exhaustive.layout.Tile;

/** The reference's way through a tile: every sequence is scored from its definition, and no bound is used. */
final class UnprunedSearch implements TileWorker.Method {
  private final Problem problem;
  private final Layout layout;
  private final TieCounter tally;
  private long examined;

  UnprunedSearch(Problem problem, Layout layout, TieCounter tally) {
    this.problem = problem;
    this.layout = layout;
    this.tally = tally;
  }

  @Override
  public void search(Tile tile) {
    for (int l = tile.left().from(); l < tile.left().to(); l++) {
      long left = layout.left(tile.left().halves().words[l]);
      for (int r = tile.right().from(); r < tile.right().to(); r++) {
        for (int sign = 0; sign < layout.signs(); sign++) {
          long right = layout.right(tile.right().halves().words[r], sign);
          for (int turn = 0; turn < layout.alignments(); turn++) {
            score(layout.aligned(left, right, turn), tile.copies());
          }
        }
      }
    }
  }

  private void score(long word, int copies) {
    examined++;
    Design design = problem.model().symmetry().canonical(layout.ring().design(word));
    Signature signature = ((Model.Circulant) problem.model()).signature(design, problem.k());
    if (tally.wants(signature)) {
      tally.add(tally.group(design, signature, Reference.score(problem, design).rank()), word, copies);
    }
  }

  @Override
  public long finish() {
    long total = examined;
    examined = 0;
    return total;
  }
}
