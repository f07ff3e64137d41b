package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.theory.ExactOrder;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;

/** Names the groups of sequences that have exactly one value, and finds the best groups without rounding. */
final class Ties {
  private static final String SIGNATURE = "signature";
  private static final String TRACES = "traces";
  private static final String DESIGN = "design";

  private Ties() {}

  /** The name of the group of a design in canonical form. */
  static String key(Problem problem, Design design, Signature signature) {
    if (signature.correlation(0) < problem.n()) {
      return DESIGN + " " + design;
    } else if (problem.criterion().equals(Criterion.MS) && problem.model().equals(Model.HRF)) {
      return TRACES + " " + signature.scaledTrace() + " " + signature.scaledTraceOfSquare();
    }
    // With a = 0, negating the odd lags gives a similar matrix, so the first that is not zero is made positive.
    int sign = signature.rowSum() == 0 ? 0 : 1;
    StringBuilder key = new StringBuilder(SIGNATURE).append(' ').append(signature.rowSum());
    for (int lag = 0; lag < signature.k(); lag++) {
      int correlation = signature.correlation(lag);
      sign = sign == 0 && lag % 2 == 1 ? Integer.signum(correlation) : sign;
      key.append(' ').append(lag % 2 == 1 ? sign * correlation : correlation);
    }
    return key.toString();
  }

  /** The groups that no other beats. */
  static Set<String> best(Problem problem, Set<String> keys) {
    Set<String> best = new HashSet<>();
    String leader = null;
    for (String key : keys) {
      int order = leader == null ? -1 : compare(problem, key, leader);
      if (order < 0) {
        best.clear();
        leader = key;
      }
      if (order <= 0) {
        best.add(key);
      }
    }
    return best;
  }

  private static int compare(Problem problem, String leftKey, String rightKey) {
    String[] left = leftKey.split(" ", -1);
    String[] right = rightKey.split(" ", -1);
    if (left[0].equals(TRACES)) {
      int order = new BigInteger(right[1]).compareTo(new BigInteger(left[1]));
      return order != 0 ? order : new BigInteger(left[2]).compareTo(new BigInteger(right[2]));
    } else if (left[0].equals(DESIGN)) {
      Design design = Design.parse(left[1]);
      return right[0].equals(DESIGN) ? ExactOrder.compare(problem, design, Design.parse(right[1]))
          : ExactOrder.compare(problem, design, signature(problem, right));
    }
    return right[0].equals(DESIGN) ? -compare(problem, rightKey, leftKey)
        : ExactOrder.compare(problem, signature(problem, left), signature(problem, right));
  }

  private static Signature signature(Problem problem, String[] words) {
    int[] correlations = new int[problem.k()];
    for (int lag = 0; lag < correlations.length; lag++) {
      correlations[lag] = Integer.parseInt(words[lag + 2]);
    }
    return new Signature(problem.n(), Integer.parseInt(words[1]), correlations);
  }
}
