package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.search.exhaustive.bound.LeadingBlockBound;

/**
 * Estimates the core-seconds of a search, to within a factor of about ten. The constants are fitted to measured runs,
 * and benchmarks/EffortFit.java refits them.
 *
 * @param even the cost at an even N, from N = 38
 * @param odd the cost at an odd N, from N = 37
 * @param ternaryLength a ternary search costs as much as a binary one that is so many times as long
 * @param multipleOfFour the factor where an autocorrelation can be 0, so that the optimum is nearer to its bound
 * @param loosening how fast the bounds loosen as K/N passes 1/2
 * @param filtering the seconds for each class that passes the joined lags at a small K
 * @param counting the seconds for each class that ties for the optimum
 * @param scoring the seconds for each class and each K², under a criterion that allows no pruning
 */
public record Effort(Growth even, Growth odd, double ternaryLength, double multipleOfFour, double loosening,
    double filtering, double counting, double scoring) {
  /** The constants in use. */
  public static final Effort FITTED =
      new Effort(new Growth(0.3, 1.75, 3), new Growth(1.7, 1.85, 100), 1.45, 0.2, 15, 3e-8, 2e-6, 1.5e-7);

  /** The seconds at the first N, the factor for each further time point, and that for a criterion like E. */
  public record Growth(double seconds, double perPoint, double extreme) {}

  public double seconds(Problem problem) {
    int n = problem.n();
    int k = problem.k();
    if (!problem.criterion().allows().twoTraceBound()) {
      return 0.1 + Math.pow(problem.model().types() + 1, n) / (4 * n) * scoring * k * k;
    }
    Growth growth = n % 2 == 0 ? even : odd;
    double length = problem.model().isTernary() ? ternaryLength * n : n;
    double usual = growth.seconds() * Math.pow(growth.perPoint(), length - (38 - n % 2));
    usual *= n % 4 == 0 ? multipleOfFour : 1;
    usual *= Math.exp(loosening * Math.max(0, Math.min(0.3, (double) k / n - 0.5)));
    usual *= LeadingBlockBound.isExtreme(problem) ? growth.extreme() : 1;
    // At a small K there are few lags to prune by. Each has its best value with about this chance.
    double chance = Math.min(1, 2.5 / Math.sqrt(n));
    double perClass = filtering * Math.pow(chance, 1 + k / 2.0) + counting * Math.pow(chance, 1 + k);
    return 0.1 + usual + Math.pow(2, n) / (4 * n) * perClass;
  }
}
