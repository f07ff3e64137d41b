package io.lagzero.search.scanner;

import io.lagzero.screen.scanner.Rows;
import io.lagzero.screen.scanner.Scan;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The first-order effect on the guide of every change of one point, from one gradient. Only the drift's small share of
 * the term δδ′ ⊗ E′ÃE is left out.
 */
final class Slopes {
  private final Scan scan;
  private final int n;
  private final int k;
  /** The fall of the guide for a unit of a channel at a point. */
  private final double[][] byChannel;
  /** The same by symbol. */
  private final double[][] bySymbol;
  /** The fall from δδ′ ⊗ E′AE, by the number of lags inside the scan and the two symbols. */
  private final double[][][] own;
  private final double[][] codes;
  private final double[] row;
  private final double[] shifted;

  Slopes(Scan scan) {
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
  }

  /** Takes a new gradient, unless told to stop on the way. */
  void update(double[][] gradient, double[][] residuals, BooleanSupplier stop) {
    for (int u = 0; u < scan.types && !stop.getAsBoolean(); u++) {
      Arrays.fill(byChannel[u], 0);
      for (int lag = 0; lag < k; lag++) {
        Arrays.fill(row, 0);
        Rows.combine(row, gradient[u * k + lag], residuals, 0, scan.order, n);
        System.arraycopy(row, lag, shifted, 0, n - lag);
        if (scan.prescan) {
          System.arraycopy(row, 0, shifted, n - lag, lag);
        }
        Rows.add(byChannel[u], 2, shifted, scan.prescan ? n : n - lag);
      }
    }
    for (int symbol = 1; symbol <= scan.types; symbol++) {
      Arrays.fill(bySymbol[symbol], 0);
      Rows.combine(bySymbol[symbol], codes[symbol], byChannel, 0, scan.types, n);
    }
    findOwn(gradient);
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
        Rows.combine(images[a], codes[a], sums, 0, q, q);
        squares[a] = Rows.dot(images[a], codes[a], q);
        for (int b = 0; b < a; b++) {
          own[i + 1][a][b] = squares[a] + squares[b] - 2 * Rows.dot(images[a], codes[b], q);
          own[i + 1][b][a] = own[i + 1][a][b];
        }
      }
    }
  }

  /** The number of lags at which a point is inside the scan. */
  int lags(int point) {
    return scan.prescan ? k : Math.min(k, n - point);
  }

  /** The first-order rise of the guide if a point changes from one symbol to another. */
  double rise(int point, int from, int to) {
    return bySymbol[from][point] - bySymbol[to][point] - own[lags(point)][from][to];
  }
}
