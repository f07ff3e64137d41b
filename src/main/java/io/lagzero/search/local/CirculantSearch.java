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
import io.lagzero.screen.BestDesigns;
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
 * One local search in a circulant model without constraints. It shares its work between the {@link SignaturePortfolio},
 * which seeks designs that theory proves optimal, and the {@link CriterionSearch}, which finds the best otherwise.
 *
 * <p>Work is counted in nominal nanoseconds, from a fixed model of the costs. No clock steers the search, so one that
 * ends in a proof by its target gives the same designs on every machine.
 *
 * <p>The portfolio gets 90% of the time while it is forecast to end within about a minute and is not long overdue.
 * After that it gets 30%, or 2% if the forecast is over a hundred times too long to wait for.
 */
public final class CirculantSearch implements AutoCloseable {
  private static final double FIRST_SLICE_NANOS = 8e6;
  private static final double SLICE_GROWTH = 0.25;
  /** A search that has found no proof by then tries the algebraic designs of nearby lengths. */
  private static final double NEARBY_NANOS = 0.3e9;
  private static final long PROGRESS_NANOS = 50_000_000;

  private final Model model;
  private final LocalSettings settings;
  private final StagedBackend backends;
  private final Monitor monitor;
  private final long started;
  private final Incumbents incumbents;
  private final CriterionSearch criterionSearch;
  private final SignaturePortfolio portfolio;
  private final AtomicLong lastProgress;
  private double spent;
  private double spentOnSignatures;
  private double spentOnCriterion;
  private long clockOnSignatures;
  private long given;

  /** A search that has done nothing yet. Its time runs from now. */
  public CirculantSearch(Problem problem, LocalSettings settings, StagedBackend backends, Monitor monitor) {
    this(problem, settings, true, backends, monitor);
  }

  /** The same for unlike designs, or if they need not be {@code varied}, for the very best. */
  CirculantSearch(Problem problem, LocalSettings settings, boolean varied, StagedBackend backends, Monitor monitor) {
    model = problem.model();
    this.settings = settings;
    this.backends = backends;
    this.monitor = monitor;
    started = backends.clock();
    lastProgress = new AtomicLong(started);
    long stream = SplitMix64.word(SplitMix64.stream(settings.seed()), (long) problem.n() * Limits.MAX_K + problem.k());
    incumbents = new Incumbents(problem, settings.top(), varied);
    criterionSearch = new CriterionSearch(problem, SplitMix64.word(stream, 1), incumbents, backends, this::over);
    portfolio = new SignaturePortfolio(problem, settings, SplitMix64.word(stream, 2), backends);
    backends.reportTo(monitor);
    monitor.draft(() -> Draft.of(problem, incumbents.choose().designs(), backends.name()));
  }

  /** Whether this search is the one for a problem. Only the theorems say that low energy makes a good design. */
  public static boolean serves(Problem problem) {
    return problem.model().hasSignature() && problem.constraints().isNone() && problem.allowsTheorems();
  }

  /** Enters a design from elsewhere, in the model's symbols. A contrast design with rests is passed over. */
  public void offer(Design design, String origin) {
    if (model.hasBinaryForm(design)) {
      given++;
      incumbents.offer(model.toBinary(design), origin);
    }
  }

  /** Whether every place is held by a design that is proven optimal. */
  public boolean settled() {
    return incumbents.settled();
  }

  /** The time that is left. */
  public Duration timeLeft() {
    return settings.time().minusNanos(backends.clock() - started);
  }

  /** Searches until all is proven, the time is up or the monitor says so, but for at most so many nominal seconds. */
  public void work(double seconds) {
    work(seconds, true);
  }

  /** As {@link #work}, but without the signature searches, which give nothing until they succeed. */
  void workOnCriterion(double seconds) {
    work(seconds, false);
  }

  private void work(double seconds, boolean withSignatures) {
    monitor.phase(Phase.SEARCHING);
    double limit = spent + seconds * 1e9;
    while (spent < limit && !settled() && !over()) {
      double slice = Math.min(limit - spent, Math.max(FIRST_SLICE_NANOS, SLICE_GROWTH * spent));
      Backend backend = spent < StagedBackend.SHORT_NANOS ? backends.forShortWork() : backends.forLongWork();
      if (withSignatures && signaturesAreDue()) {
        long before = backends.clock();
        portfolio.advance(slice, spent, backend, incumbents, this::over);
        clockOnSignatures += backends.clock() - before;
        spentOnSignatures += slice;
      } else {
        criterionSearch.advance(forCriterion(slice, backend), backend, backends.cpu());
        spentOnCriterion += slice;
      }
      spent += slice;
      if (withSignatures && spent - slice < NEARBY_NANOS && spent >= NEARBY_NANOS && !settled()) {
        criterionSearch.tryNearbyFamilies(backends.cpu());
      }
    }
  }

  /**
   * A device may run the signature search far ahead of nominal time, and would then wait for the host's part of the
   * criterion search. So while the signatures come first, that part is measured against their real time.
   */
  private double forCriterion(double slice, Backend backend) {
    if (!backend.usesDevices() || spent < StagedBackend.SHORT_NANOS || portfolio.share(spent) <= 0.5) {
      return slice;
    }
    return Math.min(slice, SLICE_GROWTH * (double) clockOnSignatures * backends.cpu().threads());
  }

  private boolean signaturesAreDue() {
    // The signature searches go first if they have the greater share, and otherwise only once there is a design.
    double share = portfolio.share(spent);
    double credit = share > 0.5 ? FIRST_SLICE_NANOS / 4 : -FIRST_SLICE_NANOS;
    return spentOnSignatures * (1 - share) < (spentOnCriterion + credit) * share;
  }

  /** Whether the time is up or the monitor says to stop. It also reports progress, and any thread may call it. */
  public boolean over() {
    long now = backends.clock();
    long last = lastProgress.get();
    if (now - last > PROGRESS_NANOS && lastProgress.compareAndSet(last, now)) {
      double allowed = 1e6 * (double) Math.max(1, settings.time().toMillis());
      monitor.progress(Math.min(1, (double) (now - started) / allowed), candidates(), incumbents.bestValue());
    }
    // Up to half of the time is kept back for the reference to confirm the designs.
    long reserve = Math.min(now - started, incumbents.confirmationNanos());
    return settings.time().compareTo(Duration.ofNanos(now - started + reserve)) <= 0 || monitor.stopRequested();
  }

  /** The designs examined so far. */
  public long candidates() {
    return given + criterionSearch.candidates() + portfolio.candidates();
  }

  /** The best designs so far, without the reference's scores. */
  List<Design> designs() {
    return incumbents.choose().designs().entries().stream().map(BestDesigns.Entry::design).toList();
  }

  /** The best designs so far, of which there is always one. */
  public Result result() {
    if (incumbents.best().isEmpty()) {
      criterionSearch.proposeOne();
    }
    monitor.phase(Phase.SCORING);
    Variety.Choice choice = incumbents.choose();
    List<ScoredDesign> designs = incumbents.confirm(choice);
    boolean interrupted = !settled() && monitor.stopRequested();
    List<String> notes = new ArrayList<>(choice.notes());
    if (interrupted) {
      notes.add("The search was interrupted.");
    }
    if (designs.size() < settings.top()) {
      notes.add("The search met only " + designs.size() + " of the " + settings.top() + " distinct designs asked for.");
    }
    double seconds = (double) (backends.clock() - started) / 1e9;
    return new Result(designs, new Stats(backends.name(), candidates(), seconds, !interrupted), notes, null);
  }

  @Override
  public void close() {
    criterionSearch.close();
    portfolio.close();
  }
}
