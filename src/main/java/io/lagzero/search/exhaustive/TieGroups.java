package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.theory.exact.ExactOrder;
import io.lagzero.theory.exact.MatrixKey;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Names the groups of sequences that have exactly one value, and finds the best groups without rounding. */
public final class TieGroups {
  private static final String SIGNATURE = "signature";
  private static final String TRACES = "traces";
  private static final String DESIGN = "design";
  private static final Comparator<String> BY_TRACES =
      Comparator.comparing((String key) -> number(key, 1)).reversed().thenComparing(key -> number(key, 2));

  private TieGroups() {}

  /** Whether a contrast design has rests, so that its signature does not decide its matrix. */
  static boolean hasRests(Signature signature) {
    return signature.correlation(0) < signature.n();
  }

  /** The name of the group of a design in canonical form. */
  static String key(Problem problem, Design design, Signature signature) {
    if (hasRests(signature)) {
      return DESIGN + " " + design;
    } else if (problem.criterion().equals(Criterion.MS) && problem.model().equals(Model.HRF)) {
      return TRACES + " " + signature.scaledTrace() + " " + signature.scaledTraceOfSquare();
    }
    Signature similar = MatrixKey.of(signature).signature();
    StringBuilder key = new StringBuilder(SIGNATURE).append(' ').append(similar.rowSum());
    for (int lag = 0; lag < similar.k(); lag++) {
      key.append(' ').append(similar.correlation(lag));
    }
    return key.toString();
  }

  /** The groups that no other beats; empty if nothing decides between the best and another. */
  public static Optional<Set<String>> best(Problem problem, ExactOrder order, Set<String> keys) {
    if (keys.isEmpty()) {
      return Optional.of(keys);
    } else if (keys.iterator().next().startsWith(TRACES)) {
      return Optional.of(Set.of(Collections.min(keys, BY_TRACES)));
    }
    MatrixKey leader = keys.stream().map(key -> matrix(problem, key)).min(order::compare).orElseThrow();
    Set<String> best = new HashSet<>();
    for (String key : keys) {
      OptionalInt sign = order.decide(matrix(problem, key), leader);
      if (sign.isEmpty()) {
        return Optional.empty();
      } else if (sign.getAsInt() == 0) {
        best.add(key);
      }
    }
    return Optional.of(best);
  }

  private static BigInteger number(String key, int word) {
    return new BigInteger(key.split(" ", -1)[word]);
  }

  private static MatrixKey matrix(Problem problem, String key) {
    String[] words = key.split(" ", -1);
    if (words[0].equals(DESIGN)) {
      return MatrixKey.of(problem.model(), Design.parse(words[1]), problem.k());
    }
    int[] correlations = new int[problem.k()];
    for (int lag = 0; lag < correlations.length; lag++) {
      correlations[lag] = Integer.parseInt(words[lag + 2]);
    }
    return MatrixKey.of(new Signature(problem.n(), Integer.parseInt(words[1]), correlations));
  }
}
