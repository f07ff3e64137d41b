package io.lagzero.search.local;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.search.Draft;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import io.lagzero.search.Variety;
import io.lagzero.search.local.criterion.CriterionSearch;
import io.lagzero.search.local.signature.SignaturePortfolio;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One local search in a circulant model without constraints. It shares its work between {@link SignaturePortfolio} for designs that
 * theory proves optimal and the {@link CriterionSearch}, which finds the best there is otherwise.
 *
 * <p>Work is counted in nominal nanoseconds, from a fixed model of the costs. No clock steers the search, so one that
 * ends in a hunt's proof gives the same designs on every machine.
 */
public final class CirculantSearch implements AutoCloseable {
  /** Until a search has done this much, a GPU is not worth starting. */
  public static final double SHORT_NANOS = 1e9;

  private static final double FIRST_SLICE_NANOS = 8e6;
  private static final double SLICE_GROWTH = 0.25;
  private static final long PROGRESS_NANOS = 50_000_000;

  private final LocalSettings settings;
  private final StagedBackend venue;
  private final Monitor monitor;
  private final long started;
  private final Incumbents referee;
  private final CriterionSearch explorer;
  private final SignaturePortfolio hunts;
  private final AtomicLong lastProgress;
  private double spent;
  private double hunted;
  private double explored;
  private long given;

  /** A search that has done nothing yet. Its time runs from now. */
  public CirculantSearch(Problem problem, LocalSettings settings, StagedBackend venue, Monitor monitor) {
    this(problem, settings, true, venue, monitor);
  }

  /** The same for unlike designs, or if they need not be {@code varied}, for the very best. */
  CirculantSearch(Problem problem, LocalSettings settings, boolean varied, StagedBackend venue, Monitor monitor) {
    this.settings = settings;
    this.venue = venue;
    this.monitor = monitor;
    started = venue.clock();
    lastProgress = new AtomicLong(started);
    long stream = SplitMix64.word(SplitMix64.stream(settings.seed()), (long) problem.n() * Limits.MAX_K + problem.k());
    referee = new Incumbents(problem, settings.top(), varied);
    explorer = new CriterionSearch(problem, SplitMix64.word(stream, 1), referee, venue, this::over);
    hunts = new SignaturePortfolio(problem, settings, SplitMix64.word(stream, 2), venue);
    venue.reportTo(monitor);
    monitor.draft(() -> Draft.of(problem, referee.choose().board(), venue.name()));
  }

  /** Whether this search is the one for a problem. */
  public static boolean serves(Problem problem) {
    return problem.model() instanceof Model.Circulant && problem.constraints().isNone();
  }

  /** Enters a design from elsewhere, in the model's symbols. A contrast design with rests is passed over. */
  public void offer(Design design, String origin) {
    if (referee.takes(design)) {
      given++;
      referee.offer(referee.binary(design), origin);
    }
  }

  /** Whether every place is held by a design that is proven optimal. */
  public boolean settled() {
    return referee.settled();
  }

  /** The time that is left. */
  public Duration timeLeft() {
    return settings.time().minusNanos(venue.clock() - started);
  }

  /** Searches until all is proven, the time is up or the monitor says so, but for at most so many nominal seconds. */
  public void work(double seconds) {
    work(seconds, true);
  }

  /** As {@link #work}, but without hunts, which give nothing until they succeed. */
  void explore(double seconds) {
    work(seconds, false);
  }

  private void work(double seconds, boolean hunting) {
    monitor.phase(Phase.SEARCHING);
    double limit = spent + seconds * 1e9;
    while (spent < limit && !settled() && !over()) {
      double slice = Math.min(limit - spent, Math.max(FIRST_SLICE_NANOS, SLICE_GROWTH * spent));
      Backend backend = spent < SHORT_NANOS ? venue.forShortWork() : venue.forLongWork();
      if (hunting && huntIsDue()) {
        hunts.advance(slice, spent, backend, referee, this::over);
        hunted += slice;
      } else {
        explorer.advance(slice, backend, venue.cpu());
        explored += slice;
      }
      spent += slice;
    }
  }

  private boolean huntIsDue() {
    // A hunt with the greater share goes first, and any other only after the explorer has a design.
    double share = hunts.share(spent);
    return hunted * (1 - share) < (explored + (share > 0.5 ? FIRST_SLICE_NANOS / 4 : -FIRST_SLICE_NANOS)) * share;
  }

  /** Whether the time is up or the monitor says to stop. It also reports progress, and any thread may call it. */
  public boolean over() {
    long now = venue.clock();
    long last = lastProgress.get();
    if (now - last > PROGRESS_NANOS && lastProgress.compareAndSet(last, now)) {
      double allowed = 1e6 * (double) Math.max(1, settings.time().toMillis());
      monitor.progress(Math.min(1, (double) (now - started) / allowed), candidates(), referee.bestValue());
    }
    // Up to half of the time is kept back for the reference to confirm the designs.
    long reserve = Math.min(now - started, referee.confirmationNanos());
    return settings.time().compareTo(Duration.ofNanos(now - started + reserve)) <= 0 || monitor.stopRequested();
  }

  /** The designs examined so far. */
  public long candidates() {
    return given + explorer.candidates() + hunts.candidates();
  }

  /** The best designs so far, without the reference's scores. */
  List<Design> designs() {
    return referee.designs();
  }

  /** The best designs so far, of which there is always one. */
  public Result result() {
    if (referee.best().isEmpty()) {
      explorer.proposeOne();
    }
    monitor.phase(Phase.SCORING);
    Variety.Choice choice = referee.choose();
    List<ScoredDesign> designs = referee.confirm(choice);
    boolean interrupted = !settled() && monitor.stopRequested();
    List<String> notes = new ArrayList<>(choice.notes());
    if (interrupted) {
      notes.add("The search was interrupted.");
    }
    if (designs.size() < settings.top()) {
      notes.add("The search met only " + designs.size() + " of the " + settings.top() + " distinct designs asked for.");
    }
    return new Result(designs,
        new Stats(venue.name(), candidates(), (double) (venue.clock() - started) / 1e9, !interrupted), notes, null);
  }

  @Override
  public void close() {
    explorer.close();
    hunts.close();
  }
}
