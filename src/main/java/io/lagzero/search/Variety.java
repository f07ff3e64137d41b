package io.lagzero.search;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.BestDesigns.Entry;
import io.lagzero.screen.BestDesigns.Place;
import io.lagzero.theory.exact.ExactOrder;
import io.lagzero.theory.exact.RankedMatrix;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the T designs that a local search returns. Its T best are mostly neighbours of one design, and of no use as
 * T runs of an experiment. So the result of each walk is offered here, where none stays beside a better one that has
 * its {@link Likeness}. Any thread may offer.
 */
@Internal
public final class Variety {
  /** Each design is compared with every other, which more of them could not afford. */
  private static final int MOST = 200;
  private static final int MOST_NAMED = 20;

  /** The designs, best first, and what must be said of them. */
  public record Choice(BestDesigns designs, List<String> notes) {}

  private final Problem problem;
  private final int top;
  private final ExactOrder order;
  private final Niches unlike;
  /** The next best thing, where all good designs are shifts of one, as the blocks of one type are. */
  private final Niches unlikeInPlace;

  /** An empty choice of so many designs. */
  public Variety(Problem problem, int top) {
    this(problem, top, new ExactOrder(problem));
  }

  /** The same in another order. */
  public Variety(Problem problem, int top, ExactOrder order) {
    this.problem = problem;
    this.top = top;
    this.order = order;
    unlike = new Niches(top, order, Likeness::alike);
    unlikeInPlace = new Niches(top, order, Likeness::alikeInPlace);
  }

  /** Whether there is anything to choose. Otherwise the best designs are returned, and offers are ignored. */
  public boolean applies() {
    return top > 1 && top <= MOST;
  }

  /** Offers a design. Of two that tie, the lower ordinal wins, and then the earlier offer. */
  public void offer(Design design, Rank rank, long ordinal) {
    if (applies()) {
      Entry entry = new Entry(design, rank, ordinal, problem.model().symmetry().canonical(design));
      Place place = new Place(entry, merit(entry));
      unlike.offer(place);
      unlikeInPlace.offer(place);
    }
  }

  private RankedMatrix merit(Entry entry) {
    return RankedMatrix.of(problem, entry.design(), entry.rank());
  }

  /** Up to T designs that are unlike each other and near the best, best first. */
  public List<Entry> entries() {
    return unlike.entries();
  }

  /** A design of a worse rank cannot join the {@link #entries} now. */
  public Rank cutoff() {
    return unlike.cutoff();
  }

  /** The designs to return, given the T best that the search met. Those fill the places that stay empty. */
  public Choice choose(BestDesigns best) {
    if (!applies()) {
      return new Choice(best, top == 1 ? List.of()
          : List.of("With " + Setting.TOP + " above " + MOST + ", designs may resemble each other."));
    }
    best.best().filter(first -> entries().isEmpty() || order.compare(merit(first), merit(entries().get(0))) < 0)
        .ifPresent(first -> offer(first.design(), first.rank(), first.ordinal()));
    Map<Design, Entry> byClass = new LinkedHashMap<>();
    entries().forEach(entry -> byClass.put(entry.canonical(), entry));
    List<Entry> spare = Stream.concat(unlikeInPlace.entries().stream(), best.entries().stream()).toList();
    for (Entry entry : spare) {
      if (byClass.size() < top
          && byClass.values().stream().noneMatch(each -> Likeness.alikeInPlace(each.design(), entry.design()))) {
        byClass.putIfAbsent(entry.canonical(), entry);
      }
    }
    for (int i = 0; i < spare.size() && byClass.size() < top; i++) {
      byClass.putIfAbsent(spare.get(i).canonical(), spare.get(i));
    }
    BestDesigns chosen = new BestDesigns(problem, top, order);
    byClass.values().forEach(entry -> chosen.offer(entry.design(), entry.rank(), entry.ordinal()));
    return new Choice(chosen, byClass.size() == entries().size() ? List.of() : List.of(shortfall(chosen.entries())));
  }

  private String shortfall(List<Entry> chosen) {
    Set<Design> apart = entries().stream().map(Entry::design).collect(Collectors.toSet());
    List<String> places = IntStream.rangeClosed(1, chosen.size())
        .filter(place -> !apart.contains(chosen.get(place - 1).design())).mapToObj(String::valueOf).toList();
    String named = places.size() == 1 ? "Design " + places.get(0)
        : places.size() > MOST_NAMED ? places.size() + " designs" : "Designs " + String.join(", ", places);
    return named + " may resemble others of the list, if only after a shift: the search found no more that are unlike "
        + "and have " + Math.round(100 * Niches.LEAST_EFFICIENCY) + "% of the best one's efficiency.";
  }
}
