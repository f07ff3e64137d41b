package io.lagzero.search.sweep;

import io.lagzero.design.DisagreementException;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Task;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.Result;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.Draft;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** One run of a sweep: it takes up a state, does the units that are left, and gives the new state at any moment. */
public final class SweepRun {
  private static final long SIGN_OF_LIFE_NANOS = 100_000_000;
  /** Enough for a range of the usual length to end. */
  private static final long GRACE_NANOS = 250_000_000;
  private static final String BY_THEORY = "The verdict optimal comes from theory, and holds without the rest.";

  private final Sweep sweep;
  private final Shard shard;
  private final BestDesigns best;
  private Ranges done = Ranges.EMPTY;
  private Counts counts = Counts.ZERO;
  private double seconds;
  private volatile boolean finishesUnits;

  private static final class GivenUp extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** A run that has done nothing yet. */
  public SweepRun(Sweep sweep, Shard shard) {
    this.sweep = sweep;
    this.shard = shard;
    this.best = new BestDesigns(sweep.spec().problem(), sweep.spec().top());
  }

  /** Runs a whole sweep, or as much as the monitor allows. */
  public static Result run(Sweep sweep, Backend backend, Monitor monitor) {
    SweepRun run = new SweepRun(sweep, Shard.WHOLE);
    monitor.draft(() -> run.draft(backend.name()));
    run.work(run.left(), backend, monitor);
    monitor.phase(Phase.SCORING);
    return run.result(backend.name());
  }

  /** The best designs so far, without their scores. */
  public Draft draft(String backend) {
    return Draft.of(sweep.spec().problem(), best, backend);
  }

  /** The units of the shard that are not done. */
  public synchronized Ranges left() {
    return shard.of(sweep.units()).minus(done);
  }

  /** Does these units, unless the monitor stops it first. */
  public void work(Ranges units, Backend backend, Monitor monitor) {
    long start = System.nanoTime();
    monitor.phase(Phase.SETTING_UP);
    Task<Counts> task = sweep.prepare(best, backend.threads(), reporting(monitor))
        ? sweep.task(best, check(monitor), units.size(), monitor.secondsAllowed()) : null;
    spend(start);
    if (task == null) {
      return;
    }
    monitor.phase(backend.usesDevices() ? Phase.COMPILING : Phase.SETTING_UP);
    AtomicLong clock = new AtomicLong();
    try (WorkerPool<Counts> pool = backend.prepare(task)) {
      monitor.phase(Phase.SEARCHING);
      clock.set(System.nanoTime());
      pool.run(units, (from, to, outcome) -> {
        clock.set(spend(clock.get()));
        add(Ranges.of(from, to), outcome);
        report(monitor);
      }, monitor::stopRequested);
      spend(clock.get());
    } catch (GivenUp e) {
      spend(clock.get());
    }
  }

  /** Has every unit finished once it is begun. Otherwise short runs from a checkpoint might never get past one. */
  void finishUnits() {
    finishesUnits = true;
  }

  /** Ends the units that go on for long after the monitor has said to stop. They count as not done. */
  private Runnable check(Monitor monitor) {
    AtomicLong lastWanted = new AtomicLong(System.nanoTime());
    return () -> {
      if (finishesUnits || !monitor.stopRequested()) {
        lastWanted.set(System.nanoTime());
      } else if (System.nanoTime() - lastWanted.get() > GRACE_NANOS) {
        throw new GivenUp();
      }
    };
  }

  /** The monitor for the set-up, which shows a sign of life now and then when it is asked whether to stop. */
  private Monitor reporting(Monitor monitor) {
    AtomicLong last = new AtomicLong(System.nanoTime());
    return new Monitor() {
      @Override
      public boolean stopRequested() {
        long now = System.nanoTime();
        if (now - last.get() > SIGN_OF_LIFE_NANOS) {
          last.set(now);
          report(monitor);
        }
        return monitor.stopRequested();
      }
    };
  }

  /** Takes in work that was done elsewhere or earlier. None of its units may be done here already. */
  public void absorb(SweepState state) {
    absorbLeaders(state);
    add(state.done(), state.counts());
  }

  /** Takes in only the designs of other work, which tighten the cut-off. */
  public void absorbLeaders(SweepState state) {
    Set<SweepState.Leader> known = new HashSet<>(state().leaders());
    state.leaders().stream().filter(leader -> !known.contains(leader))
        .forEach(leader -> best.offer(leader.design(), leader.ordinal()));
  }

  /** Counts wall time that was spent elsewhere or earlier. */
  public synchronized void addSeconds(double more) {
    seconds += more;
  }

  /** Tells the monitor how far the shard has come. */
  public synchronized void report(Monitor monitor) {
    monitor.progress((double) done.size() / (double) Math.max(1, shard.of(sweep.units()).size()), counts.candidates(),
        best.best().map(entry -> entry.rank().value()).orElse(Double.POSITIVE_INFINITY));
  }

  /** The state now. Designs reach the list before their units count as done, so it is safe to resume from. */
  public synchronized SweepState state() {
    return new SweepState(sweep.spec(), sweep.layout(), sweep.units(), shard, done, counts,
        best.entries().stream().map(entry -> new SweepState.Leader(entry.design(), entry.ordinal())).toList(),
        seconds);
  }

  /** The result of the work done so far. */
  public Result result(String backend) {
    long start = System.nanoTime();
    SweepState state = state();
    Result result = sweep.conclude(
        state, best, new Stats(backend, state.counts().candidates(), state.seconds(), state.isWhole()));
    Stats stats = result.stats();
    double total = stats.seconds() + (double) (System.nanoTime() - start) / 1e9;
    List<String> notes = new ArrayList<>(result.notes());
    boolean proven = result.designs().stream().anyMatch(design -> design.verdict().isOptimal());
    if (!left().isEmpty()) {
      notes.add(String.format(Locale.ROOT, "The search is incomplete, with %,d of %,d work units done%s",
          state.done().size(), shard.of(sweep.units()).size(), proven ? ". " + BY_THEORY : ", so it proves nothing."));
    } else if (!state.isWhole()) {
      notes.add("Shard " + shard + " is done. " + (proven ? BY_THEORY + " Join" : "Alone it proves nothing: join")
          + " all the shards with `lagzero merge`.");
    }
    return new Result(result.designs(), new Stats(stats.backend(), stats.candidates(), total, stats.complete(),
        stats.covered(), stats.optimalCount()), notes, state);
  }

  private synchronized void add(Ranges units, Counts more) {
    if (done.overlaps(units)) {
      throw new DisagreementException("a work unit was counted twice");
    }
    done = done.plus(units);
    counts = counts.plus(more);
  }

  private long spend(long since) {
    long now = System.nanoTime();
    addSeconds((double) (now - since) / 1e9);
    return now;
  }
}
