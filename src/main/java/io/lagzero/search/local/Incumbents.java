package io.lagzero.search.local;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.result.ScoredDesign;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.SignatureSpectrum;
import io.lagzero.screen.circulant.ToeplitzBound;
import io.lagzero.search.Variety;
import io.lagzero.theory.Ideals;
import io.lagzero.theory.exact.RankedMatrix;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Ranks what the walks find by the real criterion, for any number of threads. Walks work on 0/1 sequences. Under
 * {@code contrast} these stand for the designs without rests, which have the same information matrix.
 */
public final class Incumbents {
  private static final int MOST_REMEMBERED = 1 << 12;

  private final Problem problem;
  private final BestDesigns board;
  private final Variety variety;
  private final NavigableMap<Long, String> origins = new ConcurrentSkipListMap<>();
  private final Map<Signature, RankedMatrix> remembered = new ConcurrentHashMap<>();
  private final AtomicLong entered = new AtomicLong();
  private final int top;
  private long ordinals;
  private @Nullable Design unproven;

  /** A referee for the {@code top} best designs, or if they are to be {@code varied}, for unlike ones. */
  Incumbents(Problem problem, int top, boolean varied) {
    this.problem = problem;
    this.top = top;
    board = new BestDesigns(problem, top);
    variety = new Variety(problem, varied ? top : 1);
  }

  /** The first of so many ordinals for designs of one origin. Of two designs that tie, the lower ordinal wins. */
  public long reserve(long count, String origin) {
    origins.put(ordinals, origin);
    ordinals += count;
    return ordinals - count;
  }

  /** A quick test that passes every signature which could be returned. It serves one thread. */
  public Predicate<Signature> filter() {
    ToeplitzBound toeplitz = new ToeplitzBound(problem.k(), problem.criterion());
    return signature -> toeplitz.mayReach(signature, cutoff());
  }

  private Rank cutoff() {
    return variety.applies() ? Collections.max(List.of(board.cutoff(), variety.cutoff())) : board.cutoff();
  }

  /** Offers the result of a walk. Results must come in the order of their ordinals, for the choice to be repeatable. */
  public void offer(Design binary, Signature signature, long ordinal) {
    Rank rank = offerVisit(binary, signature, ordinal);
    if (variety.applies()) {
      variety.offer(inModel(binary), rank, ordinal);
    }
  }

  /** Offers one of many neighbours that a walk visits, in any order, and returns its rank. */
  public Rank offerVisit(Design binary, Signature signature, long ordinal) {
    RankedMatrix merit = remembered.get(signature);
    if (merit == null) {
      merit = RankedMatrix.of(signature, problem.criterion().rank(SignatureSpectrum.of(signature)));
      if (remembered.size() >= MOST_REMEMBERED) {
        remembered.clear();
      }
      remembered.put(signature, merit);
    }
    if (board.wants(merit, ordinal)) {
      board.offer(inModel(binary), merit, ordinal);
      entered.incrementAndGet();
    }
    return merit.rank();
  }

  /** Offers a 0/1 design of its own origin. */
  public void offer(Design binary, String origin) {
    offer(binary, Signature.ofBinary(binary, problem.k()), reserve(1, origin));
  }

  private Design inModel(Design binary) {
    return problem.model().equals(Model.CONTRAST) ? binary.map(symbol -> symbol + 1) : binary;
  }

  /** Whether some 0/1 sequence stands for a design. */
  boolean takes(Design design) {
    return problem.model().equals(Model.HRF) || design.count(0) == 0;
  }

  /** The 0/1 sequence that stands for a design without rests. */
  Design binary(Design design) {
    return problem.model().equals(Model.CONTRAST) ? design.map(symbol -> symbol - 1) : design;
  }

  /** The best design so far, over 0 and 1. */
  public Optional<Design> best() {
    return board.best().map(entry -> binary(entry.design()));
  }

  double bestValue() {
    return board.best().map(entry -> entry.rank().value()).orElse(Double.POSITIVE_INFINITY);
  }

  public boolean hasRoom() {
    return variety.applies() ? variety.entries().size() < top : board.cutoff().equals(Rank.WORST);
  }

  /** Whether every place is held by a proven design whose ordinal is at most this, so that no later one can enter. */
  public synchronized boolean settledBy(long ordinal) {
    Rank cutoff = cutoff();
    if (hasRoom() || cutoff.equals(Rank.WORST)) {
      return false;
    }
    List<BestDesigns.Entry> leaders = leaders();
    BestDesigns.Entry last = leaders.get(leaders.size() - 1);
    if (leaders.size() < top || last.ordinal() > ordinal || last.design().equals(unproven)) {
      return false;
    }
    if (Ideals.proves(problem, Signature.ofBinary(binary(last.design()), problem.k()))) {
      return true;
    }
    unproven = last.design();
    return false;
  }

  private List<BestDesigns.Entry> leaders() {
    return variety.applies() ? variety.entries() : board.entries();
  }

  public boolean settled() {
    return settledBy(ordinals);
  }

  public int top() {
    return top;
  }

  List<Design> designs() {
    return choose().board().entries().stream().map(BestDesigns.Entry::design).toList();
  }

  /** A guess at the time that {@link #confirm} takes. */
  long confirmationNanos() {
    return Math.min(top, entered.get()) * (problem.k() + 10L) * (problem.k() + 10L) * (problem.n() + 4L * problem.k());
  }

  /** The designs to return. */
  Variety.Choice choose() {
    return variety.choose(board);
  }

  /** The chosen designs, best first, scored afresh by the reference. */
  List<ScoredDesign> confirm(Variety.Choice choice) {
    return choice.board().confirm(entry -> origins.floorEntry(entry.ordinal()).getValue());
  }
}
