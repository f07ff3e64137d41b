package io.lagzero.search.local;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.result.ScoredDesign;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.SignatureScorer;
import io.lagzero.screen.circulant.ToeplitzBound;
import io.lagzero.search.ScoringTime;
import io.lagzero.search.Variety;
import io.lagzero.theory.Ideals;
import io.lagzero.theory.exact.RankedMatrix;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The best designs that a {@link CirculantSearch} has found, ranked by the real criterion, for any number of threads.
 * Walks work on 0/1 sequences. Under {@code contrast} these stand for the designs without rests, which have the same
 * information matrix.
 */
public final class Incumbents {
  private final Problem problem;
  private final BestDesigns best;
  private final Variety variety;
  private final SignatureScorer scorer;
  private final NavigableMap<Long, String> origins = new ConcurrentSkipListMap<>();
  private final AtomicLong entered = new AtomicLong();
  private final int top;
  private long ordinals;
  private @Nullable Design unproven;

  /** Room for the {@code top} best designs, or if they are to be {@code varied}, for unlike ones. */
  public Incumbents(Problem problem, int top, boolean varied) {
    this.problem = problem;
    this.top = top;
    best = new BestDesigns(problem, top);
    variety = new Variety(problem, varied ? top : 1);
    scorer = new SignatureScorer(problem.criterion());
  }

  /** The first of so many ordinals for designs of one origin. Of two designs that tie, the lower ordinal wins. */
  public long reserve(long count, String origin) {
    origins.put(ordinals, origin);
    ordinals += count;
    return ordinals - count;
  }

  /** A quick test that passes every signature which could be returned. It serves one thread. */
  public Predicate<Signature> filter() {
    ToeplitzBound bound = new ToeplitzBound(problem.k(), problem.criterion());
    return signature -> bound.mayReach(signature, cutoff());
  }

  private Rank cutoff() {
    return variety.applies() ? Collections.max(List.of(best.cutoff(), variety.cutoff())) : best.cutoff();
  }

  /** Offers the result of a walk. Results must come in the order of their ordinals, for the choice to be repeatable. */
  public void offer(Design binary, Signature signature, long ordinal) {
    Rank rank = offerVisit(binary, signature, ordinal);
    variety.offer(problem.model().fromBinary(binary), rank, ordinal);
  }

  /** Offers a 0/1 design of its own origin. */
  public void offer(Design binary, String origin) {
    offer(binary, Signature.ofBinary(binary, problem.k()), reserve(1, origin));
  }

  /** Offers one of many neighbours that a walk visits, in any order, and returns its rank. */
  public Rank offerVisit(Design binary, Signature signature, long ordinal) {
    RankedMatrix ranked = scorer.score(signature);
    if (best.wants(ranked, ordinal)) {
      best.offer(problem.model().fromBinary(binary), ranked, ordinal);
      entered.incrementAndGet();
    }
    return ranked.rank();
  }

  /** The best design so far, over 0 and 1. */
  public Optional<Design> best() {
    return best.best().map(entry -> problem.model().toBinary(entry.design()));
  }

  double bestValue() {
    return best.best().map(entry -> entry.rank().value()).orElse(Double.POSITIVE_INFINITY);
  }

  public boolean hasRoom() {
    return variety.applies() ? variety.entries().size() < top : best.cutoff().equals(Rank.WORST);
  }

  /** Whether every place is held by a proven design whose ordinal is at most this, so that no later one can enter. */
  public synchronized boolean settledBy(long ordinal) {
    if (hasRoom() || cutoff().equals(Rank.WORST)) {
      return false;
    }
    List<BestDesigns.Entry> leaders = variety.applies() ? variety.entries() : best.entries();
    BestDesigns.Entry last = leaders.get(leaders.size() - 1);
    if (leaders.size() < top || last.ordinal() > ordinal || last.design().equals(unproven)) {
      return false;
    }
    if (Ideals.proves(problem, problem.model().signature(last.design(), problem.k()))) {
      return true;
    }
    unproven = last.design();
    return false;
  }

  public boolean settled() {
    return settledBy(ordinals);
  }

  public int top() {
    return top;
  }

  /** A guess at the time that {@link #confirm} takes. */
  long confirmationNanos() {
    return ScoringTime.nanosOfBinary(problem, Math.min(top, entered.get()));
  }

  /** The designs to return. */
  Variety.Choice choose() {
    return variety.choose(best);
  }

  /** The chosen designs, best first, scored afresh by the reference. */
  List<ScoredDesign> confirm(Variety.Choice choice) {
    return choice.designs().confirm(entry -> origins.floorEntry(entry.ordinal()).getValue());
  }
}
