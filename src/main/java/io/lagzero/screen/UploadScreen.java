package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.engine.DeviceQueue;
import java.util.List;

/** Screens the host's designs by the traces that a device computes. */
final class UploadScreen implements Screen {
  private final Problem problem;
  private final Shape shape;
  private final Judge judge;
  private final SignatureKernel kernel;

  UploadScreen(Problem problem, DeviceQueue queue) {
    this.problem = problem;
    this.shape = Shape.of(problem);
    this.judge = new Judge(problem, queue.dense());
    this.kernel = new SignatureKernel(problem, queue);
  }

  @Override
  public void offer(List<Design> batch, long[] ordinals, Leaderboard board) {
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
