package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import java.util.Arrays;
import java.util.List;

/** The dense stage for {@code contrast} designs with rests, whose information matrix is not Toeplitz. */
final class ContrastBatch {
  private ContrastBatch() {}

  /** Says of each design whether its rank could be the cut-off or better. A no is certain. */
  static boolean[] mayReach(Problem problem, List<Design> designs, Rank cutoff) {
    boolean[] possible = new boolean[designs.size()];
    if (!Double.isFinite(cutoff.value()) || !problem.criterion().allows().monotone()) {
      Arrays.fill(possible, true);
      return possible;
    }
    CholeskyBound bound = new CholeskyBound(problem, cutoff);
    ContrastGram gram = new ContrastGram(problem.n(), problem.k());
    double[] upper = new double[problem.k() * problem.k()];
    for (int i = 0; i < possible.length; i++) {
      possible[i] = !gram.bound(designs.get(i), upper) || bound.mayReach(upper);
    }
    return possible;
  }
}
