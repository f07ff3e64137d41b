package io.lagzero.search.local.criterion;

import static io.lagzero.search.local.criterion.IncrementalSignature.windowEnd;
import static io.lagzero.search.local.criterion.IncrementalSignature.windowStart;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.TabuMemory;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tabu walks that lower the energy Σ (K − k)·C_k² + 2ω·a². That is, to second order in the entries of M, what every
 * criterion loses against N·I/4. The energy only proposes designs: the criterion ranks them.
 */
final class EnergyWalk {
  /** Costs are cut off here, so that one of them and its point fit a word. Only the first steps come near it. */
  static final int COST_LIMIT = (1 << 20) - 1;

  static final int POINT_BITS = 9;

  /**
   * The best state of a walk.
   *
   * @param design the state, over 0 and 1
   * @param energy an eighth of its energy, as the walk tracked it
   */
  record Proposal(Design design, long energy) {}

  /**
   * All that decides a set of walks.
   *
   * @param n the number of time points
   * @param k the number of HRF heights
   * @param balanced whether only states with the least possible |a| count, as under (M,S)
   * @param steps the length of each walk
   * @param stream the source of their random numbers
   */
  record Plan(int n, int k, boolean balanced, int steps, long stream) {
    /** The weight ω of the row sum. */
    int omega() {
      return balanced ? 2 * k : k / 4 + 1;
    }

    boolean counts(int rowSum) {
      return !balanced || Math.abs(rowSum) <= 1;
    }

    /** The flips that one walk prices, if it may flip so many points. */
    long candidates(int points) {
      long total = 0;
      for (int step = 0; step < steps; step++) {
        total += windowEnd(points, step) - windowStart(points, step);
      }
      return total;
    }

    /** The first state of a walk: each random word gives 32 points. */
    Design start(Xorshift32 random) {
      int[] words = new int[(n + 31) / 32];
      Arrays.setAll(words, i -> random.nextInt());
      return unpack(words, 0);
    }

    Design unpack(int[] words, int offset) {
      return Design.of(n, i -> words[offset + i / 32] >>> i & 1);
    }

    long energy(Design design) {
      Signature signature = Signature.ofBinary(design, k);
      return energy(signature.rowSum(), IntStream.range(0, k).map(signature::correlation).toArray());
    }

    long energy(int rowSum, int[] correlations) {
      long energy = 2L * omega() * rowSum * rowSum;
      for (int lag = 1; lag < k; lag++) {
        energy += (long) (k - lag) * correlations[lag] * correlations[lag];
      }
      return energy;
    }
  }

  private final Plan plan;
  private final IncrementalSignature state;
  private final int[] gains;
  private final int[] best;

  EnergyWalk(Plan plan) {
    this.plan = plan;
    state = new IncrementalSignature(plan.n(), plan.k());
    gains = state.newGains();
    best = new int[plan.n()];
  }

  Proposal walk(long unit) {
    Xorshift32 random = new Xorshift32(plan.stream(), unit);
    TabuMemory tabu = new TabuMemory(state.n);
    int span = TabuMemory.span(state.n);
    state.load(plan.start(random));
    long energy = plan.energy(state.rowSum, state.correlations) >> 3;
    long least = Long.MAX_VALUE;
    System.arraycopy(state.x, 0, best, 0, state.n);
    for (int step = 0; step < plan.steps(); step++) {
      int from = windowStart(state.n, step);
      int key = cheapest(tabu.tags(), from, windowEnd(state.n, step));
      int point = from + (key & (1 << POINT_BITS) - 1);
      energy += ((key & ~TabuMemory.PENALTY) >> POINT_BITS) - COST_LIMIT;
      state.flip(point);
      tabu.flipped(point, span, random);
      if (energy < least && plan.counts(state.rowSum)) {
        least = energy;
        System.arraycopy(state.x, 0, best, 0, state.n);
      }
    }
    return new Proposal(IncrementalSignature.design(best), least);
  }

  /** The least key of the window, which is made of the tabu bit, the cost and the place in the window. */
  private int cheapest(int[] tags, int from, int to) {
    for (int lag = 1; lag < state.k; lag++) {
      gains[lag] = (state.k - lag) * state.correlations[lag];
    }
    state.project(gains, from, to);
    int omega = plan.omega();
    int pull = omega * state.rowSum;
    int[] x = state.x;
    int[] projections = state.projections;
    int[] curvatures = state.curvatures;
    int key = Integer.MAX_VALUE;
    for (int i = from; i < to; i++) {
      int cost = 2 * curvatures[i] + omega - x[i] * (projections[i] + pull);
      cost = Math.max(-COST_LIMIT, Math.min(COST_LIMIT, cost)) + COST_LIMIT;
      key = Math.min(key, (cost << POINT_BITS) + (tags[i] - from));
    }
    return key;
  }

  /** The same walk, with the energy of every neighbour summed from its own signature. */
  static Proposal byDefinition(Plan plan, long unit) {
    Xorshift32 random = new Xorshift32(plan.stream(), unit);
    TabuMemory tabu = new TabuMemory(plan.n());
    int span = TabuMemory.span(plan.n());
    Design state = plan.start(random);
    long energy = plan.energy(state) >> 3;
    Proposal best = new Proposal(state, Long.MAX_VALUE);
    for (int step = 0; step < plan.steps(); step++) {
      long before = plan.energy(state);
      long least = Long.MAX_VALUE;
      long paid = 0;
      int choice = 0;
      for (int i = windowStart(plan.n(), step); i < windowEnd(plan.n(), step); i++) {
        long cost = Math.max(-COST_LIMIT, Math.min(COST_LIMIT, (plan.energy(flipped(state, i)) - before) / 8));
        long order = cost + (tabu.tags()[i] & TabuMemory.PENALTY);
        if (order < least) {
          least = order;
          paid = cost;
          choice = i;
        }
      }
      state = flipped(state, choice);
      energy += paid;
      tabu.flipped(choice, span, random);
      if (energy < best.energy() && plan.counts(state.count(0) - state.count(1))) {
        best = new Proposal(state, energy);
      }
    }
    return best;
  }

  private static Design flipped(Design design, int point) {
    return Design.of(design.length(), i -> design.symbol(i) ^ (i == point ? 1 : 0));
  }
}
