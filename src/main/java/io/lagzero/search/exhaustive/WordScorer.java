package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Signature;
import io.lagzero.screen.SignatureScorer;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.bound.LeadingBlockBound;
import io.lagzero.search.exhaustive.bound.RestBound;
import io.lagzero.search.exhaustive.layout.CyclicWords;

/** Scores the words that the pair filter lets through: bounds first, and eigenvalues once for each signature. */
final class WordScorer {
  private static final int CACHED_SIGNATURES = 1 << 16;

  private final Problem problem;
  private final CyclicWords cyclic;
  private final LagCostTables tables;
  private final TieCounter counter;
  private final RestBound restBound;
  private final LeadingBlockBound blockBound;
  private final SignatureScorer signatures;

  WordScorer(Problem problem, CyclicWords cyclic, LagCostTables tables, TieCounter counter) {
    this.problem = problem;
    this.cyclic = cyclic;
    this.tables = tables;
    this.counter = counter;
    this.restBound = new RestBound(problem, cyclic);
    this.blockBound = new LeadingBlockBound(problem, 1);
    this.signatures = new SignatureScorer(problem.criterion(), CACHED_SIGNATURES);
  }

  /** Passes a word, which stands for so many copies of its weight, to the counter, unless a bound rules it out. */
  void score(long word, int copies) {
    counter.visit();
    Rank cutoff = tables.cutoff();
    boolean hasRests = cyclic.rests(word) > 0;
    if ((hasRests && !restBound.admits(word, cutoff))
        || (blockBound.setCutoff(cutoff) && !blockBound.admits(cyclic, word))) {
      return;
    }
    Signature signature = cyclic.signature(word, problem.k());
    if (counter.wants(signature)) {
      counter.add(hasRests ? UnprunedSearch.score(problem, cyclic.design(cyclic.canonical(word)))
          : signatures.score(signature), word, copies);
    }
  }
}
