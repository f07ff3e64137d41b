package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.result.Counts;
import io.lagzero.result.SweepSpec;
import io.lagzero.screen.Leaderboard;
import io.lagzero.theory.Ideals;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Offers scored words to the board, and counts the sequences that tie for the best. It serves one thread. */
final class Tally {
  /**
   * Sequences that have exactly one value.
   *
   * @param key the group's name in {@link Counts#ties}
   * @param rank its rank by the reference
   */
  record Group(String key, Rank rank) {}

  private record Offer(Rank rank, long canonical) implements Comparable<Offer> {
    @Override
    public int compareTo(Offer other) {
      int order = rank.compareTo(other.rank);
      return order != 0 ? order : Long.compareUnsigned(canonical, other.canonical);
    }
  }

  /** The weights of a group so far. */
  private static final class Share {
    private double value = Double.POSITIVE_INFINITY;
    private long weight;
  }

  private final SweepSpec spec;
  private final Layout layout;
  private final Leaderboard board;
  private final @Nullable List<Signature> targets;
  /** The best that this thread has offered. Millions of classes can tie, and most lose on dictionary order here. */
  private final TreeSet<Offer> offered = new TreeSet<>();
  private final Map<String, Share> shares = new HashMap<>();
  private Rank best = Rank.WORST;

  Tally(SweepSpec spec, Layout layout, Leaderboard board) {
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
    return new Group(Ties.key(spec.problem(), design, signature), rank);
  }

  void add(Group group, long word, int copies) {
    Rank rank = group.rank();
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
    if (board.wants(rank, 0)) {
      Offer offer = new Offer(rank, layout.ring().canonical(word));
      if ((offered.size() < spec.top() || offer.compareTo(offered.last()) < 0) && offered.add(offer)) {
        board.offer(layout.ring().design(offer.canonical()), rank, 0);
        if (offered.size() > spec.top()) {
          offered.remove(offered.last());
        }
      }
    }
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
