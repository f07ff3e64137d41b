package io.lagzero.search.local.signature;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The arcs of a {@link Subproblem} laid out in a row, with the residuals to bring to zero. Flipping x_i adds
 * −x_i·(x_{i+j} + x_{i−j})/2 to the residual of lag j, and −x_i to that of the row sum if the point weighs in it.
 * Every run of free points has {@link #lags} more points on either side.
 */
final class ArcLine {
  /** The most lags. With the row sum they fill a 32-bit word. */
  static final int MAX_LAGS = 31;

  /** The most points, frozen ones included. */
  static final int MAX_SIZE = 640;

  final int lags;

  /** The signs, with which every walker starts. */
  final int[] x;

  /** For each point, its place in the design. */
  final int[] places;

  final boolean[] free;
  final boolean[] weighs;

  /** The residuals of lags 1 to {@link #lags}, then that of the row sum. */
  final int[] residuals;

  /** If the line is a whole cycle, its length: the points at both ends are then copies. Otherwise out of reach. */
  final int period;

  /** Whether the residuals are reported with their signs turned, so that a state that cancels another equals it. */
  final boolean negated;

  /** Whether only states with no residual in the row sum are reported, since no other arc could cancel one. */
  final boolean exactRowSum;

  ArcLine(Subproblem subproblem, List<Subproblem.Arc> arcs, int[] residuals, boolean negated, boolean exactRowSum) {
    int n = subproblem.x.length;
    int size = arcs.stream().mapToInt(arc -> arc.count() + 2 * subproblem.lags).sum();
    lags = subproblem.lags;
    x = new int[size];
    places = new int[size];
    free = new boolean[size];
    weighs = new boolean[size];
    int at = 0;
    for (Subproblem.Arc arc : arcs) {
      for (int i = -lags; i < arc.count() + lags; i++, at++) {
        places[at] = Math.floorMod(arc.first() + subproblem.stride * i, n);
        x[at] = subproblem.x[places[at]];
        free[at] = i >= 0 && i < arc.count();
        weighs[at] = free[at] && arc.weighs();
      }
    }
    this.residuals = residuals;
    this.period = arcs.get(0).count() == n ? n : MAX_SIZE;
    this.negated = negated;
    this.exactRowSum = exactRowSum;
  }

  int size() {
    return x.length;
  }

  int freePoints() {
    return (int) IntStream.range(0, size()).filter(i -> free[i]).count();
  }

  /** Bit {@code plane} of the size of each residual. */
  int plane(int plane) {
    return mask(residual -> (Math.abs(residual) >> plane & 1) != 0);
  }

  /** The negative residuals. */
  int signs() {
    return mask(residual -> residual < 0);
  }

  private int mask(IntPredicate test) {
    int mask = 0;
    for (int j = 0; j <= lags; j++) {
      mask |= test.test(residuals[j]) ? 1 << j : 0;
    }
    return mask;
  }
}
