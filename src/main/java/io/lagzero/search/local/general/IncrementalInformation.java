package io.lagzero.search.local.general;

import io.lagzero.numeric.Vectors;
import io.lagzero.screen.scanner.ScanSetup;
import io.lagzero.screen.scanner.ScannerGram;
import java.util.Arrays;

/**
 * A design and its information matrix M = X′ÃX, with Ã = A − VV′, kept up to date by low-rank updates. Changing one
 * point by δ in the channels, or exchanging two points, adds δ′ ⊗ E to X, where column i of E marks the rows in which
 * the points stand at lag i. So M gains δ ⊗ E′ÃX, its transpose and δδ′ ⊗ E′ÃE, which is of rank 2K at most.
 */
final class IncrementalInformation {
  /** In place of the second point of a change that has only one. */
  static final int ALONE = -1;
  /** The matrix is built afresh after so many updates, so that rounding cannot build up. */
  private static final int REFRESH = 64;

  final byte[] symbols;

  private final ScanSetup scan;
  private final int n;
  private final int k;
  private final ScannerGram gram;
  private final double[][] loadings;
  private final double[] matrix;
  private final double[] trial;
  /** By channel: x from K points before the scan to K after it, where it is 0 or goes round again. */
  private final double[][] coded;
  /** The same after the filter that A is away from its corners. */
  private final double[][] filtered;
  private final double[] factors;
  private final double[] delta;
  /** E′ÃX, by rows. */
  private final double[][] cross;
  /** The transpose of E′ÃX. */
  private final double[][] crossed;
  private final double[][] inner;
  private final double[][] driftRows;
  private int updates;

  IncrementalInformation(ScanSetup scan) {
    this.scan = scan;
    n = scan.n;
    k = scan.k;
    symbols = new byte[n];
    gram = new ScannerGram(scan);
    loadings = new double[scan.terms][scan.order];
    matrix = new double[scan.order * scan.order];
    trial = new double[matrix.length];
    coded = new double[scan.types][n + 2 * k];
    filtered = new double[scan.types][n + 2 * k];
    factors = new double[scan.terms];
    delta = new double[scan.types];
    cross = new double[k][scan.order];
    crossed = new double[scan.order][k];
    inner = new double[k][k];
    driftRows = new double[scan.terms][k];
  }

  double[] matrix() {
    return matrix;
  }

  /** The matrix of any design, built afresh. The array is reused. */
  double[] matrixOf(byte[] others) {
    return gram.of(others);
  }

  void moveTo(byte[] others) {
    System.arraycopy(others, 0, symbols, 0, n);
    System.arraycopy(gram.of(symbols), 0, matrix, 0, matrix.length);
    for (int term = 0; term < scan.terms; term++) {
      System.arraycopy(gram.loadings()[term], 0, loadings[term], 0, scan.order);
    }
    updates = 0;
    filter();
  }

  /** X′V, by drift term. */
  double[][] loadings() {
    return loadings;
  }

  /** A channel after the filter that A is away from its corners. Time point t has the index t + K. */
  double[] filtered(int channel) {
    return filtered[channel];
  }

  private void filter() {
    for (int u = 0; u < scan.types; u++) {
      double[] x = coded[u];
      for (int t = 0; t < n; t++) {
        x[t + k] = scan.codes[u][symbols[t]];
      }
      if (scan.prescan) {
        System.arraycopy(x, n, x, 0, k);
        System.arraycopy(x, k, x, n + k, k);
      }
      for (int at = 1; at < x.length - 1; at++) {
        filtered[u][at] = (1 + scan.rho * scan.rho) * x[at] - scan.rho * (x[at - 1] + x[at + 1]);
      }
    }
  }

  /** Adds a multiple of what {@link #filtered} lacks of a row of AX. Only the first, the last and later rows differ. */
  void addCorrection(double[] sum, double factor, int row) {
    int outside = row == 0 ? -1 : 1;
    for (int u = 0; u < scan.types; u++) {
      for (int j = 0, at = row + k; j < k; j++, at--) {
        sum[u * k + j] += factor
            * (row >= n ? -filtered[u][at] : scan.rho * (coded[u][at + outside] - scan.rho * coded[u][at]));
      }
    }
  }

  /** Adds a multiple of a row of AX, unless the row is −1. */
  private void addRow(double[] sum, double factor, int row) {
    for (int u = 0; row >= 0 && u < scan.types; u++) {
      double[] channel = filtered[u];
      for (int j = 0; j < k; j++) {
        sum[u * k + j] += factor * channel[row + k - j];
      }
    }
    if (row == 0 || row == n - 1) {
      addCorrection(sum, factor, row);
    }
  }

  /** The row in which a point stands at a lag, or −1 if that is after the scan. */
  private int row(int point, int lag) {
    return point == ALONE ? -1 : point + lag < n ? point + lag : scan.prescan ? point + lag - n : -1;
  }

  /** The matrix if a point took a symbol, and its partner, which has that symbol, took the point's. It is reused. */
  double[] trial(int point, int symbol, int partner) {
    for (int u = 0; u < scan.types; u++) {
      delta[u] = scan.codes[u][symbol] - scan.codes[u][symbols[point]];
    }
    findInner(point, partner);
    findCross(point, partner);
    for (int r = 0; r < scan.order; r++) {
      int u = r / k;
      double[] across = cross[r - u * k];
      double[] down = crossed[r];
      for (int v = 0; v <= u; v++) {
        int at = r * scan.order + v * k;
        for (int j = 0, columns = v == u ? r - u * k + 1 : k; j < columns; j++) {
          trial[at + j] = matrix[at + j] + delta[u] * across[v * k + j] + delta[v] * down[j];
        }
      }
    }
    return trial;
  }

  /** E′ÃX and its transpose. Each also takes half of the term in E′ÃE. */
  private void findCross(int point, int partner) {
    for (int i = 0; i < k; i++) {
      double[] across = cross[i];
      Arrays.fill(across, 0);
      addRow(across, 1, row(point, i));
      addRow(across, -1, row(partner, i));
      for (int term = 0; term < scan.terms; term++) {
        factors[term] = -driftRows[term][i];
      }
      Vectors.combine(across, factors, loadings, 0, scan.terms, scan.order);
      for (int u = 0; u < scan.types; u++) {
        for (int j = 0, c = u * k; j < k; j++, c++) {
          across[c] += delta[u] * inner[i][j] / 2;
          crossed[c][i] = across[c];
        }
      }
    }
  }

  /** E′ÃE. */
  private void findInner(int point, int partner) {
    findDriftRows(point, partner);
    for (int i = 0; i < k; i++) {
      for (int term = 0; term < scan.terms; term++) {
        factors[term] = -driftRows[term][i];
      }
      Arrays.fill(inner[i], 0);
      Vectors.combine(inner[i], factors, driftRows, 0, scan.terms, k);
      addNoise(inner[i], row(point, i), point, partner);
      addNoise(inner[i], row(partner, i), partner, point);
    }
  }

  private void findDriftRows(int point, int partner) {
    for (int i = 0; i < k; i++) {
      int plus = row(point, i);
      int minus = row(partner, i);
      for (int term = 0; term < scan.terms; term++) {
        driftRows[term][i] = (plus < 0 ? 0 : scan.drift[term][plus]) - (minus < 0 ? 0 : scan.drift[term][minus]);
      }
    }
  }

  /** Adds the three entries of a row of A at the lags where one point meets them, and subtracts them for the other. */
  private void addNoise(double[] sums, int row, int same, int opposite) {
    for (int other = Math.max(0, row - 1); row >= 0 && other < Math.min(n, row + 2); other++) {
      double noise = other != row ? -scan.rho : row == 0 || row == n - 1 ? 1 : 1 + scan.rho * scan.rho;
      addAt(sums, other, same, noise);
      addAt(sums, other, opposite, -noise);
    }
  }

  private void addAt(double[] sums, int row, int point, double amount) {
    int lag = row < point && scan.prescan ? row - point + n : row - point;
    if (point != ALONE && lag >= 0 && lag < k) {
      sums[lag] += amount;
    }
  }

  /** Makes the change that {@link #trial} describes. */
  void change(int point, int symbol, int partner) {
    System.arraycopy(trial(point, symbol, partner), 0, matrix, 0, matrix.length);
    for (int term = 0; term < scan.terms; term++) {
      for (int row = 0; row < scan.order; row++) {
        loadings[term][row] += delta[row / k] * driftRows[term][row % k];
      }
    }
    apply(symbols, point, symbol, partner);
    if (++updates == REFRESH) {
      moveTo(symbols);
    } else {
      filter();
    }
  }

  /** Makes a change to the symbols alone, and returns the symbol with which the same call undoes it. */
  static int apply(byte[] symbols, int point, int symbol, int partner) {
    byte old = symbols[point];
    symbols[point] = (byte) symbol;
    if (partner != ALONE) {
      symbols[partner] = old;
    }
    return old;
  }
}
