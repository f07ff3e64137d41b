package io.lagzero.workflow.diagnostics;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Task;
import io.lagzero.engine.WorkerPool;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.PackedTask;
import io.lagzero.screen.Screens;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.search.local.signature.SignatureMethod;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.workflow.Sweeps;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The workloads that {@code bench} measures. Each gives a rate, rescoring included and kernel compilation not. */
public enum Workload {
  RANDOM("random", "random search, hrf, N=255, K=16", "candidates"),
  RANDOM_LARGE("random_large", "random search, hrf, N=1023, K=64", "candidates"),
  UPLOADED("uploaded", "uploaded batches, hrf, N=255, K=16", "designs"),
  PACKED("packed", "packed batches, hrf, N=255, K=16", "designs"),
  CONTRAST("contrast", "random search, contrast, N=255, K=16", "candidates"),
  SCANNER("scanner", "random search, scanner, 2 types, N=255, K=16", "candidates"),
  EXHAUSTIVE("exhaustive", "exhaustive search, N=46, K=20", "sequences covered"),
  EXHAUSTIVE_E("exhaustive_e", "exhaustive search, E, N=46, K=20", "sequences covered"),
  EXHAUSTIVE_ODD("exhaustive_odd", "exhaustive search, E, N=45, K=20", "sequences covered"),
  LOCAL("local", "local search, N=480, K=63", "neighbours"),
  MEETING("meeting", "meetings, N=600, K=63", "neighbours");

  private static final long ENDLESS = 1_000_000_000_000_000_000L;
  private static final int TOP = 10;
  private static final long SEED = 1;
  private static final int BATCH = 1 << 14;
  private static final int PACKED_BATCH = 1 << 21;

  private final String key;
  private final String title;
  private final String unit;

  Workload(String key, String title, String unit) {
    this.key = key;
    this.title = title;
    this.unit = unit;
  }

  /** The workload with this {@link #key}. */
  public static Workload of(String key) {
    List<String> keys = Arrays.stream(values()).map(Workload::key).toList();
    if (!keys.contains(key)) {
      throw new BadInputException("unknown workload '" + key + "': use " + String.join(", ", keys));
    }
    return values()[keys.indexOf(key)];
  }

  /** The name in JSON. */
  public String key() {
    return key;
  }

  /** What is done. */
  public String title() {
    return title;
  }

  /** What the rate counts. */
  public String unit() {
    return unit;
  }

  /** The reference prunes nothing, so one unit of an exhaustive search, or one packed batch, would take too long. */
  boolean suits(Backend backend) {
    return (!isExhaustive() && this != PACKED) || !backend.name().equals("reference");
  }

  private boolean isExhaustive() {
    return this == EXHAUSTIVE || this == EXHAUSTIVE_E || this == EXHAUSTIVE_ODD;
  }

  /** Warms up for about so long, works for as long again, and measures that second stretch. */
  Measurement measure(Backend backend, Duration time) {
    Problem usual = Problem.hrf(255, 16);
    return switch (this) {
      case RANDOM -> random(usual, backend, time);
      case RANDOM_LARGE -> random(Problem.hrf(1023, 64), backend, time);
      case PACKED -> packed(usual, backend, time);
      case UPLOADED -> {
        List<Design> designs = LongStream.range(0, BATCH).mapToObj(Screens.uniform(usual, SEED)).toList();
        yield run(Screens.task(usual, i -> designs.get((int) (i % BATCH)), new BestDesigns(usual, TOP)), ENDLESS,
            backend, time);
      }
      case CONTRAST -> random(new Problem(usual.n(), usual.k(), Model.CONTRAST, Criterion.A), backend, time);
      case SCANNER ->
          random(new Problem(usual.n(), usual.k(), new ScannerModel(2, 0.3, 2, false), Criterion.A), backend, time);
      case EXHAUSTIVE -> sweep(SweepSpec.exhaustive(Problem.hrf(46, 20), 1), backend, time);
      case EXHAUSTIVE_E -> sweep(SweepSpec.exhaustive(new Problem(46, 20, Model.HRF, Criterion.E), 1), backend, time);
      case EXHAUSTIVE_ODD -> sweep(SweepSpec.exhaustive(new Problem(45, 20, Model.HRF, Criterion.E), 1), backend, time);
      case LOCAL -> local(Problem.hrf(480, 63), null, backend, time);
      case MEETING -> local(Problem.hrf(600, 63), SignatureMethod.SKEW_MEETING, backend, time);
    };
  }

  private static Measurement local(Problem problem, @Nullable SignatureMethod method, Backend backend, Duration time) {
    LocalSettings settings = new LocalSettings(1, SEED, time, LocalSettings.usualMemory(), method);
    try (StagedBackend backends = StagedBackend.of(backend)) {
      LocalSearch.run(problem, settings, backends, Monitor.SILENT);
      Meter meter = new Meter(backend);
      Stats stats = LocalSearch.run(problem, settings, backends, Monitor.SILENT).stats();
      return meter.stop((double) stats.candidates(), stats.seconds());
    }
  }

  /** One batch, again and again. */
  private static Measurement packed(Problem problem, Backend backend, Duration time) {
    int stride = PackedDesigns.wordsPerDesign(problem.n(), 1);
    long[] words = new long[PACKED_BATCH * stride];
    int surplus = Long.SIZE * stride - problem.n();
    Arrays.setAll(words, i -> SplitMix64.word(SEED, i) >>> ((i + 1) % stride == 0 ? surplus : 0));
    PackedDesigns batch = PackedDesigns.wrap(problem.n(), 1, words);
    PackedTask task = new PackedTask(problem, new BestDesigns(problem, TOP));
    try (WorkerPool<Counts> pool = backend.prepare(task)) {
      repeat(() -> task.run(pool, batch, 0), time);
      Meter meter = new Meter(backend);
      return meter.stop((double) repeat(() -> task.run(pool, batch, 0), time));
    }
  }

  private static long repeat(LongSupplier work, Duration time) {
    Monitor clock = Monitor.SILENT.within(time);
    long done = work.getAsLong();
    while (!clock.stopRequested()) {
      done += work.getAsLong();
    }
    return done;
  }

  private Measurement random(Problem problem, Backend backend, Duration time) {
    Screens.warmUp(problem);
    return sweep(SweepSpec.random(problem, ENDLESS, SEED, TOP), backend, time);
  }

  private Measurement sweep(SweepSpec spec, Backend backend, Duration time) {
    Sweep sweep = Sweeps.of(spec);
    BestDesigns best = new BestDesigns(spec.problem(), spec.top());
    // A warm start that is cut short leaves a poorer cut-off, but the sweep can run.
    sweep.prepare(best, backend.threads(), Monitor.SILENT.within(time));
    return run(sweep.task(best), sweep.units(), backend, time);
  }

  private Measurement run(Task<Counts> task, long units, Backend backend, Duration time) {
    try (WorkerPool<Counts> pool = backend.prepare(task)) {
      Stretches stretches = new Stretches(pool, units);
      stretches.work(time);
      Meter meter = new Meter(backend);
      Counts counts = stretches.work(time);
      return meter.stop(isExhaustive() ? counts.covered().doubleValue() : (double) counts.candidates());
    }
  }

  /** Goes through a task's units, and starts again when they are all done. */
  private static final class Stretches {
    private final WorkerPool<Counts> pool;
    private final Ranges all;
    private Ranges left;

    Stretches(WorkerPool<Counts> pool, long units) {
      this.pool = pool;
      this.all = Ranges.of(0, units);
      this.left = all;
    }

    /** Works for so long, and on until something is done. */
    Counts work(Duration time) {
      AtomicReference<Counts> total = new AtomicReference<>(Counts.ZERO);
      Monitor clock = Monitor.SILENT.within(time);
      BooleanSupplier over = () -> clock.stopRequested() && !Counts.ZERO.equals(total.get());
      while (!over.getAsBoolean()) {
        List<Ranges.Span> done = new ArrayList<>();
        pool.run(left, (from, to, counts) -> {
          done.add(new Ranges.Span(from, to));
          total.accumulateAndGet(counts, Counts::plus);
        }, over);
        left = left.minus(new Ranges(done));
        left = left.isEmpty() ? all : left;
      }
      return Objects.requireNonNull(total.get());
    }
  }
}
