package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.result.Result;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.Monitor;
import io.lagzero.search.exhaustive.bound.LagCostTables;
import io.lagzero.search.exhaustive.layout.HalfTree;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.sweep.Sweep;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The search of every sequence of a circulant model: for the best, or for the ideal ones. A {@link Layout} cuts the
 * sequences into pairs of halves, the {@link TreeJoin} drops whole groups of pairs by their first lags, a
 * {@link PairFilter} tests the other lags, and the {@link WordScorer} scores what is left.
 */
public final class ExhaustiveSearch implements Sweep {
  /** The greatest N under the hrf model. */
  public static final int MAX_BINARY = 64;
  /** The greatest N under the contrast model. */
  public static final int MAX_TERNARY = 32;

  private final SweepSpec spec;
  private final Layout layout;

  private ExhaustiveSearch(SweepSpec spec) {
    this.spec = spec;
    this.layout = Layout.of(spec);
  }

  /** The sweep for a search of the kind {@code EXHAUSTIVE} or {@code IDEAL}. */
  public static Sweep sweep(SweepSpec spec) {
    if (spec.kind() == SweepSpec.Kind.RANDOM) {
      throw new IllegalArgumentException("a random search is not exhaustive");
    }
    String obstacle = obstacle(spec.problem());
    if (obstacle != null) {
      throw new BadInputException(obstacle);
    }
    return new ExhaustiveSearch(spec);
  }

  /** A rough guess at the time that a proof takes on so many CPU threads; empty if the problem cannot be searched. */
  public static Optional<Duration> estimate(Problem problem, int threads) {
    return obstacle(problem) != null ? Optional.empty()
        : Optional.of(Duration.ofMillis((long) (1000 * Effort.FITTED.seconds(problem) / threads)));
  }

  private static @Nullable String obstacle(Problem problem) {
    if (!problem.model().hasSignature()) {
      return "exhaustive search needs the hrf or the contrast model; for the scanner model use `search local`";
    } else if (!problem.constraints().isNone()) {
      return "exhaustive search takes no constraints; use `search local` or `search random` with them";
    }
    int most = problem.model().isTernary() ? MAX_TERNARY : MAX_BINARY;
    return problem.n() <= most ? null : "exhaustive search of the " + problem.model().label() + " model needs N <= "
        + most + ", but N is " + problem.n() + "; `design` proves longer designs optimal by a bound";
  }

  @Override
  public SweepSpec spec() {
    return spec;
  }

  @Override
  public String layout() {
    return layout.name();
  }

  @Override
  public long units() {
    return layout.units();
  }

  @Override
  public boolean prepare(BestDesigns best, int threads, Monitor monitor) {
    if (needsWarmStart(best)) {
      WarmStart.search(spec, best, threads, monitor);
    }
    boolean ready = !monitor.stopRequested() && layout.prepare(monitor);
    // A search that is stopped this early still reports designs.
    if (!ready && needsWarmStart(best)) {
      WarmStart.walk(spec, best);
    }
    return ready;
  }

  /** A full list comes from a checkpoint or from Spark's driver. A cut-off is of no use where nothing prunes. */
  private boolean needsWarmStart(BestDesigns best) {
    return spec.kind() == SweepSpec.Kind.EXHAUSTIVE && best.entries().size() < spec.top()
        && spec.problem().criterion().allows().twoTraceBound();
  }

  @Override
  public Task<Counts> task(BestDesigns best) {
    return task(best, () -> {});
  }

  @Override
  public Task<Counts> task(BestDesigns best, Runnable check) {
    if (needsWarmStart(best)) {
      WarmStart.walk(spec, best);
    }
    return new Task<>() {
      @Override
      public boolean isHostBound() {
        return true;
      }

      @Override
      public Worker<Counts> onReference() {
        TieCounter counter = new TieCounter(spec, layout, best, check);
        return new TileWorker(layout.tiles(HalfTree.LEAF), counter, 1,
            () -> new UnprunedSearch(spec.problem(), layout, counter));
      }

      @Override
      public Worker<Counts> onCpu() {
        return pruned(best, check, 1, HalfTree.LEAF,
            (tables, scorer) -> () -> new CpuPairFilter(spec.problem(), layout, tables, scorer));
      }

      @Override
      public Worker<Counts> onDevice(DeviceQueue queue) {
        PairKernel kernel = PairKernel.of(spec, layout, queue.isGpu());
        return pruned(best, check, DevicePairFilter.tilesToFill(queue, layout, kernel), kernel.leaf(),
            (tables, scorer) -> new DevicePairFilter(layout, tables, scorer, kernel, queue)::restarted);
      }
    };
  }

  /** The function is called once, and what it returns gives an empty filter whenever one is needed. */
  private Worker<Counts> pruned(BestDesigns best, Runnable check, long grain, int leaf,
      BiFunction<LagCostTables, WordScorer, Supplier<PairFilter>> setUp) {
    TieCounter counter = new TieCounter(spec, layout, best, check);
    LagCostTables tables = new LagCostTables(spec, layout, best);
    WordScorer scorer = new WordScorer(spec.problem(), layout.cyclic(), tables, counter);
    Supplier<PairFilter> filter = setUp.apply(tables, scorer);
    return new TileWorker(layout.tiles(leaf), counter, grain,
        () -> new TreeJoin(spec.problem(), layout, tables, filter.get()));
  }

  @Override
  public Result conclude(SweepState state, BestDesigns best, Stats stats) {
    return Conclusion.draw(state, best, stats, layout.cyclic());
  }
}
