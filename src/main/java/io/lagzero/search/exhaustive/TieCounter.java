package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Signature;
import io.lagzero.numeric.BestK;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.theory.exact.RankedMatrix;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Offers scored words to the list of the best, and counts the sequences that tie for first place, on one thread. */
final class TieCounter {
  private static final int VISITS_BETWEEN_CHECKS = 1 << 10;

  private record Offer(RankedMatrix matrix, long canonical) {}

  /** The value of some sequences that tie, and the sum of their weights. */
  private static final class Total {
    private double value = Double.POSITIVE_INFINITY;
    private long weight;

    void add(double otherValue, long otherWeight) {
      value = Math.min(value, otherValue);
      weight += otherWeight;
    }
  }

  private final Problem problem;
  private final Layout layout;
  private final BestDesigns best;
  private final @Nullable List<Signature> targets;
  /** Without an exact order no tie can be proven, so none is counted. */
  private final boolean countsTies;
  /** The best that this thread has offered. Millions of classes can tie, and most lose on dictionary order here. */
  private final BestK<Offer> offered;
  /** The scorer gives one object for a signature again and again, so identity is the fastest key. */
  private final IdentityHashMap<RankedMatrix, Total> totals = new IdentityHashMap<>();
  private final Runnable check;
  private Rank least = Rank.WORST;
  private int visits;

  TieCounter(SweepSpec spec, Layout layout, BestDesigns best, Runnable check) {
    this.check = check;
    this.problem = spec.problem();
    this.layout = layout;
    this.best = best;
    this.targets = LagCostTables.targets(spec);
    this.countsTies = problem.allowsExactOrder();
    this.offered = new BestK<>(spec.top(), this::compare);
  }

  /** Told of each word that is looked at. Where the bounds drop little, one unit has very many. */
  void visit() {
    if (++visits % VISITS_BETWEEN_CHECKS == 0) {
      check.run();
    }
  }

  /** Whether the search is for designs with this signature. */
  boolean wants(Signature signature) {
    return targets == null || targets.contains(signature);
  }

  void add(RankedMatrix matrix, long word, int copies) {
    Rank rank = matrix.rank();
    if (targets != null || (countsTies && Double.isFinite(rank.value()) && rank.value() <= least.ceiling())) {
      least = rank.compareTo(least) < 0 ? rank : least;
      // An ideal signature can be singular, and all ideal designs count alike.
      totals.computeIfAbsent(matrix, each -> new Total())
          .add(targets != null ? 0 : rank.value(), copies * layout.weight(word));
    }
    if (best.wants(matrix, 0)) {
      long canonical = layout.cyclic().canonical(word);
      if (offered.add(new Offer(matrix, canonical))) {
        best.offer(layout.cyclic().design(canonical), matrix, 0);
      }
    }
  }

  private int compare(Offer left, Offer right) {
    int order = best.order().compare(left.matrix(), right.matrix());
    return order != 0 ? order : Long.compareUnsigned(left.canonical(), right.canonical());
  }

  /** The ties since the last call. A group that the cut-off has overtaken may be short, but it is not the best. */
  Map<String, Counts.Tie> take() {
    Map<String, Total> groups = new HashMap<>();
    totals.forEach((matrix, total) -> groups.computeIfAbsent(TieGroups.name(problem, matrix.key()), name -> new Total())
        .add(total.value, total.weight));
    totals.clear();
    Map<String, Counts.Tie> ties = new HashMap<>();
    groups.forEach((name, total) ->
        ties.put(name, new Counts.Tie(total.value, BigInteger.valueOf(total.weight / layout.denominator()))));
    return ties;
  }
}
