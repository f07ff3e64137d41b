package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.numeric.tile.RowTile;
import io.lagzero.numeric.tile.TileLoops;
import io.lagzero.numeric.tile.VectorApi;

/**
 * The {@link BlockFilter} for binary sequences, with the Vector API. It counts the first lags of all of them in a
 * {@link RowTile}, tests those in vectors ({@link TileTests}), and hands what is left to the {@link LaterStages}. How
 * many lags it counts, its <em>depth</em>, follows the share that is left, and changes nothing but the speed.
 */
final class BinaryTileFilter implements BlockFilter, CountedLags {
  /** The shares that are left at the fastest depth, as measured. A deeper test leaves about a quarter as much. */
  private static final double TRACES_SHARE = 0.006;
  private static final double MOMENTS_SHARE = 0.014;
  /** A lag costs so many times as much where no other columns share the work on the rows. */
  private static final int LONE_COLUMN_COST = 4;
  /** The depth is judged after so many sequences, which is enough to tell such shares. */
  private static final int SAMPLE = 1 << 14;

  private final SequenceShape shape;
  private final ColumnLists columns;
  private final int width;
  private final RowTile tile;
  private final TileTests tests = VectorApi.load(TileTests.class, "SimdTileTests");
  private final Runnable vectorTests = this::testInVectors;
  private final boolean byFloor;
  private final boolean byMoments;
  private final LaterStages later;
  private final long[] rows;
  private final SlicedRows.Source loaded = this::copyRows;
  private final int[] lost;
  private final int[] lanes;
  /** By column of a group, and then by lag. */
  private int[] fields = {};
  /** Where the fields of the present column start. */
  private int at;
  private LagBudget budget;
  private int depth;
  private int tested;
  private int left;

  BinaryTileFilter(Problem problem, ColumnLists columns, TileLoops loops) {
    this.shape = SequenceShape.of(problem);
    this.columns = columns;
    this.width = loops.width();
    this.tile = new RowTile(loops, shape.n(), shape.k());
    this.byFloor = Thresholds.usesFloor(problem.criterion());
    this.byMoments = LaterStages.usesMoments(problem);
    this.later = new LaterStages(problem);
    this.rows = new long[tile.rows() * shape.words()];
    this.lost = new int[width];
    this.lanes = new int[tile.rows()];
    this.budget = new LagBudget(shape, 0, Integer.MAX_VALUE);
    this.depth = Math.min(shape.k() - 1, shape.k() / 5 * 2 + 1);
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
      for (int lag = byMoments || byFloor ? 0 : 1; lag <= depth; lag++) {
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
  public int row(int lane) {
    return lane;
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

  @Override
  public void lags(int lane, int last, int[] into) {
    for (int lag = 1; lag <= last; lag++) {
      into[lag] = correlation(lag, lane);
    }
  }

  private int correlation(int lag, int row) {
    return tile.field(fields, at + lag * tile.fieldInts(), row) - shape.n();
  }

  private void copyRows(int first, int count, long[] into) {
    System.arraycopy(rows, first * shape.words(), into, 0, count * shape.words());
  }

  private void update(Thresholds thresholds) {
    if (later.update(thresholds)) {
      budget = LagBudget.of(shape, thresholds);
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
    size = byFloor ? later.recurse(this, depth, lanes, size) : size;
    for (int i = 0; i < size; i++) {
      if (later.mayReach(this, depth, lanes[i], loaded, columns.planes[column])) {
        survivors.keep(lanes[i], column);
      }
    }
    tested += count;
    left += size;
  }

  private void testInVectors() {
    tests.traces(fields, at, depth, budget, lost);
    EarlyLagBound moments = later.moments();
    if (moments != null) {
      tests.moments(fields, at, depth / 2 * 2, moments, lost);
    }
  }

  private void adapt() {
    if (tested >= SAMPLE) {
      double aim = byMoments || byFloor ? MOMENTS_SHARE : TRACES_SHARE;
      double excess = (double) left / tested / (columns.planes.length == 1 ? LONE_COLUMN_COST * aim : aim);
      int step = byMoments ? 2 : 1;
      int next = excess > 2 ? depth + step : excess < 0.4 ? depth - step : depth;
      depth = Math.min(shape.k() - 1, Math.max(step, next / step * step));
      tested = 0;
      left = 0;
    }
  }
}
