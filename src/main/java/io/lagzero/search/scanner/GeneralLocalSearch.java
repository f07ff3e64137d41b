package io.lagzero.search.scanner;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.FailureException;
import io.lagzero.design.Internal;
import io.lagzero.design.SplitMix;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.screen.Leaderboard;
import io.lagzero.screen.scanner.Scan;
import io.lagzero.search.Draft;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import io.lagzero.theory.ExactOrder;
import io.lagzero.theory.Ideals;
import io.lagzero.theory.Merit;
import io.lagzero.theory.Verdicts;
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
import java.util.concurrent.atomic.LongAdder;

/**
 * Local search for the scanner model, and for any model under constraints: a {@link Walk} on each CPU thread, again and
 * again from new {@link Starts}. The calling thread reports progress and watches for a proof.
 */
@Internal
public final class GeneralLocalSearch {
  private static final long POLL_MILLIS = 10;
  /** The most starts that compete for one walk. */
  private static final int AUDITIONS = 64;
  /** A walk ends after so many steps for each time point without a gain. */
  private static final int PATIENCE = 2;
  /** Assessing a design costs up to so many scores by the reference. */
  private static final int ASSESSMENT = 3;
  /** How far above the reference's value rounding may leave a walk's. */
  private static final double TOLERANCE = 1e-5;

  private final Problem problem;
  private final Scan scan;
  private final Starts starts;
  private final Leaderboard board;
  private final int top;
  private final Monitor monitor;
  private final long begun = System.nanoTime();
  private final long allowed;
  private final LongAdder scored = new LongAdder();
  /** The nanoseconds kept back for the reference's last word. */
  private volatile long reserve;
  private volatile boolean ended;
  /** The board at the moment when its last place was proven optimal. */
  private List<Leaderboard.Entry> proven = List.of();

  private GeneralLocalSearch(Problem problem, List<Design> given, int top, long seed, Duration time, Monitor monitor) {
    this.problem = problem;
    this.top = top;
    this.monitor = monitor;
    allowed = time.compareTo(Duration.ofDays(36_500)) < 0 ? Math.max(1, time.toNanos()) : Long.MAX_VALUE;
    board = new Leaderboard(problem, top, ExactOrder.ofRanks(problem));
    scan = new Scan(problem);
    starts = new Starts(problem, given, seed);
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
    monitor.draft(() -> Draft.of(problem, search.board, "cpu"));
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
        Dice dice = new Dice(SplitMix.word(SplitMix.stream(~seed), thread));
        List<Design> given = thread == 0 ? starts.given() : List.of();
        walks.submit(() -> wander(dice, given), true);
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

  private void wander(Dice dice, List<Design> given) {
    Walk walk = new Walk(problem, scan, board, dice, scored, this::over);
    boolean quiet = starts.favoursQuietEnding();
    byte[] best = given.isEmpty() ? starts.draw(dice, quiet) : given.get(0).symbols();
    double least = walk.score(best);
    for (int i = 1; i < given.size() && !over(); i++) {
      double guide = walk.score(given.get(i).symbols());
      best = guide < least ? given.get(i).symbols() : best;
      least = Math.min(least, guide);
    }
    for (int round = 0; !over(); round++) {
      // Every other walk goes back to this thread's best design, and one new start in four tries the other ending.
      boolean fresh = round % 2 == 0;
      boolean ending = quiet != (round % 8 == 4);
      double guide = improve(walk, fresh ? audition(walk, dice, ending) : walk.kick(best), fresh && !ending);
      if (guide < least) {
        best = walk.best();
        least = guide;
        quiet = ending;
      }
    }
  }

  /** The long walk holds the ending. Short ones that do not may shape it first, and polish it afterwards. */
  private double improve(Walk walk, byte[] start, boolean shapeEnding) {
    long whole = (long) PATIENCE * scan.n;
    long brief = 2L * PATIENCE * scan.k;
    if (scan.prescan) {
      return walk.run(start, whole, false);
    } else if (shapeEnding) {
      walk.run(start, brief, false);
    }
    walk.run(shapeEnding ? walk.best() : start, whole, true);
    return walk.run(walk.best(), brief, false);
  }

  private byte[] audition(Walk walk, Dice dice, boolean quietEnding) {
    long from = elapsed();
    byte[] best = starts.draw(dice, quietEnding);
    double least = walk.score(best);
    for (int count = dice.below(AUDITIONS); count > 0 && elapsed() - from < allowed / 20 && !over(); count--) {
      byte[] rival = starts.draw(dice, quietEnding);
      double guide = walk.score(rival);
      best = guide < least ? rival : best;
      least = Math.min(least, guide);
    }
    return best;
  }

  private void watch(CompletionService<Boolean> walks, int threads) throws InterruptedException, ExecutionException {
    // The reference does about N·order² operations, and at least 10⁹ a second.
    reserve = Math.min(allowed / 2, (long) ASSESSMENT * top * scan.order * scan.order * (scan.n + scan.order));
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
        List<Leaderboard.Entry> entries = board.entries();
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
    for (Leaderboard.Entry entry : proven.isEmpty() ? board.entries() : proven) {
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
        each -> Merit.of(problem, each.design(), each.score().rank()), new ExactOrder(problem)));
    List<String> notes = new ArrayList<>(problem.warnings(designs.stream().map(ScoredDesign::design).toList()));
    if (!backend.name().equals("cpu")) {
      notes.add("Walks in the scanner model or under constraints run on the cpu back end, not on " + backend.name()
          + ".");
    }
    boolean complete = !proven.isEmpty() || elapsed() + reserve >= allowed || !monitor.stopRequested();
    return new Result(designs, new Stats("cpu", scored.sum(), (double) elapsed() / 1e9, complete), notes, null);
  }
}
