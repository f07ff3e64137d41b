package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.dense.CpuDense;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.Screen;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The screen for hrf and contrast designs that the host holds. */
public final class CirculantScreen implements Screen {
  private static final int MOST_SYMBOLS = 1 << 24;

  private final Problem problem;
  private final SequenceShape shape;
  private final SurvivorScorer scorer;
  private final @Nullable SignatureKernel kernel;

  /** With a queue, its device computes the signatures and traces. */
  public CirculantScreen(Problem problem, @Nullable DeviceQueue queue) {
    this.problem = problem;
    this.shape = SequenceShape.of(problem);
    this.scorer = new SurvivorScorer(problem, queue == null ? CpuDense.INSTANCE : queue.dense());
    this.kernel = queue == null ? null : new SignatureKernel(problem, queue);
  }

  @Override
  public int capacity() {
    return kernel == null ? Screen.super.capacity()
        : Math.min(SignatureKernel.capacity(shape), MOST_SYMBOLS / shape.n());
  }

  @Override
  public void offer(List<Design> batch, long[] ordinals, BestDesigns best) {
    batch.forEach(problem::check);
    if (kernel == null) {
      for (int first = 0; first < batch.size(); first += SequenceBlock.SLOTS) {
        offerBlock(batch, first, ordinals, best);
      }
    } else if (!batch.isEmpty()) {
      offerByTraces(kernel.compute(batch), batch, ordinals, best);
    }
  }

  private void offerBlock(List<Design> batch, int first, long[] ordinals, BestDesigns best) {
    int count = scorer.block.fill(batch, first);
    scorer.offer(count, scorer.thresholds(best), slot -> ordinals[first + slot], slot -> batch.get(first + slot), best);
  }

  /** The sum that the thresholds limit is half of what the entries off the diagonal add to N² · tr (4M)². */
  private void offerByTraces(SignatureTable table, List<Design> batch, long[] ordinals, BestDesigns best) {
    for (int i = 0; i < batch.size(); i++) {
      int rowSum = table.field(shape.k(), i);
      int support = table.field(0, i);
      long budget = scorer.thresholds(best).budget(support, rowSum);
      double diagonal = (double) shape.n() * support - (double) rowSum * rowSum;
      double spread = (table.roughTraceOfSquare(i) * (1 - Rank.MARGIN) - shape.k() * diagonal * diagonal) / 2;
      if (budget >= 0 && spread <= Math.scalb((double) budget, 2 * shape.droppedBits())) {
        scorer.offer(table.signature(i), ordinals[i], batch.get(i), best);
      }
    }
    scorer.flush(best);
  }
}
