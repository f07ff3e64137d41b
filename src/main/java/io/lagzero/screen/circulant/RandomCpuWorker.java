package io.lagzero.screen.circulant;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.engine.Worker;
import io.lagzero.numeric.sliced.Planes;
import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.result.sweep.Counts;
import io.lagzero.screen.BestDesigns;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Screens uniform random candidates on one CPU thread. Blocks of rows go through a {@link BlockFilter}. Single rows go
 * straight to the scorer, while there is no cut-off or where too few are left.
 */
public final class RandomCpuWorker implements Worker<Counts> {
  /** A block of fewer rows is slower than no filter. */
  static final int LEAST_ROWS = 512;

  private static final int COLUMNS = RandomCandidates.COLUMNS;

  private final Problem problem;
  private final RandomCandidates candidates;
  private final SurvivorQueue queue;
  private final int mostRows;
  private final long[] row;
  private final long[] planes;
  private @Nullable BlockFilter filter;
  private long drawn = -1;
  private long grain = COLUMNS;

  public RandomCpuWorker(Problem problem, RandomCandidates candidates, BestDesigns best) {
    SequenceShape shape = candidates.shape;
    this.problem = problem;
    this.candidates = candidates;
    this.queue = new SurvivorQueue(new SurvivorScorer(problem), candidates::design, i -> i, best);
    this.mostRows = SlicedRows.mostRows(shape.ternary() ? RestFilter.points(shape) : shape.n());
    this.row = new long[shape.planes() * shape.words()];
    this.planes = new long[row.length];
  }

  @Override
  public Counts run(long from, long to) {
    long start = System.nanoTime();
    long end = (to - 1) / COLUMNS + 1;
    for (long first = from / COLUMNS; first < end; ) {
      long left = end - first;
      if (left >= LEAST_ROWS && queue.thresholds().prunes) {
        int rows = (int) Math.min(mostRows, left > mostRows && left < 2L * mostRows ? left / 2 : left);
        screenBlock(first, rows, from, to);
        first += rows;
      } else {
        for (int column = 0; column < COLUMNS; column++) {
          enqueue(first, column, from, to);
        }
        first++;
      }
    }
    queue.flush();
    learn(to - from, System.nanoTime() - start);
    return Counts.of(to - from);
  }

  private void screenBlock(long first, int rows, long from, long to) {
    filter().filter(rows, (offset, count, into) -> draw(first + offset, count, into), new BlockFilter.Survivors() {
      @Override
      public Thresholds thresholds() {
        return queue.thresholds();
      }

      @Override
      public void keep(int offset, int column) {
        enqueue(first + offset, column, from, to);
      }
    });
  }

  /** It takes megabytes, so a short search does not make it. */
  private BlockFilter filter() {
    if (filter == null) {
      long[][] columns = IntStream.range(0, COLUMNS).mapToObj(candidates::column).toArray(long[][]::new);
      filter = candidates.shape.ternary() ? new RestFilter(candidates.shape, columns)
          : new BinaryFilter(problem, columns);
    }
    return filter;
  }

  private void draw(long first, int count, long[] into) {
    for (int i = 0; i < count; i++) {
      System.arraycopy(row(first + i), 0, into, i * row.length, row.length);
    }
  }

  private long[] row(long index) {
    if (index != drawn) {
      candidates.drawRow(index, row);
      drawn = index;
    }
    return row;
  }

  private void enqueue(long rowIndex, int column, long from, long to) {
    long first = rowIndex * COLUMNS;
    if (column >= from - first && column < to - first) {
      candidates.add(row(rowIndex), column, planes);
      queue.add(first + column, planes);
    }
  }

  /**
   * A full block is fastest. But a range holds up a checkpoint or Ctrl-C until it ends, so the worker asks only for as
   * many rows as it expects to do soon, and for a block of the least length only if that will not take long.
   */
  private void learn(long count, long nanos) {
    // Short planes cost large problems the most, so those get more time.
    double allowed = Math.min(1.5e9, 3e8 + 5e3 * problem.n() * problem.k());
    double rows = (double) count / COLUMNS * allowed / (double) (nanos + 1);
    int shortest = Integer.SIZE * Planes.LEAST_LENGTH;
    grain = COLUMNS * (long) (rows * expectedGain() < shortest ? 1 : Math.max(shortest, Math.min(mostRows, rows)));
  }

  /** About how much faster a block is than single rows. It leaves the scorer least to do for hrf under A, D and E. */
  private int expectedGain() {
    Allowance allows = problem.criterion().allows();
    boolean tight = allows.isPhi(0) || allows.isPhi(1) || allows.isPhi(Double.POSITIVE_INFINITY);
    return tight && !candidates.shape.ternary() ? 24 : 4;
  }

  @Override
  public long grain() {
    return queue.thresholds().prunes ? grain : COLUMNS;
  }
}
