package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.numeric.sliced.Planes;
import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.numeric.tile.TileLoops;
import io.lagzero.numeric.tile.VectorApi;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;

/**
 * The {@link BlockFilter} of one thread. That is a tile's once the work repays the {@link TileWarmUp} and that has
 * ended well, and otherwise one in plain loops. It takes megabytes, so it is made when the first block comes.
 */
final class BlockFilters implements BlockFilter {
  /** The work from which tiles repay their warm-up: what the plain loops do in {@link #LEAST_SECONDS}. */
  private static final double LEAST_WORK = 1e12;
  private static final double LEAST_SECONDS = 1.5;
  /** The work that this JVM has been given so far. The JIT's result lasts, so small tasks add up. */
  private static final DoubleAdder WORK = new DoubleAdder();
  private static final Map<TileWarmUp.Kind, TileWarmUp> WARM_UPS = new ConcurrentHashMap<>();

  private final Problem problem;
  private final SequenceShape shape;
  private final ColumnLists columns;
  private final boolean longRun;
  private boolean settled;
  private @Nullable TileWarmUp warmUp;
  private @Nullable TileLoops loops;
  private @Nullable BlockFilter filter;

  /** One that chooses for itself. In a long run it waits for tiles rather than start on the plain loops. */
  BlockFilters(Problem problem, ColumnLists columns, boolean longRun) {
    this.longRun = longRun;
    this.problem = problem;
    this.shape = SequenceShape.of(problem);
    this.columns = columns;
  }

  /** One that always uses these loops, or else the plain ones. */
  static BlockFilters fixed(Problem problem, ColumnLists columns, @Nullable TileLoops loops) {
    BlockFilters filters = new BlockFilters(problem, columns, false);
    filters.loops = loops;
    filters.settled = true;
    return filters;
  }

  /** Takes note of a run that ends after so many random candidates or seconds, and says whether it is long. */
  static boolean expect(SequenceShape shape, double candidates, double seconds) {
    double work = Math.min(candidates * (shape.n() + Long.SIZE) * shape.k(), LEAST_WORK * (seconds / LEAST_SECONDS));
    WORK.add(Math.min(work, LEAST_WORK));
    return work >= LEAST_WORK;
  }

  /** The warm-up for a problem, which starts at the first call. */
  static TileWarmUp warmUp(Problem problem) {
    return WARM_UPS.computeIfAbsent(TileWarmUp.Kind.of(problem), kind -> new TileWarmUp(VectorApi::fastLoops, kind));
  }

  /** Starts the warm-up if the work has come to repay it, and goes over to tiles if it has ended well. */
  void reconsider() {
    if (!settled && WORK.sum() >= LEAST_WORK) {
      warmUp = warmUp(problem);
      loops = warmUp.loops();
      settled = loops != null;
      filter = settled ? null : filter;
    }
  }

  /** Whether tiles will soon be ready, so that the plain loops are not worth starting. */
  boolean awaitsTiles() {
    return longRun && !settled && warmUp != null && (warmUp.isAwaited() || warmUp.loops() != null);
  }

  /** Leaves the core to the JIT for a moment, if tiles are awaited. */
  void pause() {
    if (warmUp != null && awaitsTiles() && warmUp.pause()) {
      reconsider();
    }
  }

  /** A block of fewer rows takes as long as one of so many. */
  int leastRows() {
    return Integer.SIZE * (loops == null ? Planes.LEAST_LENGTH : loops.width());
  }

  /** The most rows of a block. */
  int mostRows() {
    return loops != null ? leastRows() : SlicedRows.mostRows(shape.ternary() ? SpreadSymbols.points(shape) : shape.n());
  }

  @Override
  public void filter(int count, SlicedRows.Source source, Survivors survivors) {
    if (filter == null) {
      filter = make();
    }
    filter.filter(count, source, survivors);
  }

  private BlockFilter make() {
    if (loops == null) {
      return shape.ternary() ? new RestFilter(shape, columns.planes) : new BinaryFilter(problem, columns.planes);
    }
    return shape.ternary() ? new RestTileFilter(shape, columns, loops) : new BinaryTileFilter(problem, columns, loops);
  }
}
