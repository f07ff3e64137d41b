package io.lagzero.result.sweep;

import io.lagzero.criteria.Rank;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What some work units add up to. Adding is commutative and associative, so any division of a search gives one total.
 *
 * @param candidates the designs really examined
 * @param covered the sequences accounted for by an exhaustive search
 * @param ties the groups of sequences whose value is within rounding of the least, by a key that is exact and that
 *     names the group in every run, so that the search can tell true ties from near ones when it ends
 */
public record Counts(long candidates, BigInteger covered, Map<String, Tie> ties) {
  /** No work. */
  public static final Counts ZERO = of(0);

  /** So many sequences, all of exactly one value, which {@code value} approximates. */
  public record Tie(double value, BigInteger sequences) {}

  public Counts {
    double least = Double.POSITIVE_INFINITY;
    for (Tie tie : ties.values()) {
      least = Math.min(least, tie.value());
    }
    double ceiling = new Rank(least, 0).ceiling();
    Map<String, Tie> near = new TreeMap<>(ties);
    near.values().removeIf(tie -> tie.value() > ceiling);
    ties = Collections.unmodifiableMap(near);
  }

  /** The work of a search that only counts candidates. */
  public static Counts of(long candidates) {
    return new Counts(candidates, BigInteger.ZERO, Map.of());
  }

  /** The total of two pieces of work. */
  public Counts plus(Counts other) {
    Map<String, Tie> both = new TreeMap<>(ties);
    other.ties.forEach((key, tie) -> both.merge(key, tie,
        (left, right) -> new Tie(Math.min(left.value(), right.value()), left.sequences().add(right.sequences()))));
    return new Counts(candidates + other.candidates, covered.add(other.covered), both);
  }
}
