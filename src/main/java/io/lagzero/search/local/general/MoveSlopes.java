package io.lagzero.search.local.general;

import io.lagzero.numeric.Vectors;
import io.lagzero.screen.scanner.ScanSetup;
import java.util.Arrays;

/**
 * The first-order effect on the cost of every change of one point, from one gradient. Only the drift's small share of
 * the term δδ′ ⊗ E′ÃE is left out. Away from the ends of the scan, the effect is a convolution of the design with the
 * sums along the gradient's diagonals, which takes O(Q²KN) operations.
 */
final class MoveSlopes {
  private final ScanSetup scan;
  private final int n;
  private final int k;
  /** The fall of the cost for a unit of a channel at a point. */
  private final double[][] byChannel;
  /** The same by symbol. */
  private final double[][] bySymbol;
  /** The fall from δδ′ ⊗ E′AE, by the number of lags inside the scan and the two symbols. */
  private final double[][][] own;
  private final double[][] codes;
  private final double[] row;
  private final double[] shifted;
  /** The filtered channel at every offset from 1 − K to K − 1. */
  private final double[][] windows;
  private final double[] factors;
  private final double[] correction;

  MoveSlopes(ScanSetup scan) {
    this.scan = scan;
    n = scan.n;
    k = scan.k;
    byChannel = new double[scan.types][n];
    bySymbol = new double[scan.types + 1][n];
    own = new double[k + 1][scan.types + 1][scan.types + 1];
    codes = new double[scan.types + 1][scan.types];
    for (int symbol = 0; symbol <= scan.types; symbol++) {
      for (int u = 0; u < scan.types; u++) {
        codes[symbol][u] = scan.codes[u][symbol];
      }
    }
    row = new double[n];
    shifted = new double[n];
    windows = new double[2 * k - 1][n];
    factors = new double[Math.max(windows.length, scan.terms)];
    correction = new double[scan.order];
  }

  /** Takes a new gradient at a design. */
  void update(double[][] gradient, IncrementalInformation information) {
    for (double[] each : byChannel) {
      Arrays.fill(each, 0);
    }
    for (int v = 0; v < scan.types; v++) {
      convolve(gradient, v, information.filtered(v));
    }
    correct(gradient, information, 0);
    for (int t = n - 1; t < (scan.prescan ? n : n + k - 1); t++) {
      correct(gradient, information, t);
    }
    for (int r = 0; scan.terms > 0 && r < scan.order; r++) {
      subtractDrift(gradient[r], information.loadings(), r / k, r % k);
    }
    for (int symbol = 1; symbol <= scan.types; symbol++) {
      Arrays.fill(bySymbol[symbol], 0);
      Vectors.combine(bySymbol[symbol], codes[symbol], byChannel, 0, scan.types, n);
    }
    findOwn(gradient);
  }

  private void convolve(double[][] gradient, int v, double[] filtered) {
    for (int offset = 0; offset < windows.length; offset++) {
      System.arraycopy(filtered, offset + 1, windows[offset], 0, n);
    }
    for (int u = 0; u < scan.types; u++) {
      Arrays.fill(factors, 0);
      for (int i = 0; i < k; i++) {
        double[] entries = gradient[u * k + i];
        for (int j = 0; j < k; j++) {
          factors[i - j + k - 1] += 2 * entries[v * k + j];
        }
      }
      Vectors.combine(byChannel[u], factors, windows, 0, windows.length, n);
    }
  }

  /** Makes up for a row of AX that the convolution gets wrong. */
  private void correct(double[][] gradient, IncrementalInformation information, int t) {
    Arrays.fill(correction, 0);
    information.addCorrection(correction, 2, t);
    for (int lag = Math.max(0, t - n + 1); lag < (scan.prescan ? k : Math.min(k, t + 1)); lag++) {
      for (int u = 0; u < scan.types; u++) {
        byChannel[u][Math.floorMod(t - lag, n)] += Vectors.dot(gradient[u * k + lag], correction, scan.order);
      }
    }
  }

  private void subtractDrift(double[] entries, double[][] loadings, int u, int lag) {
    for (int term = 0; term < scan.terms; term++) {
      factors[term] = Vectors.dot(entries, loadings[term], scan.order);
    }
    Arrays.fill(row, 0);
    Vectors.combine(row, factors, scan.drift, 0, scan.terms, n);
    System.arraycopy(row, lag, shifted, 0, n - lag);
    System.arraycopy(row, 0, shifted, n - lag, lag);
    Vectors.add(byChannel[u], -2, shifted, scan.prescan ? n : n - lag);
  }

  private void findOwn(double[][] gradient) {
    int q = scan.types;
    double[][] sums = new double[q][q];
    double[][] images = new double[q + 1][q];
    double[] squares = new double[q + 1];
    for (int i = 0; i < k; i++) {
      for (int u = 0; u < q; u++) {
        for (int v = 0; v < q; v++) {
          sums[u][v] += (1 + scan.rho * scan.rho) * gradient[u * k + i][v * k + i] - (i == 0 ? 0
              : scan.rho * (gradient[u * k + i][v * k + i - 1] + gradient[u * k + i - 1][v * k + i]));
        }
      }
      for (int a = 0; a <= q && (i == k - 1 || !scan.prescan); a++) {
        Arrays.fill(images[a], 0);
        Vectors.combine(images[a], codes[a], sums, 0, q, q);
        squares[a] = Vectors.dot(images[a], codes[a], q);
        for (int b = 0; b < a; b++) {
          own[i + 1][a][b] = squares[a] + squares[b] - 2 * Vectors.dot(images[a], codes[b], q);
          own[i + 1][b][a] = own[i + 1][a][b];
        }
      }
    }
  }

  /** The number of lags at which a point is inside the scan. */
  int lags(int point) {
    return scan.prescan ? k : Math.min(k, n - point);
  }

  /** The number of points that are inside the scan at every lag. */
  int wholePoints() {
    return scan.prescan ? n : n - k + 1;
  }

  /** The first-order rise of the cost if a point changes from one symbol to another. */
  double rise(int point, int from, int to) {
    return bySymbol[from][point] - bySymbol[to][point] - own[lags(point)][from][to];
  }
}
