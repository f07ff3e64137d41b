package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.Screen;
import io.lagzero.screen.Signatures;
import java.util.List;

/** Screens the host's designs by the traces that a device computes. */
public final class CirculantScreen implements Screen {
  private final Problem problem;
  private final SequenceShape shape;
  private final SurvivorScorer judge;
  private final SignatureKernel kernel;

  public CirculantScreen(Problem problem, DeviceQueue queue) {
    this.problem = problem;
    this.shape = SequenceShape.of(problem);
    this.judge = new SurvivorScorer(problem, queue.dense());
    this.kernel = new SignatureKernel(problem, queue);
  }

  @Override
  public void offer(List<Design> batch, long[] ordinals, BestDesigns board) {
    if (batch.isEmpty()) {
      return;
    }
    batch.forEach(problem::check);
    Signatures signatures = kernel.compute(batch);
    int n = shape.n();
    for (int i = 0; i < batch.size(); i++) {
      int rowSum = signatures.field(shape.k(), i);
      int support = signatures.field(0, i);
      long budget = judge.thresholds(board).budget(support, rowSum);
      double diagonal = (double) n * support - (double) rowSum * rowSum;
      double spread = (signatures.roughTraceOfSquare(i) * (1 - Rank.MARGIN) - shape.k() * diagonal * diagonal) / 2;
      if (budget >= 0 && spread <= Math.scalb((double) budget, 2 * shape.droppedBits())) {
        judge.judge(signatures.signature(i), ordinals[i], batch.get(i), board);
      }
    }
    judge.flush(board);
  }

  @Override
  public int capacity() {
    return Math.min(SignatureKernel.capacity(shape), (1 << 24) / shape.n());
  }
}
