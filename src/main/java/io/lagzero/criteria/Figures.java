package io.lagzero.criteria;

import io.lagzero.design.Design;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What is reported of a design beside its criteria: the scales of other tools, detection, collinearity and order. */
final class Figures {
  /** This share of the trace on the diagonal lets a singular matrix be inverted, and moves no printed digit. */
  private static final double RIDGE = 1e-14;
  /** A greater inflation comes from the ridge: the column is a combination of the others. */
  private static final double COLLINEAR = 1e7;

  private Figures() {}

  static Map<String, Double> of(Problem problem, Design design, Score score) {
    Map<String, Double> figures = new LinkedHashMap<>();
    ScannerModel model = ScannerModel.of(problem.model());
    double phiA = score.phiA();
    int rows = problem.k() * (model.contrasts().isEmpty() ? model.types() : model.contrasts().size());
    if (model.detection() > 0) {
      figures.put("objective", score.value());
    }
    figures.put("optseq2_eff", 1 / (rows * phiA * (1 - model.rho() * model.rho())));
    figures.put("neurodesign_fe", 1 / phiA);
    if (!problem.model().hasSignature()) {
      ScannerReference reference = new ScannerReference(model, design, problem.k());
      figures.put("detection_power", 1 / Spectrum.ofMatrix(reference.information(true), problem.n()).phi(1));
      inflation(model, reference, false, figures);
      inflation(model, reference, true, figures);
    } else {
      // Every column is a shift of the first, so all have one variance beside the intercept alone.
      figures.put(model.types() == 1 ? "vif_1" : "vif_contrast",
          Double.isFinite(phiA) ? phiA * centredSquare(design, model.types()) : phiA);
    }
    if (model.types() > 1) {
      figures.put("counterbalance", counterbalance(design, model.types()));
    }
    return figures;
  }

  /** The sum of squares about its mean of a circulant model's regressor: X for one type, and (X1 − X2)/2 for two. */
  private static double centredSquare(Design design, int types) {
    double sum = design.count(1) - (types == 1 ? 0 : design.count(2));
    double events = design.length() - design.count(0);
    return (events - sum * sum / design.length()) / (types == 1 ? 1 : 4);
  }

  /** For each type, the mean of its columns' variances in the whole model over those beside the intercept alone. */
  private static void inflation(
      ScannerModel model, ScannerReference reference, boolean canonical, Map<String, Double> figures) {
    List<double[]> columns = new ArrayList<>();
    for (int type = 1; type <= model.types(); type++) {
      columns.addAll(reference.residuals(type, canonical, model.baseline()));
    }
    DMatrixRMaj inverse = new DMatrixRMaj(ScannerReference.gram(columns));
    double ridge = RIDGE * (1 + CommonOps_DDRM.trace(inverse));
    for (int i = 0; i < columns.size(); i++) {
      inverse.add(i, i, ridge);
    }
    boolean inverted = CommonOps_DDRM.invert(inverse);
    int at = 0;
    for (int type = 1; type <= model.types(); type++) {
      List<double[]> alone = reference.residuals(type, canonical,
          model.baseline().hasIntercept() ? Drift.INTERCEPT : Drift.NONE);
      double sum = 0;
      for (double[] column : alone) {
        double length = Projection.dot(column, column);
        double factor = Math.abs(length * inverse.get(at, at));
        sum += inverted && length > COLLINEAR * ridge && factor < COLLINEAR ? factor : Double.POSITIVE_INFINITY;
        at++;
      }
      figures.put((canonical ? "detection_vif_" : "vif_") + type, sum / alone.size());
    }
  }

  /**
   * The first-order counterbalancing error as optseq2 defines it: over the ordered pairs of types, the mean relative
   * distance of P(j follows i) from the share of j. Rests are skipped, and so are types that do not occur.
   */
  private static double counterbalance(Design design, int types) {
    int[][] follows = new int[types + 1][types + 1];
    int[] counts = new int[types + 1];
    int previous = 0;
    for (int t = 0; t < design.length(); t++) {
      int symbol = design.symbol(t);
      counts[symbol]++;
      if (symbol != 0) {
        follows[previous][symbol]++;
        previous = symbol;
      }
    }
    double events = design.length() - counts[0];
    double sum = 0;
    int pairs = 0;
    for (int i = 1; i <= types; i++) {
      for (int j = 1; j <= types; j++) {
        if (counts[i] > 0 && counts[j] > 0) {
          sum += Math.abs(follows[i][j] * events / counts[i] / counts[j] - 1);
          pairs++;
        }
      }
    }
    return pairs == 0 ? Double.POSITIVE_INFINITY : sum / pairs;
  }
}
