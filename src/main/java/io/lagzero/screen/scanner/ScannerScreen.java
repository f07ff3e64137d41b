package io.lagzero.screen.scanner;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Internal;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.dense.CpuDense;
import io.lagzero.screen.Leaderboard;
import io.lagzero.screen.Screen;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lossless screen of the scanner model. Each stage gives a lower bound on a design's objective: {@link SineBound}
 * with the intercept alone, the same with all the drift, and {@link DenseBound}. The reference ranks whatever passes.
 */
@Internal
public final class ScannerScreen implements Screen {
  /** The first dense batches are small, because the cut-off falls quickly at the start. */
  private static final int FIRST_BATCH = 8;

  private record Waiting(Design design, long ordinal, double detection) {}

  private final Problem problem;
  private final Scan scan;
  private final Correlations correlations;
  private final @Nullable CorrelationKernel kernel;
  private final int[] counts;
  private final Gram gram;
  private final SineBound sines;
  private final DenseBound dense;
  private final List<Waiting> waiting = new ArrayList<>();
  private int denseBatch;

  private ScannerScreen(Problem problem, @Nullable DeviceQueue queue) {
    this.problem = problem;
    scan = new Scan(problem);
    correlations = new Correlations(scan);
    kernel = queue == null ? null : new CorrelationKernel(scan, queue);
    counts = new int[Correlations.size(scan)];
    gram = new Gram(scan);
    sines = new SineBound(scan, problem.criterion());
    dense = new DenseBound(scan, problem.criterion(), queue == null ? CpuDense.INSTANCE : queue.dense());
    denseBatch = Math.min(FIRST_BATCH, dense.capacity());
  }

  /** A screen for one CPU thread. */
  public static Screen onCpu(Problem problem) {
    return new ScannerScreen(problem, null);
  }

  /** A screen whose correlations and inverses come from a device. */
  public static Screen onDevice(Problem problem, DeviceQueue queue) {
    return new ScannerScreen(problem, queue);
  }

  @Override
  public int capacity() {
    return kernel == null ? Screen.super.capacity() : kernel.capacity();
  }

  @Override
  public void offer(List<Design> batch, long[] ordinals, Leaderboard board) {
    waiting.clear(); // A device may have failed in the middle of the last batch.
    dense.clear();
    batch.forEach(problem::check);
    if (kernel != null && !batch.isEmpty()) {
      kernel.launch(batch);
    }
    for (int i = 0; i < batch.size(); i++) {
      byte[] symbols = batch.get(i).symbols();
      if (kernel == null) {
        correlations.compute(symbols, counts);
      } else {
        kernel.read(i, symbols, counts);
      }
      filter(batch.get(i), symbols, ordinals[i], board);
    }
    flush(board);
  }

  private void filter(Design design, byte[] symbols, long ordinal, Leaderboard board) {
    double ceiling = board.cutoff().ceiling();
    double[] matrix = gram.withIntercept(symbols, counts);
    double bound = cheapBound(matrix);
    if (scan.terms > 1 && !(bound > ceiling)) {
      bound = cheapBound(gram.withDrift(symbols));
    }
    if (bound > ceiling) {
      return;
    } else if (scan.detection == 1 || Double.isInfinite(ceiling)) {
      rank(design, ordinal, bound, board);
      return;
    }
    dense.add(matrix);
    waiting.add(new Waiting(design, ordinal, detection(matrix)));
    if (waiting.size() == denseBatch) {
      flush(board);
      denseBatch = Math.min(2 * denseBatch, dense.capacity());
    }
  }

  private double cheapBound(double[] matrix) {
    return scan.detection == 1 ? detection(matrix) : weighted(sines.estimation(matrix), detection(matrix));
  }

  /** Detection's factor in the objective. */
  private double detection(double[] matrix) {
    return scan.detection == 0 ? 1 : Math.pow(sines.detection(matrix), scan.detection);
  }

  private double weighted(double estimation, double detection) {
    return scan.detection == 0 ? estimation : Math.pow(estimation, 1 - scan.detection) * detection;
  }

  private void flush(Leaderboard board) {
    if (waiting.isEmpty()) {
      return;
    }
    double ceiling = board.cutoff().ceiling();
    double[] bounds = dense.bounds(
        waiting.stream().mapToDouble(each -> Math.pow(ceiling / each.detection(), 1 / (1 - scan.detection))).toArray());
    for (int i = 0; i < bounds.length; i++) {
      Waiting each = waiting.get(i);
      double bound = weighted(bounds[i], each.detection());
      if (!(bound > board.cutoff().ceiling())) {
        rank(each.design(), each.ordinal(), bound, board);
      }
    }
    waiting.clear();
  }

  private void rank(Design design, long ordinal, double bound, Leaderboard board) {
    Rank rank = Reference.score(problem, design).rank();
    if (bound > rank.ceiling()) {
      throw new DisagreementException("the screen bounded a design's value by " + bound
          + " from below, but the reference gives " + rank.value() + ": " + design);
    }
    board.offer(design, rank, ordinal);
  }
}
