package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.result.ScoredDesign;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The best designs so far, distinct up to symmetry, for any number of threads. Designs are ordered by rank, then by
 * the ordinal that they were offered with, then by their class's first member. The content therefore depends only on
 * the set of offers: not on their order, and not on repeats.
 */
@Internal
public final class Leaderboard {
  /** A design on the board. */
  public record Entry(Design design, Rank rank, long ordinal, Design canonical) {}

  private static final Comparator<Entry> ORDER = Comparator.comparing(Entry::rank).thenComparingLong(Entry::ordinal)
      .thenComparing(Entry::canonical).thenComparing(Entry::design);

  private final Problem problem;
  private final int top;
  private final TreeSet<Entry> entries = new TreeSet<>(ORDER);
  private final Map<Design, Entry> byClass = new HashMap<>();
  private volatile @Nullable Entry last;

  /** An empty board. The designs may differ in length from the problem. */
  public Leaderboard(Problem problem, int top) {
    Limits.checkTop(top);
    this.problem = problem;
    this.top = top;
  }

  /** The rank of the last place, or {@link Rank#WORST} while there is room. A worse design can never enter. */
  public Rank cutoff() {
    Entry entry = last;
    return entry == null ? Rank.WORST : entry.rank();
  }

  /** Whether a design with this rank and ordinal may enter. */
  public boolean wants(Rank rank, long ordinal) {
    Entry entry = last;
    int order = entry == null ? -1 : rank.compareTo(entry.rank());
    return order < 0 || (order == 0 && entry != null && ordinal <= entry.ordinal());
  }

  /** Offers a design, which the reference ranks. */
  public void offer(Design design, long ordinal) {
    offer(design, Reference.score(problem.withN(design.length()), design).rank(), ordinal);
  }

  /** Offers a design with exactly the rank that the reference would give it. */
  public void offer(Design design, Rank rank, long ordinal) {
    if (wants(rank, ordinal)) {
      add(new Entry(design, rank, ordinal, problem.model().symmetry().canonical(design)));
    }
  }

  private synchronized void add(Entry entry) {
    Entry twin = byClass.get(entry.canonical());
    if (twin != null) {
      if (ORDER.compare(twin, entry) <= 0) {
        return;
      }
      entries.remove(twin);
    }
    entries.add(entry);
    byClass.put(entry.canonical(), entry);
    if (entries.size() > top) {
      byClass.remove(entries.last().canonical());
      entries.remove(entries.last());
    }
    last = entries.size() == top ? entries.last() : null;
  }

  /** The designs, best first. */
  public synchronized List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** The best design so far. */
  public synchronized Optional<Entry> best() {
    return entries.isEmpty() ? Optional.empty() : Optional.of(entries.first());
  }

  /**
   * The designs, best first, each scored afresh by the reference.
   *
   * @throws DisagreementException if the reference ranks one otherwise than the path that offered it
   */
  public List<ScoredDesign> confirm(Function<Entry, String> origin) {
    List<ScoredDesign> designs = new ArrayList<>();
    for (Entry entry : entries()) {
      Design design = entry.design();
      ScoredDesign scored = ScoredDesign.assess(problem.withN(design.length()), design, origin.apply(entry));
      if (!scored.score().rank().equals(entry.rank())) {
        throw new DisagreementException("the search scored a design " + entry.rank().value() + " and the reference "
            + scored.score().rank().value() + ": " + design);
      }
      designs.add(scored);
    }
    return designs;
  }
}
