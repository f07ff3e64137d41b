package io.lagzero.criteria;

import io.lagzero.design.Design;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;

/**
 * Information matrices straight from their definitions, and scores from their eigenvalues. Every fast path is checked
 * against this code, and none shares arithmetic with it. Equation numbers are those of Cheng and Kao (2015).
 */
public final class Reference {
  private Reference() {}

  /** Scores a design. */
  public static Score score(Problem problem, Design design) {
    Score estimation = Score.of(Spectrum.ofMatrix(information(problem, design), problem.n()), problem.criterion());
    ScannerModel model = problem.model().asScanner();
    if (model.detection() > 0) {
      double[][] amplitudes = new ScannerReference(model, design, problem.k()).information(true);
      double detection = problem.criterion().value(Spectrum.ofMatrix(amplitudes, problem.n()));
      double value = StrictMath.pow(estimation.value(), 1 - model.detection())
          * StrictMath.pow(detection, model.detection());
      return new Score(estimation.spectrum(), value, Rank.of(value, 0));
    }
    return estimation;
  }

  /** The information matrix whose eigenvalues the criteria take, on the 0/1 scale. */
  public static double[][] information(Problem problem, Design design) {
    problem.check(design);
    int k = problem.k();
    if (!problem.model().hasSignature()) {
      return new ScannerReference(problem.model().asScanner(), design, k).information(false);
    }
    return (problem.model().isTernary() ? contrast(design, k) : hrf(design, k)).toArray2();
  }

  /** Further figures of a design, by their names in JSON. */
  public static Map<String, Double> figures(Problem problem, Design design, Score score) {
    return Figures.of(problem, design, score);
  }

  /** For a design whose value is +∞, a sentence that names the type or contrast that it cannot estimate, and why. */
  public static String whySingular(Problem problem, Design design) {
    return Estimability.whySingular(problem, design);
  }

  /** Equation (2.2): X′(I − J/N)X. */
  private static SimpleMatrix hrf(Design design, int k) {
    return centredGram(shifts(design, 1, k));
  }

  /** Equation (3.2): F′(I − P[j, E])F, with E = (X1 + X2)/2 and F = (X1 − X2)/2. */
  private static SimpleMatrix contrast(Design design, int k) {
    SimpleMatrix x1 = shifts(design, 1, k);
    SimpleMatrix x2 = shifts(design, 2, k);
    SimpleMatrix e = x1.plus(x2).divide(2);
    SimpleMatrix f = x1.minus(x2).divide(2);
    if (design.count(0) == 0) {
      return centredGram(f); // Every column of E is j/2, so P[j, E] = J/N.
    }
    SimpleMatrix residual = Projection.residual(SimpleMatrix.ones(design.length(), 1).concatColumns(e), f);
    return residual.transpose().mult(residual);
  }

  /** X = [d, Ud, …, U^(K−1) d], where d marks the time points of one type and U shifts by one, cyclically. */
  static SimpleMatrix shifts(Design design, int type, int k) {
    int n = design.length();
    SimpleMatrix x = new SimpleMatrix(n, k);
    for (int row = 0; row < n; row++) {
      for (int column = 0; column < k; column++) {
        x.set(row, column, design.symbol(Math.floorMod(row - column, n)) == type ? 1 : 0);
      }
    }
    return x;
  }

  /** X′(I − J/N)X = (N·X′X − X′j j′X) / N. Only the division rounds, so equal matrices are equal to the last bit. */
  private static SimpleMatrix centredGram(SimpleMatrix x) {
    int n = x.getNumRows();
    SimpleMatrix transposed = x.transpose();
    SimpleMatrix sums = transposed.mult(SimpleMatrix.ones(n, 1));
    return transposed.mult(x).scale(n).minus(sums.mult(sums.transpose())).divide(n);
  }
}
