package io.lagzero.screen.circulant;

import org.jspecify.annotations.Nullable;

/**
 * Takes the sum of one binary row and one column on through the lags that a vector stage has not counted, until the two
 * traces or the {@link EarlyLagBound} rule it out. It serves one thread.
 */
final class LagByLag {
  /** The caller puts here the C_lag that it has counted. */
  final int[] known;

  private final SequenceShape shape;
  private final int dropped;
  private final long[] wrapped;
  /** By lag, the entry of B divided by its diagonal. */
  private final double[] entries;

  LagByLag(SequenceShape shape) {
    this.shape = shape;
    this.known = new int[shape.k()];
    this.dropped = shape.droppedBits();
    this.wrapped = new long[shape.wrappedWords()];
    this.entries = new double[shape.k()];
  }

  /** Whether the sum may reach the cut-off. It overwrites the row, and {@code depth} lags are known. */
  boolean mayReach(long[] plane, long[] column, int depth, Thresholds thresholds, @Nullable EarlyLagBound bound) {
    int ones = 0;
    for (int w = 0; w < plane.length; w++) {
      plane[w] ^= column[w];
      ones += Long.bitCount(plane[w]);
    }
    int bias = (shape.n() - 2 * ones) * (shape.n() - 2 * ones);
    long budget = thresholds.budgets[ones];
    for (int lag = 1; lag <= depth; lag++) {
      budget -= cost(lag, bias);
    }
    if (budget < 0) {
      return false;
    }
    shape.wrap(plane, 0, wrapped, 0);
    return bound == null ? passesTraces(depth, bias, budget) : passesBoth(depth, bias, budget, bound);
  }

  private long cost(int lag, int bias) {
    long entry = Math.abs(shape.n() * known[lag] - bias) >> dropped;
    return (shape.k() - lag) * entry * entry;
  }

  private boolean passesTraces(int depth, int bias, long budget) {
    long left = budget;
    for (int lag = depth + 1; lag < shape.k() && left >= 0; lag++) {
      known[lag] = shape.correlation(wrapped, 0, lag);
      left -= cost(lag, bias);
    }
    return left >= 0;
  }

  private boolean passesBoth(int depth, int bias, long budget, EarlyLagBound bound) {
    int n = shape.n();
    double diagonal = n - (double) bias / n;
    double scale = 1 / (n * diagonal);
    long left = budget;
    double square = 0;
    double cube = 0;
    double squares = 0;
    double cubes = 0;
    for (int lag = 1; lag < shape.k(); lag++) {
      if (lag > depth) {
        known[lag] = shape.correlation(wrapped, 0, lag);
        left -= cost(lag, bias);
      }
      double entry = (n * known[lag] - bias) * scale;
      entries[lag] = entry;
      square += entry * entry;
      cube += 2 * entry * convolution(lag);
      squares += square;
      cubes += cube;
      if (lag > depth && (left < 0 || bound.rulesOut(diagonal, lag, square, cube, squares, cubes))) {
        return false;
      }
    }
    return true;
  }

  /** Σ r_i·r_j over i + j = lag. */
  private double convolution(int lag) {
    double sum = 0;
    int low = 1;
    int high = lag - 1;
    for (; low < high; low++, high--) {
      sum += entries[low] * entries[high];
    }
    return 2 * sum + (low == high ? entries[low] * entries[low] : 0);
  }
}
