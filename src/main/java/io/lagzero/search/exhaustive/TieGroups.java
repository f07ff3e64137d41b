package io.lagzero.search.exhaustive;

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
final class TieGroups {
  private static final String SIGNATURE = "signature";
  private static final String TRACES = "traces";
  private static final String DESIGN = "design";
  private static final Comparator<String> BY_TRACES =
      Comparator.comparing((String key) -> number(key, 1)).reversed().thenComparing(key -> number(key, 2));

  private TieGroups() {}

  /** The name of the group of a matrix. Checkpoints hold these names. */
  static String name(Problem problem, MatrixKey matrix) {
    if (matrix instanceof MatrixKey.WithRests withRests) {
      return DESIGN + " " + withRests.canonical();
    }
    Signature signature = ((MatrixKey.OfSignature) matrix).signature();
    if (problem.criterion().allows().byTraces() && !problem.model().isTernary()) {
      return TRACES + " " + signature.scaledTrace() + " " + signature.scaledTraceOfSquare();
    }
    StringBuilder key = new StringBuilder(SIGNATURE).append(' ').append(signature.rowSum());
    for (int lag = 0; lag < signature.k(); lag++) {
      key.append(' ').append(signature.correlation(lag));
    }
    return key.toString();
  }

  /** The groups that no other beats; empty if nothing decides between the best and another. */
  static Optional<Set<String>> best(Problem problem, ExactOrder order, Set<String> keys) {
    if (keys.isEmpty()) {
      return Optional.of(keys);
    } else if (keys.iterator().next().startsWith(TRACES)) {
      return Optional.of(Set.of(Collections.min(keys, BY_TRACES)));
    }
    MatrixKey least = keys.stream().map(key -> matrix(problem, key)).min(order::compare).orElseThrow();
    Set<String> best = new HashSet<>();
    for (String key : keys) {
      OptionalInt sign = order.decide(matrix(problem, key), least);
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
