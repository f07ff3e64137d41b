package io.lagzero.screen.scanner;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.CrossCorrelations;
import io.lagzero.screen.Screen;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The scanner model's lossless screen on the CPU. Each stage gives a lower bound on a design's objective:
 * {@link LaneBound} with the intercept alone, then {@link SineBound} and {@link DenseBound} with all the drift. The
 * reference ranks whatever passes.
 *
 * <p>The lanes serve up to QK = 160, under Φ_p and (M,S). The sine blocks also serve type 1, and the dense bound any
 * monotone criterion. Under any other the reference scores every design.
 */
public final class ScannerScreen implements Screen {
  private static final int MOST_SYMBOLS = 1 << 23;
  /** Fewer designs are quicker one by one than in lanes. */
  private static final int FEWEST_LANES = 16;

  private final Problem problem;
  private final ScanSetup scan;
  private final CrossCorrelations correlations;
  private final int[] counts;
  private final ScannerGram gram;
  private final SineBound sines;
  private final DenseBound dense;
  /** Made when the first batch comes that is worth it. */
  private @Nullable LaneBound lanes;

  /** The criterion must be monotone. */
  public ScannerScreen(Problem problem) {
    this.problem = problem;
    scan = new ScanSetup(problem);
    correlations = scan.newCorrelations();
    counts = new int[correlations.size()];
    gram = new ScannerGram(scan);
    sines = new SineBound(scan, problem.criterion());
    dense = new DenseBound(scan, problem.criterion());
  }

  @Override
  public int capacity() {
    return Math.min(MOST_SYMBOLS / scan.n, Screen.super.capacity());
  }

  @Override
  public void offer(List<Design> batch, long[] ordinals, BestDesigns best) {
    batch.forEach(problem::check);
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
    correlations.compute(symbols, counts);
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
    if (!(bound > ceiling) && scan.detection < 1 && Double.isFinite(ceiling)) {
      double detection = detection(matrix);
      bound = weighted(dense.estimation(matrix, Math.pow(ceiling / detection, 1 / (1 - scan.detection))), detection);
    }
    if (!(bound > ceiling)) {
      rank(design, ordinal, bound, best);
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

  private void rank(Design design, long ordinal, double bound, BestDesigns best) {
    Rank rank = Reference.score(problem, design).rank();
    if (bound > rank.ceiling()) {
      throw new DisagreementException("the screen bounded a design's value by " + bound
          + " from below, but the reference gives " + rank.value() + ": " + design);
    }
    best.offer(design, rank, ordinal);
  }
}
