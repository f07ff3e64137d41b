package io.lagzero.criteria;

import io.lagzero.design.Design;
import io.lagzero.numeric.BoundedCache;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The scanner model from its definition, X′W′(I − P[WS])WX. Matrices are arrays of their columns. */
final class ScannerReference {
  private record Fit(Noise noise, Drift drift, int n, double tr) {}

  /** A basis of dozens of cosines costs more than a score. A problem needs two: its drift's, and the intercept's. */
  private static final BoundedCache<Fit, List<double[]>> BASES = new BoundedCache<>(2);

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
    List<double[]> nuisance = new ArrayList<>();
    List<double[]> wanted = new ArrayList<>();
    for (int channel = 0; channel < model.types(); channel++) {
      int each = channel;
      (channel < coding.nuisance() ? nuisance : wanted).addAll(columns(symbol -> coding.code(each, symbol), canonical));
    }
    Projection.removeBasis(Projection.extended(basis(model.baseline()), nuisance), wanted);
    return gram(wanted);
  }

  /** The whitened columns of one type, less their projection on a drift. */
  List<double[]> residuals(int type, boolean canonical, Drift drift) {
    List<double[]> columns = columns(symbol -> symbol == type ? 1 : 0, canonical);
    Projection.removeBasis(basis(drift), columns);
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
      columns.add(model.noise().whiten(column));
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

  /** An orthonormal basis of WS, where S holds the columns of a drift. It is shared, and must not be changed. */
  private List<double[]> basis(Drift drift) {
    return BASES.get(new Fit(model.noise(), drift, n, model.tr()),
        fit -> fit.noise().whitenedBasis(drift, n, fit.tr()));
  }

  static double[][] gram(List<double[]> columns) {
    double[][] gram = new double[columns.size()][columns.size()];
    for (int i = 0; i < gram.length; i++) {
      Projection.dots(columns.get(i), columns.subList(0, i + 1), gram[i]);
      for (int j = 0; j < i; j++) {
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }
}
