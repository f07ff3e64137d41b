package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.theory.Ideals;
import io.lagzero.theory.exact.RankedMatrix;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Offers scored words to the board, and counts the sequences that tie for the best. It serves one thread. */
final class TieCounter {
  /**
   * Sequences that have exactly one value.
   *
   * @param key the group's name in {@link Counts#ties}
   * @param merit what orders it among others
   */
  record Group(String key, RankedMatrix merit) {}

  private record Offer(RankedMatrix merit, long canonical) {}

  /** The weights of a group so far. */
  private static final class Share {
    private double value = Double.POSITIVE_INFINITY;
    private long weight;
  }

  private final SweepSpec spec;
  private final Layout layout;
  private final BestDesigns board;
  private final @Nullable List<Signature> targets;
  /** The best that this thread has offered. Millions of classes can tie, and most lose on dictionary order here. */
  private final TreeSet<Offer> offered = new TreeSet<>(this::compare);
  private final Map<String, Share> shares = new HashMap<>();
  private Rank best = Rank.WORST;

  TieCounter(SweepSpec spec, Layout layout, BestDesigns board) {
    this.spec = spec;
    this.layout = layout;
    this.board = board;
    this.targets = spec.kind() == SweepSpec.Kind.IDEAL
        ? Ideals.signatures(spec.problem().n(), spec.problem().k()) : null;
  }

  /** Whether the search is for designs with this signature. */
  boolean wants(Signature signature) {
    return targets == null || targets.contains(signature);
  }

  /** The group of a design in canonical form. */
  Group group(Design design, Signature signature, Rank rank) {
    return new Group(TieGroups.key(spec.problem(), design, signature),
        TieGroups.hasRests(signature) ? RankedMatrix.of(spec.problem(), design, rank) : RankedMatrix.of(signature, rank));
  }

  void add(Group group, long word, int copies) {
    Rank rank = group.merit().rank();
    if (targets != null || (Double.isFinite(rank.value()) && rank.value() <= best.ceiling())) {
      best = rank.compareTo(best) < 0 ? rank : best;
      Share share = shares.get(group.key());
      if (share == null) {
        share = new Share();
        shares.put(group.key(), share);
      }
      // An ideal signature can be singular, and all ideal designs count alike.
      share.value = targets != null ? 0 : Math.min(share.value, rank.value());
      share.weight += copies * layout.weight(word);
    }
    if (board.wants(group.merit(), 0)) {
      Offer offer = new Offer(group.merit(), layout.ring().canonical(word));
      if ((offered.size() < spec.top() || compare(offer, offered.last()) < 0) && offered.add(offer)) {
        board.offer(layout.ring().design(offer.canonical()), group.merit(), 0);
        if (offered.size() > spec.top()) {
          offered.pollLast();
        }
      }
    }
  }

  private int compare(Offer left, Offer right) {
    int order = board.order().compare(left.merit(), right.merit());
    return order != 0 ? order : Long.compareUnsigned(left.canonical(), right.canonical());
  }

  /** The ties since the last call. A group that the cut-off has overtaken may be short, but it is not the best. */
  Map<String, Counts.Tie> take() {
    Map<String, Counts.Tie> ties = new HashMap<>();
    for (Map.Entry<String, Share> entry : shares.entrySet()) {
      Share share = entry.getValue();
      ties.put(entry.getKey(), new Counts.Tie(share.value, BigInteger.valueOf(share.weight / layout.denominator())));
    }
    shares.clear();
    return ties;
  }
}
