package io.lagzero.search.local.criterion;

import static io.lagzero.search.local.criterion.IncrementalSignature.windowEnd;
import static io.lagzero.search.local.criterion.IncrementalSignature.windowStart;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.TabuMemory;

/**
 * Tabu walks on the energy of {@link EnergyWalk} among skew-symmetric sequences of even length. Their odd lags are 0 at
 * N ≡ 0 and ±2 at N ≡ 2 (mod 4), which is the least possible, so a walk has half the lags to lower. Unlike a
 * {@code SignatureSearch} it takes any K, and gives a good design when it misses the ideal.
 *
 * <p>Odd lengths are left out, since without a seam such walks do worse there than plain ones.
 */
final class SkewEnergyWalk {
  private final EnergyWalk.Plan plan;
  private final IncrementalSignature state;
  private final int half;
  private final int[] gains;
  private final int[] best;

  SkewEnergyWalk(EnergyWalk.Plan plan) {
    this.plan = plan;
    state = new IncrementalSignature(plan.n(), plan.k(), 2);
    half = plan.n() / 2;
    gains = state.newGains();
    best = new int[plan.n()];
  }

  /** Whether there are such sequences, and lags that are short against their length. */
  static boolean applies(Problem problem) {
    return problem.n() % 2 == 0 && problem.k() > 2 && 2 * problem.k() <= problem.n() + 2;
  }

  EnergyWalk.Proposal walk(long unit) {
    Xorshift32 random = new Xorshift32(SplitMix64.mix(plan.stream()), unit);
    int[] start = random.nextSigns(state.n);
    for (int point = 1; point < half; point++) {
      start[state.n - point] = point % 2 == 0 ? start[point] : -start[point];
    }
    state.load(IncrementalSignature.design(start));
    TabuMemory tabu = new TabuMemory(half + 1);
    int span = TabuMemory.span(half);
    long least = Long.MAX_VALUE;
    System.arraycopy(start, 0, best, 0, state.n);
    for (int step = 0; step < plan.steps(); step++) {
      int point = cheapest(tabu.tags(), windowStart(half + 1, step), windowEnd(half + 1, step));
      state.flip(point);
      if (point % half != 0) {
        state.flip(state.n - point);
      }
      tabu.flipped(point, span, random);
      long energy = plan.energy(state.rowSum, state.correlations);
      if (energy < least && plan.counts(state.rowSum)) {
        least = energy;
        System.arraycopy(state.x, 0, best, 0, state.n);
      }
    }
    Design design = IncrementalSignature.design(best);
    return new EnergyWalk.Proposal(design, least == Long.MAX_VALUE ? least : plan.energy(design) >> 3);
  }

  private int cheapest(int[] tags, int from, int to) {
    for (int lag = 2; lag < state.k; lag += 2) {
      gains[lag] = (state.k - lag) * state.correlations[lag];
    }
    state.project(gains, from, to);
    long least = Long.MAX_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, (cost(i) << 31) + tags[i] + ((long) (tags[i] & TabuMemory.PENALTY) << 31));
    }
    return (int) least & (TabuMemory.PENALTY - 1);
  }

  /** An eighth of what a move adds to the energy. The two points on the axis are their own images. */
  private long cost(int point) {
    int sign = state.x[point];
    int flips = point == 0 || point == half ? 1 : 2;
    int weight = flips == 1 ? 1 : 2 - 2 * (point & 1);
    long cost = flips * (2L * flips * state.curvatures[point] - (long) sign * state.projections[point])
        + (long) plan.omega() * weight * (weight - sign * state.rowSum);
    if (flips == 1 || (2 * point >= state.k && half - point >= state.k)) {
      return cost;
    }
    // Near the axis two terms stay as they are: the product of the pair, and at N ≡ 2 the sum of its products with
    // the middle point.
    int apart = 2 * Math.min(point, half - point);
    int own = (apart == half ? 8 : 4) * sign * state.x[state.n - point];
    int middle = half % 2 == 1 && point % 2 == 1 ? 4 * sign * state.x[half] : 0;
    return cost + (apart == half - point ? correction(point, apart, own + middle)
        : correction(point, apart, own) + correction(point, half - point, middle));
  }

  /** What a move costs more, because it leaves the correlation at a lag so much above what was priced. */
  private long correction(int point, int lag, int excess) {
    return lag >= state.k ? 0
        : (long) (state.k - lag) * excess * (2L * state.correlations[lag] + 4L * state.change(point, lag) + excess) / 8;
  }
}
