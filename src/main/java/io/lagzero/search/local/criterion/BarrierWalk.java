package io.lagzero.search.local.criterion;

import static io.lagzero.search.local.criterion.IncrementalSignature.windowEnd;
import static io.lagzero.search.local.criterion.IncrementalSignature.windowStart;

import io.lagzero.criteria.Allowance;
import io.lagzero.design.Design;
import io.lagzero.numeric.Shortlist;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.TabuMemory;
import java.util.function.BiPredicate;

/**
 * A tabu walk steered by the spectrum. Where the ideal is far away the energy of {@link EnergyWalk} ranks designs
 * wrongly, and for the E-criterion badly so. Here the slope of the {@link LogDetBarrier} draws up a shortlist of flips,
 * its exact value picks one, and the criterion itself ranks the states.
 */
final class BarrierWalk {
  /** The flips of a step that get an exact value. */
  static final int SHORTLIST = 6;

  /** The greatest gain. It leaves the sum over 255 lags inside an int. */
  private static final double GAIN_SCALE = 1 << 20;

  private final IncrementalSignature state;
  private final LogDetBarrier barrier;
  private final double[] slopes;
  private final int[] gains;
  private final int[] trial;
  private final Shortlist shortlist = new Shortlist(SHORTLIST);

  BarrierWalk(int n, int k) {
    state = new IncrementalSignature(n, k);
    barrier = new LogDetBarrier(n, k);
    slopes = new double[k];
    gains = state.newGains();
    trial = new int[k];
  }

  /**
   * The barrier's σ for one walk.
   *
   * @param least the least eigenvalue of 4M in the best design so far. Walks keep random distances below it, since no
   *     one distance suits all sizes.
   */
  static double shift(int n, Allowance allowed, double least, Xorshift32 random) {
    if (allowed.byTraces()) {
      return -n;
    }
    double p = allowed.isPhi() ? allowed.power() : 1;
    return Math.min(n * (1 - 2 / (p + 2)), least - (n - least + 1) * (5 + random.nextInt(40)) / 100);
  }

  /** Walks from a 0/1 design for as long as the visitor accepts each state with its determinant. Returns the steps. */
  int walk(Design start, double shift, int steps, Xorshift32 random,
      BiPredicate<IncrementalSignature, Double> visitor) {
    TabuMemory tabu = new TabuMemory(state.n);
    int span = TabuMemory.span(state.n);
    state.load(start);
    int turn = random.nextInt(state.n);
    int step = 0;
    for (; step < steps; step++) {
      double determinant = barrier.determinant(state.correlations, state.rowSum, shift);
      if (!visitor.test(state, determinant)) {
        break;
      }
      // A state outside the barrier is drawn back in by a lower one.
      double reachable = shift;
      while (determinant == 0) {
        reachable -= (state.n - reachable) / 4 + 1;
        determinant = barrier.determinant(state.correlations, state.rowSum, reachable);
      }
      // The first step is random, so that walks from one design part at once.
      int point = step == 0 ? turn : bestFlip(tabu, turn + step, reachable);
      state.flip(point);
      tabu.flipped(point, span, random);
    }
    return step;
  }

  /** Lists the flips that are best to second order, with the curvature of a multiple of I. */
  private void listFlips(TabuMemory tabu, int from, int to) {
    barrier.diagonalSums(slopes);
    double unit = slopes[0] / GAIN_SCALE;
    double total = slopes[0];
    for (int lag = 1; lag < state.k; lag++) {
      gains[lag] = (int) (slopes[lag] / unit);
      total += 2 * slopes[lag];
    }
    state.project(gains, from, to);
    double linear = 8 * unit;
    double quadratic = 16 * (slopes[0] / state.k) * (slopes[0] / state.k);
    double balance = -4 * total * state.rowSum / state.n;
    shortlist.clear();
    for (int i = from; i < to; i++) {
      double cost = state.x[i] * (linear * state.projections[i] + balance) + quadratic * state.curvatures[i];
      if (shortlist.wants(cost) && !tabu.isTabu(i)) {
        shortlist.add(i, cost);
      }
    }
  }

  /** The listed flip of a step's window that gives the greatest determinant; the first point if all are tabu. */
  private int bestFlip(TabuMemory tabu, int step, double shift) {
    int best = windowStart(state.n, step);
    listFlips(tabu, best, windowEnd(state.n, step));
    double greatest = -1;
    trial[0] = state.n;
    for (int place = 0; place < shortlist.size(); place++) {
      int point = shortlist.move(place);
      for (int lag = 1; lag < state.k; lag++) {
        trial[lag] = state.correlations[lag] + state.change(point, lag);
      }
      double determinant = barrier.determinant(trial, state.rowSum - 2 * state.x[point], shift);
      if (determinant > greatest) {
        greatest = determinant;
        best = point;
      }
    }
    return best;
  }
}
