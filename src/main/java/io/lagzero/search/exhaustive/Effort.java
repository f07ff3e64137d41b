package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.search.exhaustive.bound.LeadingBlockBound;

/** Guesses the core-seconds of a proof, from a fit to measured runs. It can be wrong by a factor of ten. */
final class Effort {
  private Effort() {}

  static double seconds(Problem problem) {
    int n = problem.n();
    int k = problem.k();
    boolean even = n % 2 == 0;
    // A ternary search costs about as much as a binary one that is this much longer.
    double length = problem.model().equals(Model.HRF) ? n : 1.45 * n;
    double usual = even ? 0.3 * Math.pow(1.75, length - 38) : 1.7 * Math.pow(1.85, length - 37);
    // Where an autocorrelation can be 0, the optimum is nearer to its bound.
    usual *= n % 4 == 0 ? 0.2 : 1;
    // The bounds loosen as K nears N.
    double looseness = Math.exp(15 * Math.max(0, Math.min(0.3, (double) k / n - 0.5)));
    double extreme = !LeadingBlockBound.isExtreme(problem) ? 1 : even ? 3 : 100;
    // At a small K there are few lags to prune by, and each class that ties for the optimum is counted.
    double classes = Math.pow(2, n) / (4 * n);
    double chance = Math.min(1, 2.5 / Math.sqrt(n));
    double ties = classes * (3e-8 * Math.pow(chance, 1 + k / 2.0) + 2e-6 * Math.pow(chance, 1 + k));
    return 0.1 + usual * looseness * extreme + ties;
  }
}
