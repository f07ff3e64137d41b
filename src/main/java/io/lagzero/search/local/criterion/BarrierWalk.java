package io.lagzero.search.local.criterion;

import static io.lagzero.search.local.criterion.IncrementalSignature.windowEnd;
import static io.lagzero.search.local.criterion.IncrementalSignature.windowStart;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.TabuMemory;

/**
 * A tabu walk steered by the spectrum. Where the ideal is far away the energy of {@link EnergyWalk} ranks designs
 * wrongly, and for the E-criterion badly so. Here the slope of the {@link LogDetBarrier} draws up a short list of flips, its
 * exact value picks one, and every state goes before the criterion itself.
 */
final class BarrierWalk {
  /** The flips of a step that get an exact value. */
  static final int SHORT_LIST = 6;

  /** The greatest gain. It leaves the sum over 255 lags inside an int. */
  private static final double GAIN_SCALE = 1 << 20;

  private final IncrementalSignature cycle;
  private final LogDetBarrier barrier;
  private final double[] slopes;
  private final int[] gains;
  private final int[] trial;
  private final int[] listed = new int[SHORT_LIST];
  private final double[] costs = new double[SHORT_LIST];

  BarrierWalk(int n, int k) {
    cycle = new IncrementalSignature(n, k);
    barrier = new LogDetBarrier(n, k);
    slopes = new double[k];
    gains = cycle.newGains();
    trial = new int[k];
  }

  /**
   * The barrier's σ for one walk.
   *
   * @param least the least eigenvalue of 4M in the best design so far. Walks keep random distances below it, since no
   *     one distance suits all sizes.
   */
  static double shift(Problem problem, double least, Xorshift32 random) {
    int n = problem.n();
    if (problem.criterion() instanceof Criterion.Traces) {
      return -n;
    }
    double p = problem.criterion() instanceof Criterion.Phi phi ? phi.p() : 1;
    return Math.min(n * (1 - 2 / (p + 2)), least - (n - least + 1) * (5 + random.nextInt(40)) / 100);
  }

  /** Sees each state of a walk. */
  @FunctionalInterface
  interface Visitor {
    /** Takes the state and its {@link LogDetBarrier#determinant}, and returns whether to go on. */
    boolean visit(IncrementalSignature state, double determinant);
  }

  /** Walks from a 0/1 design, and returns the steps taken. */
  int walk(Design start, double shift, int steps, Xorshift32 random, Visitor visitor) {
    TabuMemory tabu = new TabuMemory(cycle.n);
    int span = TabuMemory.span(cycle.n);
    cycle.load(start);
    int turn = random.nextInt(cycle.n);
    int step = 0;
    for (; step < steps; step++) {
      double determinant = barrier.determinant(cycle.correlations, cycle.rowSum, shift);
      if (!visitor.visit(cycle, determinant)) {
        break;
      }
      // A state outside the barrier is drawn back in by a lower one.
      double reachable = shift;
      while (determinant == 0) {
        reachable -= (cycle.n - reachable) / 4 + 1;
        determinant = barrier.determinant(cycle.correlations, cycle.rowSum, reachable);
      }
      int from = windowStart(cycle.n, turn + step);
      int to = windowEnd(cycle.n, turn + step);
      // The first step is random, so that walks from one design part at once.
      int point = step == 0 ? turn : best(shortList(tabu.tags(), from, to), reachable, from);
      cycle.flip(point);
      tabu.flipped(point, span, random);
    }
    return step;
  }

  /** Lists the flips that are best to second order, with the curvature of a multiple of I. Returns their number. */
  private int shortList(int[] tags, int from, int to) {
    barrier.diagonalSums(slopes);
    double unit = slopes[0] / GAIN_SCALE;
    double total = slopes[0];
    for (int lag = 1; lag < cycle.k; lag++) {
      gains[lag] = (int) (slopes[lag] / unit);
      total += 2 * slopes[lag];
    }
    cycle.project(gains, from, to);
    double linear = 8 * unit;
    double quadratic = 16 * (slopes[0] / cycle.k) * (slopes[0] / cycle.k);
    double balance = -4 * total * cycle.rowSum / cycle.n;
    int count = 0;
    for (int i = from; i < to; i++) {
      double cost = cycle.x[i] * (linear * cycle.projections[i] + balance) + quadratic * cycle.curvatures[i];
      if ((count < SHORT_LIST || cost < costs[count - 1]) && tags[i] < TabuMemory.PENALTY) {
        count = Math.min(count + 1, SHORT_LIST);
        int place = count - 1;
        for (; place > 0 && cost < costs[place - 1]; place--) {
          costs[place] = costs[place - 1];
          listed[place] = listed[place - 1];
        }
        costs[place] = cost;
        listed[place] = i;
      }
    }
    return count;
  }

  private int best(int count, double shift, int ifAllTabu) {
    int best = ifAllTabu;
    double greatest = -1;
    trial[0] = cycle.n;
    for (int place = 0; place < count; place++) {
      int point = listed[place];
      for (int lag = 1; lag < cycle.k; lag++) {
        trial[lag] = cycle.correlations[lag] + cycle.change(point, lag);
      }
      double determinant = barrier.determinant(trial, cycle.rowSum - 2 * cycle.x[point], shift);
      if (determinant > greatest) {
        greatest = determinant;
        best = point;
      }
    }
    return best;
  }
}
