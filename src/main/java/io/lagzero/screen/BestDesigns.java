package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.numeric.BestK;
import io.lagzero.result.ScoredDesign;
import io.lagzero.theory.exact.ExactOrder;
import io.lagzero.theory.exact.RankedMatrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The best designs so far, distinct up to symmetry, for any number of threads. Designs are in {@link ExactOrder}, then
 * in that of the ordinals that they were offered with, then of their classes' first members. The content therefore
 * depends only on the set of offers: not on their order, and not on repeats.
 */
@Internal
public final class BestDesigns {
  /** A design on the list. */
  public record Entry(Design design, Rank rank, long ordinal, Design canonical) {}

  /** An entry with what orders it. */
  public record Place(Entry entry, RankedMatrix matrix) {
    /** The design. */
    public Design design() {
      return entry.design();
    }

    /** Its rank. */
    public Rank rank() {
      return entry.rank();
    }
  }

  private static final Comparator<Entry> AMONG_TIES =
      Comparator.comparingLong(Entry::ordinal).thenComparing(Entry::canonical).thenComparing(Entry::design);

  private final Problem problem;
  private final ExactOrder order;
  private final BestK<Place> places;
  private final Map<Design, Place> byClass = new HashMap<>();
  private volatile @Nullable Place last;

  /** An empty list. The designs may differ in length from the problem. */
  public BestDesigns(Problem problem, int top) {
    this(problem, top, new ExactOrder(problem));
  }

  /** An empty list with another order. */
  public BestDesigns(Problem problem, int top, ExactOrder order) {
    Limits.checkTop(top);
    this.problem = problem;
    this.order = order;
    this.places = new BestK<>(top, this::compare);
  }

  /** The order of the designs. */
  public ExactOrder order() {
    return order;
  }

  /** The rank of the last place, or {@link Rank#WORST} while there is room. No design beyond its ceiling can enter. */
  public Rank cutoff() {
    Place place = last;
    return place == null ? Rank.WORST : place.rank();
  }

  /** The last place, unless there is room. */
  public Optional<Entry> last() {
    return Optional.ofNullable(last).map(Place::entry);
  }

  /** Whether some design with this rank and ordinal may enter. Rounding can put a better one past the last place. */
  public boolean wants(Rank rank, long ordinal) {
    Place place = last;
    return place == null || order.isNear(rank, place.rank())
        || precedes(rank.compareTo(place.rank()), ordinal, place);
  }

  /** Whether a design with this matrix and ordinal may enter. It turns a late tie away before its design is made. */
  public boolean wants(RankedMatrix matrix, long ordinal) {
    Place place = last;
    return place == null || precedes(order.compare(matrix, place.matrix()), ordinal, place);
  }

  private static boolean precedes(int sign, long ordinal, Place place) {
    return sign < 0 || (sign == 0 && ordinal <= place.entry().ordinal());
  }

  /** Offers a design, which the reference ranks. */
  public void offer(Design design, long ordinal) {
    offer(design, Reference.score(problem.withN(design.length()), design).rank(), ordinal);
  }

  /** Offers a design with exactly the rank that the reference would give it. */
  public void offer(Design design, Rank rank, long ordinal) {
    offer(design, RankedMatrix.of(problem, design, rank), ordinal);
  }

  /** Offers a design with its ranked matrix. */
  public void offer(Design design, RankedMatrix matrix, long ordinal) {
    if (wants(matrix, ordinal)) {
      add(new Place(new Entry(design, matrix.rank(), ordinal, problem.model().symmetry().canonical(design)), matrix));
    }
  }

  private int compare(Place left, Place right) {
    int sign = order.compare(left.matrix(), right.matrix());
    return sign != 0 ? sign : AMONG_TIES.compare(left.entry(), right.entry());
  }

  private synchronized void add(Place place) {
    Place twin = byClass.get(place.entry().canonical());
    if (twin != null) {
      if (compare(twin, place) <= 0) {
        return;
      }
      places.remove(twin);
    }
    Place displaced = places.isFull() ? places.worst() : null;
    if (places.add(place)) {
      byClass.put(place.entry().canonical(), place);
      if (displaced != null) {
        byClass.remove(displaced.entry().canonical());
      }
    }
    last = places.isFull() ? places.worst() : null;
  }

  /** The designs, best first. */
  public synchronized List<Entry> entries() {
    return places.toList().stream().map(Place::entry).toList();
  }

  /** The best design so far. */
  public synchronized Optional<Entry> best() {
    return places.isEmpty() ? Optional.empty() : Optional.of(places.best().entry());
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
