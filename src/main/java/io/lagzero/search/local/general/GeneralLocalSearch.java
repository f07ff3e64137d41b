package io.lagzero.search.local.general;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.Backend;
import io.lagzero.engine.JobGroup;
import io.lagzero.engine.Threads;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.scanner.ScanSetup;
import io.lagzero.search.Draft;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import io.lagzero.search.ScoringTime;
import io.lagzero.search.Variety;
import io.lagzero.theory.Verdicts;
import io.lagzero.theory.exact.ExactOrder;
import io.lagzero.theory.exact.RankedMatrix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Local search for any model, constraints and criterion: a {@link MultiStart} on each CPU thread. The calling thread
 * reports progress and watches for a proof. The walks' constants are judged by {@code benchmarks/run scanner}.
 */
public final class GeneralLocalSearch {
  private static final long POLL_MILLIS = 10;
  /** How far above the reference's value rounding may leave a walk's. */
  private static final double TOLERANCE = 1e-5;

  private final Problem problem;
  private final ScanSetup scan;
  private final StartingDesigns starts;
  private final BestDesigns best;
  private final Variety variety;
  private final AtomicLong turns = new AtomicLong();
  private final int top;
  private final Monitor monitor;
  private final long begun = System.nanoTime();
  private final long allowed;
  private final LongAdder scored = new LongAdder();
  /** The nanoseconds kept back for the reference's scores. */
  private final long reserve;
  private final JobGroup walks = new JobGroup();
  private volatile boolean ended;
  /** The leaders at the moment when the last of them was proven optimal. */
  private List<BestDesigns.Entry> proven = List.of();
  private @Nullable Design checked;
  private long nextCheck;

  private GeneralLocalSearch(Problem problem, List<Design> given, int top, long seed, Duration time, Monitor monitor) {
    this.problem = problem;
    this.top = top;
    this.monitor = monitor;
    allowed = time.compareTo(Duration.ofDays(36_500)) < 0 ? Math.max(1, time.toNanos()) : Long.MAX_VALUE;
    best = new BestDesigns(problem, top, ExactOrder.ofRanks(problem));
    variety = new Variety(problem, top, best.order());
    scan = new ScanSetup(problem);
    reserve = ScoringTime.kept(Duration.ofNanos(allowed), problem, top).toNanos();
    starts = new StartingDesigns(problem, given, seed);
  }

  /**
   * Searches until the time is up, the monitor stops it, or theory proves all the designs asked for optimal.
   *
   * @param starts designs to start from, among others; those that break the constraints are used only if a rotation
   *     obeys them
   */
  public static Result run(
      Problem problem, List<Design> starts, int top, long seed, Duration time, Backend backend, Monitor monitor) {
    GeneralLocalSearch search = new GeneralLocalSearch(problem, starts, top, seed, time, monitor);
    monitor.draft(() -> Draft.of(problem, search.variety.choose(search.best).designs(), "cpu"));
    monitor.phase(Phase.SEARCHING);
    if (!problem.allowsTheorems()) {
      // No proof can end this search, so the bound is sure to be needed, and a search that is stopped finds it ready.
      Threads.execute(() -> Verdicts.prepare(problem));
    }
    search.walk(search.affordable(backend.threads()), seed);
    monitor.phase(Phase.SCORING);
    return search.result(backend);
  }

  /** No more threads than the heap has room for. A walk holds about a dozen matrices, and 2K shifts of a design. */
  private int affordable(int threads) {
    long bytes = Double.BYTES * (12L * scan.order * scan.order + 2L * scan.k * scan.n);
    return (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / 2 / bytes));
  }

  private long elapsed() {
    return System.nanoTime() - begun;
  }

  private boolean over() {
    return ended || walks.hasFailed() || elapsed() + reserve >= allowed || monitor.stopRequested();
  }

  private void walk(int threads, long seed) {
    walks.start(0, threads, thread -> walkOn(thread, threads, seed));
    try {
      for (boolean done = false; !done; ) {
        done = walks.await(POLL_MILLIS);
        monitor.progress(Math.min(1, (double) elapsed() / (double) allowed), scored.sum(),
            best.best().map(entry -> entry.rank().value()).orElse(Double.POSITIVE_INFINITY));
        if (problem.allowsTheorems() && !over() && elapsed() >= nextCheck
            && elapsed() + reserve + ScoringTime.nanos(problem, 1) < allowed) {
          checkForProof();
        }
      }
    } finally {
      ended = true;
    }
    walks.join();
  }

  private void walkOn(int thread, int threads, long seed) {
    SplitMix64 random = new SplitMix64(SplitMix64.word(SplitMix64.stream(~seed), thread));
    List<Design> given = thread == 0 ? starts.given() : List.of();
    // However long a walk would take, each place of a list of unlike designs must get one.
    long walkNanos = variety.applies() ? (allowed - reserve) / ((top + threads - 1) / threads) : allowed;
    MultiStart search = new MultiStart(scan, starts, random, this::over, walkNanos,
        stop -> new GradientWalk(problem, scan, best, random, scored, stop));
    if (variety.applies()) {
      search.seekUnlike(given, variety, top, turns);
    } else {
      search.seekBest(given);
    }
  }

  /** Ends the search if the last of the leaders is optimal. Such checks take at most a fifth of the time. */
  private void checkForProof() {
    List<BestDesigns.Entry> leaders = variety.applies() ? variety.entries() : best.entries();
    if (leaders.size() == top && !leaders.get(top - 1).design().equals(checked)) {
      long from = elapsed();
      checked = leaders.get(top - 1).design();
      ended = Verdicts.isOptimal(problem, checked, Reference.score(problem, checked));
      proven = ended ? leaders : List.of();
      nextCheck = elapsed() + 4 * (elapsed() - from);
    }
  }

  /** Scores a design by the reference. The ridge of the walks can only lower a criterion that is monotone. */
  private ScoredDesign confirm(BestDesigns.Entry entry) {
    ScoredDesign design = ScoredDesign.assess(problem, entry.design(), "local search");
    double exact = design.score().value();
    double fast = entry.rank().value();
    if (!problem.constraints().admits(entry.design()) || (problem.criterion().allows().monotone()
        && Double.isFinite(fast) && fast > exact + TOLERANCE * Math.abs(exact))) {
      throw new DisagreementException("local search scored a design " + fast + ", which breaks a constraint or has "
          + "the value " + exact + " by the reference: " + entry.design());
    }
    return design;
  }

  private Result result(Backend backend) {
    Variety.Choice choice = variety.choose(best);
    List<ScoredDesign> designs = (proven.isEmpty() ? choice.designs().entries() : proven).stream().map(this::confirm)
        .sorted(Comparator.comparing(
            each -> RankedMatrix.of(problem, each.design(), each.score().rank()), new ExactOrder(problem))).toList();
    List<String> notes = new ArrayList<>(problem.warnings(designs.stream().map(ScoredDesign::design).toList()));
    notes.addAll(proven.isEmpty() ? choice.notes() : List.of());
    if (!backend.name().equals("cpu")) {
      notes.add("Walks in the scanner model or under constraints run on the cpu back end, not on " + backend.name()
          + ".");
    }
    boolean complete = !proven.isEmpty() || elapsed() + reserve >= allowed || !monitor.stopRequested();
    return new Result(designs, new Stats("cpu", scored.sum(), (double) elapsed() / 1e9, complete), notes, null);
  }
}
