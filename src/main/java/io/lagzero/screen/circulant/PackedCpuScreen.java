package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.PackedScreen;
import java.util.function.IntToLongFunction;

/**
 * Screens bit-packed hrf and contrast designs on one CPU thread. Binary ones go through a {@link BlockFilter}, as
 * rows with one column of zeros, once there is a cut-off.
 */
public final class PackedCpuScreen implements PackedScreen {
  /** A design costs the plain loops about as much as this many random candidates, which share their rows. */
  private static final int WEIGHT = 4;

  private final SequenceShape shape;
  private final SurvivorScorer scorer;
  private final long[] planes;
  private final BlockFilters filter;

  public PackedCpuScreen(Problem problem) {
    this(problem, new BlockFilters(problem, zeroColumn(problem), false));
  }

  PackedCpuScreen(Problem problem, BlockFilters filter) {
    this.shape = SequenceShape.of(problem);
    this.scorer = new SurvivorScorer(problem);
    this.planes = new long[shape.planes() * shape.words()];
    this.filter = filter;
  }

  static ColumnLists zeroColumn(Problem problem) {
    SequenceShape shape = SequenceShape.of(problem);
    return new ColumnLists(shape, new long[1][shape.planes() * shape.words()]);
  }

  @Override
  public void offer(PackedDesigns batch, IntToLongFunction ordinals, BestDesigns best) {
    SurvivorQueue queue = new SurvivorQueue(scorer, i -> batch.get((int) i), i -> ordinals.applyAsLong((int) i), best);
    if (!shape.ternary()) {
      BlockFilters.expect(shape, (double) WEIGHT * batch.size(), Double.POSITIVE_INFINITY);
      filter.reconsider();
    }
    for (int first = 0; first < batch.size(); ) {
      int left = batch.size() - first;
      boolean sliced = !shape.ternary() && left >= filter.leastRows() / 3 && queue.thresholds().prunes;
      int count = Math.min(left, sliced ? filter.mostRows() : SequenceBlock.SLOTS);
      if (sliced) {
        screenBlock(batch, first, count, queue);
      } else {
        for (int i = first; i < first + count; i++) {
          enqueue(batch, i, queue);
        }
      }
      first += count;
    }
    queue.flush();
  }

  private void screenBlock(PackedDesigns batch, int first, int count, SurvivorQueue queue) {
    SlicedRows.Source rows = (offset, size, into) -> System.arraycopy(batch.array(),
        batch.offset() + (first + offset) * batch.stride(), into, 0, size * batch.stride());
    filter.filter(count, rows, new BlockFilter.Survivors() {
      @Override
      public Thresholds thresholds() {
        return queue.thresholds();
      }

      @Override
      public void keep(int row, int column) {
        enqueue(batch, first + row, queue);
      }
    });
  }

  private void enqueue(PackedDesigns batch, int index, SurvivorQueue queue) {
    shape.planesOf(batch, index, planes);
    if (!shape.ternary() || shape.n() - shape.support(planes) <= queue.mostRests()) {
      queue.add(index, planes);
    }
  }
}
