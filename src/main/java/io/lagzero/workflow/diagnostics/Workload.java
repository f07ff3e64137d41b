package io.lagzero.workflow.diagnostics;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Task;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.Screens;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.workflow.Sweeps;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;

/** The workloads that {@code bench} measures. Each gives a rate, rescoring included and kernel compilation not. */
public enum Workload {
  RANDOM("random", "random search, hrf, N=255, K=16", "candidates"),
  UPLOADED("uploaded", "uploaded batches, hrf, N=255, K=16", "designs"),
  CONTRAST("contrast", "random search, contrast, N=255, K=16", "candidates"),
  SCANNER("scanner", "random search, scanner, 2 types, N=255, K=16", "candidates"),
  EXHAUSTIVE("exhaustive", "exhaustive search, N=46, K=20", "sequences covered"),
  LOCAL("local", "local search, N=600, K=63", "neighbours");

  private static final long ENDLESS = 1_000_000_000_000_000_000L;
  private static final int TOP = 10;
  private static final long SEED = 1;
  private static final int BATCH = 1 << 14;

  private final String key;
  private final String title;
  private final String unit;

  Workload(String key, String title, String unit) {
    this.key = key;
    this.title = title;
    this.unit = unit;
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

  /** The reference prunes nothing, so one unit of that exhaustive search would take it hours. */
  boolean suits(Backend backend) {
    return this != EXHAUSTIVE || !backend.name().equals("reference");
  }

  /** Warms up for about so long, works for as long again, and returns that second stretch's rate a second. */
  double measure(Backend backend, Duration time) {
    Problem usual = Problem.hrf(255, 16);
    return switch (this) {
      case RANDOM -> random(usual, backend, time);
      case UPLOADED -> {
        List<Design> designs = LongStream.range(0, BATCH).mapToObj(Screens.uniform(usual, SEED)).toList();
        yield rate(Screens.task(usual, i -> designs.get((int) (i % BATCH)), new BestDesigns(usual, TOP)), ENDLESS,
            backend, time);
      }
      case CONTRAST -> random(new Problem(usual.n(), usual.k(), Model.CONTRAST, Criterion.A), backend, time);
      case SCANNER ->
          random(new Problem(usual.n(), usual.k(), new ScannerModel(2, 0.3, 2, false), Criterion.A), backend, time);
      case EXHAUSTIVE -> sweep(SweepSpec.exhaustive(Problem.hrf(46, 20), 1), backend, time);
      case LOCAL -> {
        LocalSearch.run(Problem.hrf(600, 63), 1, SEED, time, backend, Monitor.SILENT);
        Stats stats = LocalSearch.run(Problem.hrf(600, 63), 1, SEED, time, backend, Monitor.SILENT).stats();
        yield (double) stats.candidates() / stats.seconds();
      }
    };
  }

  private double random(Problem problem, Backend backend, Duration time) {
    return sweep(SweepSpec.random(problem, ENDLESS, SEED, TOP), backend, time);
  }

  private double sweep(SweepSpec spec, Backend backend, Duration time) {
    Sweep sweep = Sweeps.of(spec);
    return rate(sweep.task(new BestDesigns(spec.problem(), spec.top())), sweep.units(), backend, time);
  }

  /** If the warm-up finishes the work, its rate stands. */
  private double rate(Task<Counts> task, long units, Backend backend, Duration time) {
    double rate = 0;
    Ranges left = Ranges.of(0, units);
    try (WorkerPool<Counts> pool = backend.prepare(task)) {
      for (int stretch = 0; stretch < 2 && !left.isEmpty(); stretch++) {
        List<Ranges.Span> done = new ArrayList<>();
        AtomicReference<Counts> total = new AtomicReference<>(Counts.ZERO);
        Monitor clock = Monitor.SILENT.within(time);
        long start = System.nanoTime();
        pool.run(left, (from, to, counts) -> {
          done.add(new Ranges.Span(from, to));
          total.accumulateAndGet(counts, Counts::plus);
        }, () -> clock.stopRequested() && !Counts.ZERO.equals(total.get()));
        Counts counts = Objects.requireNonNull(total.get());
        rate = (this == EXHAUSTIVE ? counts.covered().doubleValue() : (double) counts.candidates()) * 1e9
            / (double) (System.nanoTime() - start);
        left = left.minus(new Ranges(done));
      }
    }
    return rate;
  }
}
