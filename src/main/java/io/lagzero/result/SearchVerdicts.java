package io.lagzero.result;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.design.Internal;
import io.lagzero.theory.Efficiency;
import io.lagzero.theory.Verdict;

/** The verdicts that an exhaustive search gives. */
@Internal
public final class SearchVerdicts {
  private SearchVerdicts() {}

  /**
   * A design with its verdict beside the optimum. Theory's own stays where it says as much, since it needs no search.
   *
   * @param design the design, with the verdict of theory
   * @param optimum the score of the best design
   * @param ties whether the design is proven to be exactly as good
   */
  public static ScoredDesign beside(ScoredDesign design, Score optimum, boolean ties) {
    if (design.verdict().isOptimal() || design.score().spectrum().isSingular()) {
      return design;
    }
    Problem problem = design.problem();
    String all = (problem.model().types() + 1) + "^" + problem.n();
    Verdict verdict = ties ? Verdict.optimal("exhaustive search of all " + all + " sequences")
        : Verdict.bounded("compared with the optimum of an exhaustive search",
            Efficiency.beside(problem, design.score(), optimum));
    return design.withVerdict(verdict.fromSearch());
  }
}
