package io.lagzero.screen.circulant;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import io.lagzero.screen.BestDesigns;
import java.util.function.Supplier;

/**
 * Screens uniform random candidates on one CPU thread. Blocks of rows go through a {@link BlockFilter}. Single rows go
 * straight to the scorer, while there is no cut-off or where too few are left.
 */
public final class RandomCpuWorker implements Worker<Counts> {
  /** A filter is slower than none unless it gets this fraction of its least rows. */
  private static final int LEAST_FRACTION = 10;
  /** From this N·K on, even the least block may take seconds, so it is given up if the run must stop. */
  private static final int LONG_BLOCKS = 1 << 20;
  private static final int COLUMNS = RandomCandidates.COLUMNS;

  private final Problem problem;
  private final RandomCandidates candidates;
  private final SurvivorQueue queue;
  private final BlockFilters filter;
  private final Runnable check;
  /** The candidates of a range of single rows. At the largest sizes one may take seconds. */
  private final int few;
  private final long[] row;
  private final long[] planes;
  private long drawn = -1;
  private long grain;

  RandomCpuWorker(Problem problem, RandomCandidates candidates, BestDesigns best, BlockFilters filter, Runnable check) {
    SequenceShape shape = candidates.shape;
    this.problem = problem;
    this.candidates = candidates;
    this.queue = new SurvivorQueue(new SurvivorScorer(problem), candidates::design, i -> i, best);
    this.filter = filter;
    this.check = problem.n() * problem.k() >= LONG_BLOCKS ? check : () -> {};
    this.few = Math.max(1, Math.min(COLUMNS, (1 << 22) / (problem.n() * problem.k())));
    this.grain = few;
    this.row = new long[shape.planes() * shape.words()];
    this.planes = new long[row.length];
  }

  /** Makes the workers of a run that ends after so many candidates or seconds, or when {@code check} throws. */
  public static Supplier<Worker<Counts>> factory(
      Problem problem, RandomCandidates candidates, long count, double seconds, BestDesigns best, Runnable check) {
    boolean longRun = BlockFilters.expect(candidates.shape, (double) count, seconds);
    return () ->
        new RandomCpuWorker(problem, candidates, best, new BlockFilters(problem, candidates.lists, longRun), check);
  }

  /** Waits for the loops that a long run would wait for. */
  public static void warmUp(Problem problem) {
    TileWarmUp warmUp = BlockFilters.warmUp(problem);
    while (warmUp.isAwaited() && !Thread.currentThread().isInterrupted()) {
      warmUp.pause();
    }
  }

  @Override
  public Counts run(long from, long to) {
    filter.reconsider();
    filter.pause();
    long start = System.nanoTime();
    long end = (to - 1) / COLUMNS + 1;
    for (long first = from / COLUMNS; first < end; ) {
      long left = end - first;
      int mostRows = filter.mostRows();
      if (left >= filter.leastRows() / LEAST_FRACTION && queue.thresholds().prunes) {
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
    filter.filter(rows, (offset, count, into) -> draw(first + offset, count, into), new BlockFilter.Survivors() {
      @Override
      public Thresholds thresholds() {
        check.run();
        return queue.thresholds();
      }

      @Override
      public void keep(int offset, int column) {
        enqueue(first + offset, column, from, to);
      }
    });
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
    int shortest = filter.leastRows();
    grain = rows * expectedGain() < shortest || filter.awaitsTiles() ? few
        : COLUMNS * (long) Math.max(shortest, Math.min(filter.mostRows(), rows));
  }

  /** About how much faster a block is than single rows. It leaves the scorer least to do for hrf under A, D and E. */
  private int expectedGain() {
    Allowance allows = problem.criterion().allows();
    boolean tight = allows.isPhi(0) || allows.isPhi(1) || allows.isPhi(Double.POSITIVE_INFINITY);
    return tight && !candidates.shape.ternary() ? 24 : 4;
  }

  @Override
  public long grain() {
    return queue.thresholds().prunes ? grain : few;
  }

  @Override
  public long capacity() {
    return filter.awaitsTiles() ? few : Long.MAX_VALUE;
  }
}
