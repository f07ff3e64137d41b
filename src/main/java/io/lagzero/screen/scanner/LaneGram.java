package io.lagzero.screen.scanner;

import io.lagzero.screen.CrossCorrelations;
import java.util.Arrays;

/**
 * The matrices of {@link ScannerGram#withIntercept} for many designs at once, in single precision. Each has a ridge
 * that exceeds all rounding, so it is no less than the design's true matrix.
 *
 * <p>Let u = 2⁻²⁴ and b = N(1 + |ρ|)²c², where c is the channel's greatest code. No number behind an entry exceeds b.
 * Building an entry takes at most 4K + 4Q + 32 roundings of u·b, and by Gershgorin's theorem QK times that on the
 * diagonal covers them. A sine block, or the matrix of the amplitudes, takes at most 4K + 8 roundings of each term,
 * which the same argument covers for the Q × Q block. Factoring and substitution at order r have a backward error of
 * about 3(r + 1)·u·√(M_ii·M_jj) in an entry, which multiplying the diagonal by 1 + 4r(r + 4)·u covers.
 */
final class LaneGram {
  private final ScanSetup scan;
  private final int k;
  private final int types;
  private final float rho;
  private final float[][] codes;
  /** As in {@link CrossCorrelations}, by type and then, once mixed, by channel. */
  private final float[][] counts;
  private final float[][] halfMixed;
  /** By channel: x at −i, and x at N − 1 − i. */
  private final float[][][] head;
  private final float[][][] tail;
  private final float[][][] whiteHead;
  private final float[][][] whiteTail;
  /** By channel: the loadings on the intercept, and the sum of x. */
  private final float[][][] means;
  private final float[][] sums;
  private final float[] running = new float[Lanes.WIDTH];
  private final float[][][] matrix;

  LaneGram(ScanSetup scan) {
    this.scan = scan;
    k = scan.k;
    types = scan.types;
    rho = (float) scan.rho;
    codes = new float[types][types + 1];
    for (int u = 0; u < types; u++) {
      for (int symbol = 1; symbol <= types; symbol++) {
        codes[u][symbol] = (float) scan.codes[u][symbol];
      }
    }
    counts = new float[types * types * (k + 1)][Lanes.WIDTH];
    halfMixed = new float[scan.mixes ? counts.length : 0][Lanes.WIDTH];
    head = new float[types][k + 1][Lanes.WIDTH];
    tail = new float[types][k + 1][Lanes.WIDTH];
    whiteHead = new float[types][k][Lanes.WIDTH];
    whiteTail = new float[types][k][Lanes.WIDTH];
    means = new float[types][k][Lanes.WIDTH];
    sums = new float[types][Lanes.WIDTH];
    matrix = Lanes.triangle(scan.order);
  }

  /** Enters a design and its cross-correlations. */
  void put(int lane, byte[] symbols, int[] byLag) {
    for (int i = 0; i < byLag.length; i++) {
      counts[i][lane] = byLag[i];
    }
    for (int u = 0; u < types; u++) {
      float[] code = codes[u];
      for (int i = 0; i <= k; i++) {
        tail[u][i][lane] = code[symbols[scan.n - 1 - i]];
      }
      head[u][0][lane] = code[symbols[0]];
    }
  }

  /** The lower triangles for the designs entered since the last call. The arrays are reused. */
  float[][][] build() {
    for (int u = 0; u < types; u++) {
      findEdges(u);
    }
    if (scan.mixes) {
      mix(counts, halfMixed, types * (k + 1));
      mix(halfMixed, counts, k + 1);
    }
    for (int u = 0; u < types; u++) {
      for (int v = 0; v <= u; v++) {
        for (int lag = 0; lag < k; lag++) {
          diagonal(u, v, lag, 0);
          if (u != v && lag > 0) {
            diagonal(u, v, 0, lag);
          }
        }
      }
      float ridge = (4 * k + 4 * types + 32) * scan.order * scan.rounding(u);
      for (int row = u * k; row < (u + 1) * k; row++) {
        Lanes.scale(matrix[row][row], 1, matrix[row][row], ridge);
      }
    }
    return matrix;
  }

  private void findEdges(int u) {
    for (int i = 1; scan.prescan && i <= k; i++) {
      Lanes.copy(tail[u][i - 1], head[u][i]);
    }
    float[] sum = sums[u];
    Arrays.fill(sum, 0);
    for (int type = 0; type < types; type++) {
      Lanes.add(sum, codes[u][type + 1], counts[type * (types + 1) * (k + 1)]);
    }
    double end = scan.terms == 0 ? 0 : scan.drift[0][0];
    for (int i = 0; i < k; i++) {
      Lanes.copy(head[u][i], whiteHead[u][i]);
      Lanes.add(whiteHead[u][i], -rho, head[u][i + 1]);
      Lanes.copy(tail[u][i], whiteTail[u][i]);
      Lanes.add(whiteTail[u][i], -rho, tail[u][i + 1]);
      Lanes.scale(means[u][i], (float) (end * (1 - scan.rho)), sum, 0);
      Lanes.add(means[u][i], (float) (end * scan.rho), head[u][i]);
      Lanes.add(means[u][i], (float) (end * scan.rho), tail[u][i]);
      Lanes.copy(head[u][i + 1], running);
      Lanes.add(running, -1, tail[u][i]);
      Lanes.add(sum, 1, running);
    }
  }

  /** Turns one index of the correlations, which has this stride, from types into channels. */
  private void mix(float[][] source, float[][] target, int stride) {
    for (int at = 0; at < target.length; at++) {
      int u = at / stride % types;
      Arrays.fill(target[at], 0);
      for (int type = 0; type < types; type++) {
        Lanes.add(target[at], codes[u][type + 1], source[at + (type - u) * stride]);
      }
    }
  }

  /** Fills the diagonal of block (u, v) that starts at this row and column, one of which is 0. */
  private void diagonal(int u, int v, int row, int column) {
    whiteCorrelation(column == 0 ? v : u, column == 0 ? u : v, row + column);
    for (int i = row, j = column; i < k && j < k; i++, j++) {
      float[] entry = matrix[u * k + i][v * k + j];
      Lanes.lessProduct(entry, running, means[u][i], means[v][j]);
      if (scan.prescan || i + j == 0) {
        Lanes.addProduct(entry, (float) (1 - scan.rho * scan.rho), head[u][i], head[v][j]);
        Lanes.addProduct(running, 1, whiteHead[u][i], whiteHead[v][j]);
      }
      Lanes.lessProduct(running, running, whiteTail[u][i], whiteTail[v][j]);
    }
  }

  /** Puts Σ y_u[t]·y_v[t − lag], over t from 1 to N − 1, into {@link #running}. */
  private void whiteCorrelation(int u, int v, int lag) {
    int at = (u * types + v) * (k + 1) + lag;
    Lanes.scale(running, 1 + rho * rho, counts[at], 0);
    Lanes.addProduct(running, -1, head[u][0], head[v][lag]);
    Lanes.addProduct(running, -rho * rho, tail[u][0], tail[v][lag]);
    Lanes.add(running, -rho, counts[at + 1]);
    Lanes.addProduct(running, rho, head[u][0], head[v][lag + 1]);
    if (lag > 0) {
      Lanes.add(running, -rho, counts[at - 1]);
      Lanes.addProduct(running, rho, tail[u][0], tail[v][lag - 1]);
    } else {
      Lanes.add(running, -rho, counts[(v * types + u) * (k + 1) + 1]);
      Lanes.addProduct(running, rho, head[v][0], head[u][1]);
    }
  }
}
