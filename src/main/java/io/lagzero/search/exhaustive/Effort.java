package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;

/** Guesses the core-seconds of a proof. */
final class Effort {
  private Effort() {}

  static double seconds(Problem problem) {
    return 0.2 + Math.pow(problem.model().equals(Model.HRF) ? 2 : 2.5, problem.n()) * 1e-10;
  }
}
