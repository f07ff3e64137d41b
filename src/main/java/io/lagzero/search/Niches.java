package io.lagzero.search;

import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.screen.BestDesigns.Entry;
import io.lagzero.screen.BestDesigns.Place;
import io.lagzero.theory.exact.ExactOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;

/** Good designs of which no two are alike, for any number of threads. Of two that are, the better stays. */
final class Niches {
  /** A design stays only while it has this share of the best one's efficiency. */
  static final double LEAST_EFFICIENCY = 0.9;

  private final int top;
  private final Comparator<Place> order;
  private final BiPredicate<Design, Design> alike;
  /** Best first. Those beyond the first {@link #top} move up when a newcomer displaces several. */
  private volatile List<Place> held = List.of();

  Niches(int top, ExactOrder order, BiPredicate<Design, Design> alike) {
    this.top = top;
    this.order = Comparator.comparing(Place::matrix, order).thenComparingLong(place -> place.entry().ordinal());
    this.alike = alike;
  }

  /** The best designs, of which there are at most as many as were asked for. */
  List<Entry> entries() {
    return held.stream().limit(top).map(Place::entry).toList();
  }

  /** A design of a worse rank cannot enter now. */
  Rank cutoff() {
    List<Place> all = held;
    return all.isEmpty() ? Rank.WORST : all.size() >= top ? all.get(top - 1).rank() : Rank.of(ceiling(all.get(0)), 0);
  }

  private static double ceiling(Place best) {
    return best.rank().value() + Math.abs(best.rank().value()) * (1 / LEAST_EFFICIENCY - 1);
  }

  synchronized void offer(Place place) {
    List<Place> kept = new ArrayList<>(held.stream().takeWhile(each -> order.compare(each, place) <= 0).toList());
    if (kept.size() >= top || (!kept.isEmpty() && place.rank().value() > ceiling(kept.get(0)))
        || kept.stream().anyMatch(each -> alike.test(each.design(), place.design()))) {
      return;
    }
    List<Place> worse = held.subList(kept.size(), held.size());
    kept.add(place);
    double ceiling = ceiling(kept.get(0));
    for (Place each : worse) {
      if (kept.size() < 2 * top && each.rank().value() <= ceiling && !alike.test(place.design(), each.design())) {
        kept.add(each);
      }
    }
    held = List.copyOf(kept);
  }
}
