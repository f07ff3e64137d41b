package io.lagzero.criteria;

import io.lagzero.design.Design;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The scanner model from its definition, X′W′(I − P[WS])WX. Matrices are arrays of their columns. */
final class ScannerReference {
  private final ScannerModel model;
  private final Design design;
  private final int n;
  private final int k;

  ScannerReference(ScannerModel model, Design design, int k) {
    this.model = model;
    this.design = design;
    this.n = design.length();
    this.k = k;
  }

  /** The information on the contrasts: of the K heights, or of the amplitudes of the canonical HRF. */
  double[][] information(boolean canonical) {
    Coding coding = Coding.of(model);
    List<double[]> nuisance = drift(model.drift());
    List<double[]> wanted = new ArrayList<>();
    for (int channel = 0; channel < model.types(); channel++) {
      int each = channel;
      (channel < coding.nuisance() ? nuisance : wanted).addAll(columns(symbol -> coding.code(each, symbol), canonical));
    }
    Projection.removeSpan(nuisance, wanted);
    return gram(wanted);
  }

  /** The whitened columns of one type, less their projection on the drift polynomials up to a degree. */
  List<double[]> residuals(int type, boolean canonical, int degree) {
    List<double[]> columns = columns(symbol -> symbol == type ? 1 : 0, canonical);
    Projection.removeSpan(drift(degree), columns);
    return columns;
  }

  /** WX for the K shifts X of the coded design, or WXh for the canonical HRF h. */
  private List<double[]> columns(IntToDoubleFunction code, boolean canonical) {
    List<double[]> columns = new ArrayList<>();
    for (int lag = 0; lag < k; lag++) {
      double[] column = new double[n];
      for (int t = model.prescan() ? 0 : lag; t < n; t++) {
        column[t] = code.applyAsDouble(design.symbol(t < lag ? t - lag + n : t - lag));
      }
      columns.add(whiten(column));
    }
    if (!canonical) {
      return columns;
    }
    double[] heights = model.canonicalHrf(k);
    double[] response = new double[n];
    for (int lag = 0; lag < k; lag++) {
      for (int t = 0; t < n; t++) {
        response[t] += heights[lag] * columns.get(lag)[t];
      }
    }
    return List.of(response);
  }

  /** WS, where S holds the Legendre polynomials on N equally spaced points of [−1, 1], by Bonnet's recursion. */
  private List<double[]> drift(int degree) {
    double[][] legendre = new double[degree + 1][n];
    List<double[]> columns = new ArrayList<>();
    for (int m = 0; m <= degree; m++) {
      for (int t = 0; t < n; t++) {
        double x = 2.0 * t / (n - 1) - 1;
        legendre[m][t] = m == 0 ? 1 : m == 1 ? x
            : ((2 * m - 1) * x * legendre[m - 1][t] - (m - 1) * legendre[m - 2][t]) / m;
      }
      columns.add(whiten(legendre[m]));
    }
    return columns;
  }

  /** W has √(1 − ρ²) in its corner, and then the rows (−ρ, 1). */
  private double[] whiten(double[] column) {
    double rho = model.rho();
    double[] white = new double[n];
    white[0] = Math.sqrt(1 - rho * rho) * column[0];
    for (int t = 1; t < n; t++) {
      white[t] = column[t] - rho * column[t - 1];
    }
    return white;
  }

  static double[][] gram(List<double[]> columns) {
    double[][] gram = new double[columns.size()][columns.size()];
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = Projection.dot(columns.get(i), columns.get(j));
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }
}
