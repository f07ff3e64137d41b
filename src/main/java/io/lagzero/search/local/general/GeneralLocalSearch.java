package io.lagzero.search.local.general;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.FailureException;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.scanner.ScanSetup;
import io.lagzero.search.Draft;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import io.lagzero.search.Variety;
import io.lagzero.theory.Ideals;
import io.lagzero.theory.Verdicts;
import io.lagzero.theory.exact.ExactOrder;
import io.lagzero.theory.exact.RankedMatrix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * Local search for the scanner model, and for any model under constraints: a {@link MultiStart} on each CPU thread.
 * The calling thread reports progress and watches for a proof.
 */
public final class GeneralLocalSearch {
  private static final long POLL_MILLIS = 10;
  /** Assessing a design costs up to so many scores by the reference. */
  private static final int ASSESSMENT = 3;
  /** How far above the reference's value rounding may leave a walk's. */
  private static final double TOLERANCE = 1e-5;

  private final Problem problem;
  private final ScanSetup scan;
  private final StartingDesigns starts;
  private final BestDesigns board;
  private final Variety variety;
  private final AtomicLong turns = new AtomicLong();
  private final int top;
  private final Monitor monitor;
  private final long begun = System.nanoTime();
  private final long allowed;
  private final LongAdder scored = new LongAdder();
  /** The nanoseconds kept back for the reference's last word. */
  private final long reserve;
  private volatile boolean ended;
  /** The leaders at the moment when the last of them was proven optimal. */
  private List<BestDesigns.Entry> proven = List.of();

  private GeneralLocalSearch(Problem problem, List<Design> given, int top, long seed, Duration time, Monitor monitor) {
    this.problem = problem;
    this.top = top;
    this.monitor = monitor;
    allowed = time.compareTo(Duration.ofDays(36_500)) < 0 ? Math.max(1, time.toNanos()) : Long.MAX_VALUE;
    board = new BestDesigns(problem, top, ExactOrder.ofRanks(problem));
    variety = new Variety(problem, top, board.order());
    scan = new ScanSetup(problem);
    // The reference does about N·order² operations, and at least 10⁹ a second.
    reserve = Math.min(allowed / 2, (long) ASSESSMENT * top * scan.order * scan.order * (scan.n + scan.order));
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
    monitor.draft(() -> Draft.of(problem, search.variety.choose(search.board).board(), "cpu"));
    monitor.phase(Phase.SEARCHING);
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
    return ended || elapsed() + reserve >= allowed || monitor.stopRequested();
  }

  private void walk(int threads, long seed) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    CompletionService<Boolean> walks = new ExecutorCompletionService<>(pool);
    try {
      for (int thread = 0; thread < threads; thread++) {
        SplitMix64 random = new SplitMix64(SplitMix64.word(SplitMix64.stream(~seed), thread));
        List<Design> given = thread == 0 ? starts.given() : List.of();
        walks.submit(() -> wander(random, given, threads), true);
      }
      watch(walks, threads);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      ended = true;
      pool.shutdown();
    }
  }

  private void wander(SplitMix64 random, List<Design> given, int threads) {
    // However long a walk would take, each place of a list of unlike designs must get one.
    long slice = variety.applies() ? (allowed - reserve) / ((top + threads - 1) / threads) : allowed;
    MultiStart walker =
        new MultiStart(scan, starts, random, this::over, slice, stop -> new GradientWalk(problem, scan, board, random, scored, stop));
    if (variety.applies()) {
      walker.seekUnlike(given, variety, top, turns);
    } else {
      walker.seekBest(given);
    }
  }

  private void watch(CompletionService<Boolean> walks, int threads) throws InterruptedException, ExecutionException {
    Design judged = null;
    long nextJudgement = 0;
    for (int running = threads; running > 0; ) {
      Future<Boolean> done = walks.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (done != null) {
        done.get();
        running--;
      }
      monitor.progress(Math.min(1, (double) elapsed() / (double) allowed), scored.sum(),
          board.best().map(entry -> entry.rank().value()).orElse(Double.POSITIVE_INFINITY));
      if (Ideals.applies(problem) && !over() && elapsed() >= nextJudgement) {
        List<BestDesigns.Entry> entries = variety.applies() ? variety.entries() : board.entries();
        if (entries.size() == top && !entries.get(top - 1).design().equals(judged)) {
          long from = elapsed();
          judged = entries.get(top - 1).design();
          ended = Verdicts.of(problem, judged, Reference.score(problem, judged)).isOptimal();
          proven = ended ? entries : List.of();
          nextJudgement = elapsed() + 4 * (elapsed() - from);
        }
      }
    }
  }

  private Result result(Backend backend) {
    List<ScoredDesign> designs = new ArrayList<>();
    Variety.Choice choice = variety.choose(board);
    for (BestDesigns.Entry entry : proven.isEmpty() ? choice.board().entries() : proven) {
      ScoredDesign design = ScoredDesign.assess(problem, entry.design(), "local search");
      double exact = design.score().value();
      double fast = entry.rank().value();
      // The ridge can only flatter a design.
      if (!problem.constraints().admits(entry.design())
          || (Double.isFinite(fast) && fast > exact + TOLERANCE * Math.abs(exact))) {
        throw new DisagreementException("local search scored a design " + fast + ", which breaks a constraint or has "
            + "the value " + exact + " by the reference: " + entry.design());
      }
      designs.add(design);
    }
    designs.sort(Comparator.comparing(
        each -> RankedMatrix.of(problem, each.design(), each.score().rank()), new ExactOrder(problem)));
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
