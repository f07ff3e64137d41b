package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.PackedScreen;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Screens bit-packed hrf and contrast designs on one CPU thread. Binary ones go through the {@link BinaryFilter}, as
 * rows with one column of zeros, once there is a cut-off.
 */
public final class PackedCpuScreen implements PackedScreen {
  /** A block of fewer designs is slower than no filter. */
  static final int LEAST_ROWS = 2048;

  private final Problem problem;
  private final SequenceShape shape;
  private final SurvivorScorer scorer;
  private final long[] planes;
  private @Nullable BlockFilter filter;

  public PackedCpuScreen(Problem problem) {
    this.problem = problem;
    this.shape = SequenceShape.of(problem);
    this.scorer = new SurvivorScorer(problem);
    this.planes = new long[shape.planes() * shape.words()];
  }

  @Override
  public void offer(PackedDesigns batch, IntToLongFunction ordinals, BestDesigns best) {
    SurvivorQueue queue = new SurvivorQueue(scorer, i -> batch.get((int) i), i -> ordinals.applyAsLong((int) i), best);
    for (int first = 0; first < batch.size(); ) {
      int left = batch.size() - first;
      boolean sliced = !shape.ternary() && left >= LEAST_ROWS && queue.thresholds().prunes;
      int count = Math.min(left, sliced ? SlicedRows.mostRows(shape.n()) : SequenceBlock.SLOTS);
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
    if (filter == null) {
      filter = new BinaryFilter(problem, new long[1][shape.words()]);
    }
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
    queue.add(index, planes);
  }
}
