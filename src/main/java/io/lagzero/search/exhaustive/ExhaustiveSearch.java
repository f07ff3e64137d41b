package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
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
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.sweep.Sweep;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The search of every sequence of a circulant model: for the best, or for the ideal ones. A {@link Layout} cuts the
 * sequences into pairs of halves, the {@link TreeJoin} drops whole groups of pairs by their first lags, a sieve tests the
 * other lags, and the {@link WordScorer} scores what is left.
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
        : Optional.of(Duration.ofMillis((long) (1000 * Effort.seconds(problem) / threads)));
  }

  private static @Nullable String obstacle(Problem problem) {
    if (!(problem.model() instanceof Model.Circulant)) {
      return "exhaustive search needs the hrf or the contrast model; for the scanner model use `search local`";
    } else if (!problem.constraints().isNone()) {
      return "exhaustive search takes no constraints; use `search local` or `search random` with them";
    }
    int most = problem.model().equals(Model.HRF) ? MAX_BINARY : MAX_TERNARY;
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
  public boolean prepare(BestDesigns board, int threads, Monitor monitor) {
    if (wantsSeeds(board)) {
      WarmStart.search(spec, board, threads, monitor);
    }
    return layout.prepare(monitor);
  }

  /** A board that is full comes from a checkpoint or from Spark's driver. */
  private boolean wantsSeeds(BestDesigns board) {
    return spec.kind() == SweepSpec.Kind.EXHAUSTIVE && board.entries().size() < spec.top();
  }

  @Override
  public Task<Counts> task(BestDesigns board) {
    if (wantsSeeds(board)) {
      WarmStart.walk(spec, board);
    }
    return new Task<>() {
      @Override
      public boolean isHostBound() {
        return true;
      }

      @Override
      public Worker<Counts> onReference() {
        TieCounter tally = new TieCounter(spec, layout, board);
        return new TileWorker(layout, tally, () -> new UnprunedSearch(spec.problem(), layout, tally));
      }

      @Override
      public Worker<Counts> onCpu() {
        return pruned(board, (bounds, judge) -> new CpuPairFilter(spec.problem(), layout, bounds, judge));
      }

      @Override
      public Worker<Counts> onDevice(DeviceQueue queue) {
        Kernel kernel = DevicePairFilter.compile(spec.problem(), layout, queue);
        return pruned(board, (bounds, judge) -> new DevicePairFilter(spec.problem(), layout, bounds, judge, kernel, queue));
      }
    };
  }

  private Worker<Counts> pruned(BestDesigns board, BiFunction<LagCostTables, WordScorer, PairFilter> sieve) {
    TieCounter tally = new TieCounter(spec, layout, board);
    LagCostTables bounds = new LagCostTables(spec, layout, board);
    WordScorer judge = new WordScorer(spec.problem(), layout.ring(), bounds, tally);
    return new TileWorker(layout, tally, () -> new TreeJoin(spec.problem(), layout, bounds, sieve.apply(bounds, judge)));
  }

  @Override
  public Result conclude(SweepState state, BestDesigns board, Stats stats) {
    return Conclusion.draw(state, board, stats, layout.ring());
  }
}
