package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.bound.LeadingBlockBound;
import io.lagzero.search.exhaustive.bound.RestBound;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import java.util.HashMap;
import java.util.Map;

/** Scores the words that the sieve lets through: bounds first, and eigenvalues once for each signature. */
final class WordScorer {
  private static final int REMEMBERED = 1 << 16;

  private final Problem problem;
  private final CyclicWords ring;
  private final LagCostTables bounds;
  private final TieCounter tally;
  private final LeadingBlockBound block;
  private final Map<Signature, TieCounter.Group> groups = new HashMap<>();

  WordScorer(Problem problem, CyclicWords ring, LagCostTables bounds, TieCounter tally) {
    this.problem = problem;
    this.ring = ring;
    this.bounds = bounds;
    this.tally = tally;
    this.block = new LeadingBlockBound(problem, 1);
  }

  /** Counts a word, which stands for so many copies of its weight, and offers it to the board. */
  void consider(long word, int copies) {
    Rank cutoff = bounds.cutoff();
    if (ring.rests(word) > 0 && !RestBound.mayReach(problem, ring, word, cutoff)) {
      return;
    } else if (block.aim(cutoff) && !block.admits(ring, word)) {
      return;
    }
    Signature signature = ring.signature(word, problem.k());
    if (!tally.wants(signature)) {
      return;
    }
    TieCounter.Group group = groups.get(signature);
    if (group == null) {
      Design design = ring.design(ring.canonical(word));
      group = tally.group(design, signature, Reference.score(problem, design).rank());
      if (groups.size() == REMEMBERED) {
        groups.clear();
      }
      if (ring.rests(word) == 0) {
        groups.put(signature, group);
      }
    }
    tally.add(group, word, copies);
  }
}
