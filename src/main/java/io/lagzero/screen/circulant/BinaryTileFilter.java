package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.numeric.tile.RowTile;
import io.lagzero.numeric.tile.TileLoops;
import io.lagzero.numeric.tile.VectorApi;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The {@link BlockFilter} for binary sequences, with the Vector API. It counts the first lags of all of them in a
 * {@link RowTile}, tests those in vectors ({@link TileTests}), and hands what is left to the {@link LaterStages}. How
 * many lags it counts, its <em>depth</em>, follows the share that is left, and changes nothing but the speed.
 */
final class BinaryTileFilter implements BlockFilter, CountedLags {
  /** The shares that are left at the fastest depth, as measured. A deeper test leaves about a quarter as much. */
  private static final double RESIDUES_SHARE = 0.0025;
  private static final double TRACES_SHARE = 0.006;
  private static final double MOMENTS_SHARE = 0.014;
  /** A lag costs so many times as much where no other columns share the work on the rows. */
  private static final int LONE_COLUMN_COST = 4;
  /** At about this length, counting a lag costs as much as testing it by the third moment. */
  private static final int LONG_ROW = 2000;
  /** The depth is judged after so many sequences, which is enough to tell such shares. */
  private static final int SAMPLE = 1 << 14;

  private final SequenceShape shape;
  private final ColumnLists columns;
  private final int width;
  /** A lane is the number of its column in the group, followed by so many bits of its row. */
  private final int rowBits;
  private final RowTile tile;
  private final TileTests tests = VectorApi.load(TileTests.class, "SimdTileTests");
  private final boolean byFloor;
  private final boolean byMoments;
  private final @Nullable ResidueStage residues;
  private final LaterStages later;
  private final long[] rows;
  private final SlicedRows.Source loaded = this::copyRows;
  /** By column of a group, the plane of the rows that are ruled out. */
  private final int[] lost;
  private final int[] words;
  private final int[] lanes;
  /** By column of a group, and then by lag. */
  private int[] fields = {};
  /** The ints of one column's fields. */
  private int stride;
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
    int group = Math.min(ColumnLists.GROUP, columns.planes.length);
    this.residues = ResidueStage.serves(problem) ? new ResidueStage(shape, tile, loops, tests, group) : null;
    this.rowBits = Integer.numberOfTrailingZeros(tile.rows());
    this.lost = new int[group * width];
    this.words = new int[group * width];
    this.lanes = new int[group * tile.rows()];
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
      update(survivors.thresholds());
      if (residues != null && depth > 0) {
        residues.test(tile, columns, first, size, depth, lost);
      } else {
        testFields(first, size);
      }
      passOn(first, list(size, count), survivors);
      tested += size * count;
      adapt();
    }
  }

  @Override
  public int row(int lane) {
    return lane & (tile.rows() - 1);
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

  private int correlation(int lag, int lane) {
    return tile.field(fields, (lane >> rowBits) * stride + lag * tile.fieldInts(), row(lane)) - shape.n();
  }

  private void copyRows(int first, int count, long[] into) {
    System.arraycopy(rows, first * shape.words(), into, 0, count * shape.words());
  }

  private void update(Thresholds thresholds) {
    if (later.update(thresholds)) {
      budget = LagBudget.of(shape, thresholds);
      if (residues != null) {
        residues.set(thresholds);
      }
    }
  }

  private void testFields(int first, int size) {
    stride = (depth + 1) * tile.fieldInts();
    if (fields.length < size * stride) {
      fields = new int[size * stride];
    }
    // The budget of the two traces does without the row sum, which is lag 0.
    for (int lag = byMoments || byFloor ? 0 : 1; lag <= depth; lag++) {
      tile.agreements(lag, columns.get(first, lag, width, true), fields, lag * tile.fieldInts(), stride);
    }
    VectorApi.runApart(() -> testInVectors(size));
  }

  private void testInVectors(int size) {
    EarlyLagBound moments = later.moments();
    Arrays.fill(lost, 0);
    for (int column = 0; column < size && depth > 0; column++) {
      if (!byMoments) {
        tests.traces(fields, column * stride, depth, budget, lost, column * width);
      }
      for (int bit = 0; bit < Integer.SIZE && moments != null && depth > 1; bit++) {
        tests.moments(fields, column * stride, depth / 2 * 2, moments, bit, lost, column * width);
      }
    }
  }

  /** Lists the lanes that are left of so many columns and rows. The first pass has no branch to mispredict. */
  private int list(int size, int count) {
    int found = 0;
    for (int word = 0; word < size * width; word++) {
      words[found] = word;
      found += (~lost[word] | -~lost[word]) >>> 31;
    }
    int listed = 0;
    for (int i = 0; i < found; i++) {
      int word = words[i];
      for (int bits = ~lost[word]; bits != 0; bits &= bits - 1) {
        int row = Integer.numberOfTrailingZeros(bits) * width + (word & (width - 1));
        lanes[listed] = Integer.SIZE * (word & -width) + row;
        listed += (row - count) >>> 31;
      }
    }
    return listed;
  }

  private void passOn(int first, int listed, Survivors survivors) {
    int size = byFloor ? later.recurse(this, depth, lanes, listed) : listed;
    for (int i = 0; i < size; i++) {
      int column = first + (lanes[i] >> rowBits);
      if (later.mayReach(this, residues == null ? depth : 0, lanes[i], loaded, columns.planes[column])) {
        survivors.keep(row(lanes[i]), column);
        update(survivors.thresholds());
      }
    }
    left += size;
  }

  private void adapt() {
    if (tested >= SAMPLE) {
      double aim = byMoments || byFloor ? MOMENTS_SHARE * (1 + (double) shape.n() / LONG_ROW)
          : residues == null ? TRACES_SHARE : RESIDUES_SHARE;
      double excess = (double) left / tested / (columns.planes.length == 1 ? LONE_COLUMN_COST * aim : aim);
      int step = byMoments ? 2 : 1;
      int next = excess > 2 ? depth + step : excess < 0.4 ? depth - step : depth;
      depth = Math.min(shape.k() - 1, Math.max(step, next / step * step));
      tested = 0;
      left = 0;
    }
  }
}
