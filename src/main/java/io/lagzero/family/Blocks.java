package io.lagzero.family;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;

/** Block designs, the usual baseline: each condition in turn, for a fixed number of time points. */
@Internal
public final class Blocks {
  private Blocks() {}

  /** The longest block with which every condition still comes round in full. */
  public static int longest(Problem problem) {
    return Math.max(1, problem.n() / Recipe.symbols(problem.model()));
  }

  /** The types in order and then a rest, which the {@code contrast} model leaves out. */
  public static Design design(Problem problem, int length) {
    int conditions = Recipe.symbols(problem.model());
    int symbols = problem.model().types() + 1;
    return Design.of(problem.n(), i -> (i / length % conditions + 1) % symbols);
  }
}
