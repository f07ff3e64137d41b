package io.lagzero.screen.scanner;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.dense.CpuDense;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.CrossCorrelations;
import io.lagzero.screen.Screen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lossless screen of the scanner model. Each stage gives a lower bound on a design's objective: {@link LaneBound}
 * with the intercept alone, then {@link SineBound} and {@link DenseBound} with all the drift. The reference ranks
 * whatever passes.
 */
public final class ScannerScreen implements Screen {
  /** The first dense batches are small, because the cut-off falls quickly at the start. */
  private static final int FIRST_BATCH = 8;

  private static final int MOST_SYMBOLS = 1 << 23;
  /** Fewer designs are quicker one by one than in lanes. */
  private static final int FEWEST_LANES = 16;

  private record Waiting(Design design, long ordinal, double detection) {}

  private final Problem problem;
  private final ScanSetup scan;
  private final CrossCorrelations correlations;
  private final @Nullable CorrelationKernel kernel;
  private final int[] counts;
  private final ScannerGram gram;
  private final SineBound sines;
  private final DenseBound dense;
  private final List<Waiting> waiting = new ArrayList<>();
  private int denseBatch;
  /** Made when the first batch comes that is worth it. */
  private @Nullable LaneBound lanes;

  /** The criterion must be monotone. With a queue, its device computes the correlations and the inverses. */
  public ScannerScreen(Problem problem, @Nullable DeviceQueue queue) {
    this.problem = problem;
    scan = new ScanSetup(problem);
    correlations = scan.newCorrelations();
    kernel = queue == null ? null : new CorrelationKernel(scan, queue);
    counts = new int[correlations.size()];
    gram = new ScannerGram(scan);
    sines = new SineBound(scan, problem.criterion());
    dense = new DenseBound(scan, problem.criterion(), CpuDense.INSTANCE);
    denseBatch = Math.min(FIRST_BATCH, dense.capacity());
  }

  @Override
  public int capacity() {
    return Math.min(MOST_SYMBOLS / scan.n, kernel == null ? Screen.super.capacity() : kernel.capacity());
  }

  @Override
  public void offer(List<Design> batch, long[] ordinals, BestDesigns best) {
    waiting.clear(); // A device may have failed in the middle of the last batch.
    dense.clear();
    batch.forEach(problem::check);
    if (kernel != null && !batch.isEmpty()) {
      kernel.launch(batch);
    }
    int from = 0;
    for (; from < batch.size() && best.cutoff().equals(Rank.WORST); from++) {
      filter(batch.get(from), correlate(batch, from), ordinals[from], best); // The lanes need a cut-off.
    }
    int[] passed = new int[Lanes.WIDTH];
    int count = 0;
    for (; from < batch.size(); from += Lanes.WIDTH) {
      int[] indices = IntStream.range(from, Math.min(batch.size(), from + Lanes.WIDTH)).toArray();
      for (int index : filterInLanes(batch, indices, true, best)) {
        passed[count++] = index;
        if (count == Lanes.WIDTH) { // The fine stage waits until it can fill its lanes.
          refine(batch, passed, ordinals, best);
          count = 0;
        }
      }
    }
    refine(batch, Arrays.copyOf(passed, count), ordinals, best);
    flush(best);
  }

  /** Takes designs that passed the rough stage through the others. */
  private void refine(List<Design> batch, int[] indices, long[] ordinals, BestDesigns best) {
    for (int index : filterInLanes(batch, indices, false, best)) {
      filter(batch.get(index), correlate(batch, index), ordinals[index], best);
    }
  }

  /** Fills {@link #counts} for a design of the batch, and returns its symbols. */
  private byte[] correlate(List<Design> batch, int index) {
    byte[] symbols = batch.get(index).symbols();
    if (kernel == null) {
      correlations.compute(symbols, counts);
    } else {
      kernel.read(index, symbols, counts);
    }
    return symbols;
  }

  /** Those of some designs of the batch that pass a stage of {@link LaneBound}. */
  private int[] filterInLanes(List<Design> batch, int[] indices, boolean rough, BestDesigns best) {
    if (indices.length < FEWEST_LANES || !LaneBound.serves(scan, problem.criterion())) {
      return indices;
    }
    LaneBound stage = lanes == null ? new LaneBound(scan, problem.criterion()) : lanes;
    lanes = stage;
    enter(stage, batch, indices);
    double ceiling = best.cutoff().ceiling();
    return within(indices, stage.bounds(rough, ceiling), ceiling);
  }

  private void enter(LaneBound stage, List<Design> batch, int[] indices) {
    for (int lane = 0; lane < indices.length; lane++) {
      stage.put(lane, correlate(batch, indices[lane]), counts);
    }
  }

  private static int[] within(int[] indices, double[] bounds, double ceiling) {
    int count = 0;
    for (int lane = 0; lane < indices.length; lane++) {
      indices[count] = indices[lane];
      count += bounds[lane] > ceiling ? 0 : 1;
    }
    return Arrays.copyOf(indices, count);
  }

  private void filter(Design design, byte[] symbols, long ordinal, BestDesigns best) {
    double ceiling = best.cutoff().ceiling();
    double[] matrix = gram.withIntercept(symbols, counts);
    double bound = cheapBound(matrix);
    if (scan.terms > 1 && !(bound > ceiling)) {
      bound = cheapBound(gram.withDrift(symbols));
    }
    if (bound > ceiling) {
      return;
    } else if (scan.detection == 1 || Double.isInfinite(ceiling)) {
      rank(design, ordinal, bound, best);
      return;
    }
    dense.add(matrix);
    waiting.add(new Waiting(design, ordinal, detection(matrix)));
    if (waiting.size() == denseBatch) {
      flush(best);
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

  private void flush(BestDesigns best) {
    if (waiting.isEmpty()) {
      return;
    }
    double ceiling = best.cutoff().ceiling();
    double[] bounds = dense.bounds(
        waiting.stream().mapToDouble(each -> Math.pow(ceiling / each.detection(), 1 / (1 - scan.detection))).toArray());
    for (int i = 0; i < bounds.length; i++) {
      Waiting each = waiting.get(i);
      double bound = weighted(bounds[i], each.detection());
      if (!(bound > best.cutoff().ceiling())) {
        rank(each.design(), each.ordinal(), bound, best);
      }
    }
    waiting.clear();
  }

  private void rank(Design design, long ordinal, double bound, BestDesigns best) {
    Rank rank = Reference.score(problem, design).rank();
    if (bound > rank.ceiling()) {
      throw new DisagreementException("the screen bounded a design's value by " + bound
          + " from below, but the reference gives " + rank.value() + ": " + design);
    }
    best.offer(design, rank, ordinal);
  }
}
