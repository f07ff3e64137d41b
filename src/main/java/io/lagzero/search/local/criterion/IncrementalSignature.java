package io.lagzero.search.local.criterion;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import java.util.Arrays;

/**
 * A cyclic ±1 sequence that keeps its signature up to date, and prices every flip at once. Flipping x_i adds 4δ_k to
 * C_k, where δ_k = −x_i·h_k(i) and h_k(i) = (x_{i+k} + x_{i−k})/2.
 */
final class IncrementalSignature {
  /** The most flips that one step considers. Beyond it a better choice no longer pays for its time. */
  static final int WINDOW = 512;

  private static final int LAGS_A_PASS = 4;

  final int n;
  final int k;
  final int[] x;
  final int[] correlations;

  /** For each point, Σ (K − k)·δ_k². */
  final int[] curvatures;

  /** After {@link #project}, Σ gain_k·h_k for each point of the window. */
  final int[] projections;

  int rowSum;

  /** Row k holds h_k. Rows share one index because the JIT vectorises no loop over shifted arrays. */
  private final int[][] rows;
  private final int stride;

  IncrementalSignature(int n, int k) {
    this(n, k, 1);
  }

  /** A sequence that tracks only the lags that are multiples of the stride. The others read as zero. */
  IncrementalSignature(int n, int k, int stride) {
    this.stride = stride;
    this.n = n;
    this.k = k;
    x = new int[n];
    correlations = new int[k];
    curvatures = new int[n];
    projections = new int[n];
    rows = new int[k + stride * LAGS_A_PASS][n];
  }

  /** An array for the gains of {@link #project}, by lag. Its surplus stays zero. */
  int[] newGains() {
    return new int[rows.length];
  }

  /** The first point of the window that a step looks at. Steps take the windows in turn. */
  static int windowStart(int n, int step) {
    return step % windows(n) * n / windows(n);
  }

  /** The point after the window that a step looks at. */
  static int windowEnd(int n, int step) {
    return (step % windows(n) + 1) * n / windows(n);
  }

  private static int windows(int n) {
    return (n + WINDOW - 1) / WINDOW;
  }

  /** Starts from a 0/1 design. */
  void load(Design design) {
    int[] line = new int[n + 2 * k];
    Arrays.setAll(line, i -> 1 - 2 * design.symbol((i + n - k) % n));
    System.arraycopy(line, k, x, 0, n);
    rowSum = Arrays.stream(x).sum();
    correlations[0] = n;
    Arrays.fill(curvatures, 0);
    for (int lag = stride; lag < k; lag += stride) {
      int[] row = rows[lag];
      int sum = 0;
      for (int i = 0; i < n; i++) {
        row[i] = (line[k + i + lag] + line[k + i - lag]) >> 1;
        sum += x[i] * row[i];
        curvatures[i] += (k - lag) * (row[i] & 1);
      }
      correlations[lag] = sum;
    }
  }

  /** What flipping a point adds to C at a lag. */
  int change(int point, int lag) {
    return -4 * x[point] * rows[lag][point];
  }

  void flip(int point) {
    int before = x[point];
    for (int lag = stride; lag < k; lag += stride) {
      correlations[lag] += change(point, lag);
      touch(lag, point + lag < n ? point + lag : point + lag - n, before);
      touch(lag, point >= lag ? point - lag : point - lag + n, before);
    }
    x[point] = -before;
    rowSum -= 2 * before;
  }

  private void touch(int lag, int neighbour, int before) {
    int h = rows[lag][neighbour];
    rows[lag][neighbour] = h - before;
    curvatures[neighbour] += (k - lag) * (1 - 2 * (h & 1));
  }

  /** Fills {@link #projections} from {@code from} up to {@code to}. */
  void project(int[] gains, int from, int to) {
    Arrays.fill(projections, from, to, 0);
    for (int lag = stride; lag < k; lag += stride * LAGS_A_PASS) {
      pass(gains, lag, from, to);
    }
  }

  private void pass(int[] gains, int lag, int from, int to) {
    int[] sums = projections;
    int[] h0 = rows[lag];
    int[] h1 = rows[lag + stride];
    int[] h2 = rows[lag + 2 * stride];
    int[] h3 = rows[lag + 3 * stride];
    int g0 = gains[lag];
    int g1 = gains[lag + stride];
    int g2 = gains[lag + 2 * stride];
    int g3 = gains[lag + 3 * stride];
    for (int i = from; i < to; i++) {
      sums[i] += g0 * h0[i] + g1 * h1[i] + g2 * h2[i] + g3 * h3[i];
    }
  }

  Signature signature() {
    return new Signature(n, rowSum, correlations);
  }

  /** The 0/1 design of a ±1 sequence. */
  static Design design(int[] x) {
    return Design.of(x.length, i -> (1 - x[i]) >> 1);
  }
}
