package io.lagzero.screen.circulant;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.numeric.tile.Tile;
import io.lagzero.numeric.tile.TileLoops;
import io.lagzero.numeric.tile.VectorApi;
import org.jspecify.annotations.Nullable;

/**
 * The {@link BlockFilter} for binary sequences, with the Vector API. It counts the first lags of all of them in a
 * {@link Tile}, tests those in vectors ({@link TileTests}, or {@link LaneLevinson} for a floor), and takes the few that
 * are left {@link LagByLag}. How many lags it counts, its <em>depth</em>, follows the share that is left, and changes
 * nothing but the speed.
 */
final class BinaryTileFilter implements BlockFilter, CountedLags {
  /** The shares that are left at the fastest depth, as measured. A deeper test leaves about a quarter as much. */
  private static final double TRACES_SHARE = 0.006;
  private static final double MOMENTS_SHARE = 0.014;
  /** The depth is judged after so many sequences, which is enough to tell such shares. */
  private static final int SAMPLE = 1 << 14;

  private final SequenceShape shape;
  private final Allowance allows;
  private final ColumnLists columns;
  private final int width;
  private final Tile tile;
  private final TileTests tests = VectorApi.load(TileTests.class, "SimdTileTests");
  private final Runnable vectorTests = this::testInVectors;
  private final @Nullable LaneLevinson levinson;
  private final boolean byMoments;
  private final LagByLag later;
  private final long[] rows;
  private final int[] lost;
  private final int[] lanes;
  /** By column of a group, and then by lag. */
  private int[] fields = {};
  /** Where the fields of the present column start. */
  private int at;
  private Thresholds thresholds;
  private LagBudget budget;
  private @Nullable MomentBound moments;
  private int depth;
  private int tested;
  private int left;

  BinaryTileFilter(Problem problem, ColumnLists columns, TileLoops loops) {
    this.shape = SequenceShape.of(problem);
    this.allows = problem.criterion().allows();
    this.columns = columns;
    this.width = loops.width();
    this.tile = new Tile(loops, shape.n(), shape.k());
    this.levinson = Thresholds.usesFloor(problem.criterion()) ? new LaneLevinson(shape, problem.criterion()) : null;
    this.byMoments = usesMoments(problem);
    this.later = new LagByLag(shape);
    this.rows = new long[tile.rows() * shape.words()];
    this.lost = new int[width];
    this.lanes = new int[tile.rows()];
    this.thresholds = new Thresholds(shape, problem.criterion(), Rank.WORST);
    this.budget = LagBudget.of(shape, thresholds);
    this.depth = Math.min(shape.k() - 1, shape.k() / 5 * 2 + 1);
  }

  /** Whether it tests the third moment. Where a floor decides, Levinson's recursion does instead. */
  static boolean usesMoments(Problem problem) {
    SequenceShape shape = SequenceShape.of(problem);
    return !shape.ternary() && shape.hasLooseTraces() && problem.criterion().allows().isPhi()
        && !Thresholds.usesFloor(problem.criterion());
  }

  @Override
  public void filter(int count, SlicedRows.Source source, Survivors survivors) {
    source.write(0, count, rows);
    tile.load(rows);
    int total = columns.planes.length;
    for (int first = 0; first < total; first += ColumnLists.GROUP) {
      int size = Math.min(total - first, ColumnLists.GROUP);
      int stride = (depth + 1) * tile.fieldInts();
      if (fields.length < size * stride) {
        fields = new int[size * stride];
      }
      // The budget of the two traces does without the row sum, which is lag 0.
      for (int lag = byMoments || levinson != null ? 0 : 1; lag <= depth; lag++) {
        tile.agreements(lag, columns.get(first, lag, width), fields, lag * tile.fieldInts(), stride);
      }
      for (int i = 0; i < size; i++) {
        at = i * stride;
        update(survivors.thresholds());
        test(count, first + i, survivors);
      }
      adapt();
    }
  }

  @Override
  public int rowSum(int lane) {
    return correlation(0, lane);
  }

  @Override
  public void correlations(int lag, int[] list, int count, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = correlation(lag, list[i]);
    }
  }

  private int correlation(int lag, int row) {
    return tile.field(fields, at + lag * tile.fieldInts(), row) - shape.n();
  }

  @SuppressWarnings("ReferenceEquality") // New thresholds are a new object.
  private void update(Thresholds latest) {
    if (latest != thresholds) {
      thresholds = latest;
      budget = LagBudget.of(shape, latest);
      moments = byMoments ? MomentBound.of(shape, allows, latest.cutoff) : null;
      if (levinson != null) {
        levinson.set(latest.cutoff);
      }
    }
  }

  private void test(int count, int column, Survivors survivors) {
    VectorApi.runApart(vectorTests);
    int size = 0;
    for (int i = 0; i < width; i++) {
      for (int bits = ~lost[i]; bits != 0; bits &= bits - 1) {
        lanes[size] = Integer.numberOfTrailingZeros(bits) * width + i;
        size += lanes[size] < count ? 1 : 0;
      }
    }
    if (levinson != null && levinson.applies()) {
      size = levinson.filter(this, depth, lanes, size);
    }
    for (int i = 0; i < size; i++) {
      for (int lag = 1; lag <= depth; lag++) {
        later.known[lag] = correlation(lag, lanes[i]);
      }
      if (later.mayReach(rows, lanes[i], columns.planes[column], depth, thresholds, moments)) {
        survivors.keep(lanes[i], column);
      }
    }
    tested += count;
    left += size;
  }

  private void testInVectors() {
    tests.traces(fields, at, depth, budget, lost);
    if (moments != null) {
      tests.moments(fields, at, depth / 2 * 2, moments, lost);
    }
  }

  private void adapt() {
    if (tested >= SAMPLE) {
      double excess = (double) left / tested / (byMoments || levinson != null ? MOMENTS_SHARE : TRACES_SHARE);
      int step = byMoments ? 2 : 1;
      int next = excess > 2 ? depth + step : excess < 0.4 ? depth - step : depth;
      depth = Math.min(shape.k() - 1, Math.max(step, next / step * step));
      tested = 0;
      left = 0;
    }
  }
}
