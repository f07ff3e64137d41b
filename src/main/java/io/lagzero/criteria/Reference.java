package io.lagzero.criteria;

import io.lagzero.design.Design;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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
    return problem.model().isTernary() ? contrast(design, k) : hrf(design, k);
  }

  /** Further figures of a design, by their names in JSON. */
  public static Map<String, Double> figures(Problem problem, Design design, Score score) {
    return Figures.of(problem, design, score);
  }

  /** For a design whose value is +∞, a sentence that names the type or contrast that it cannot estimate, and why. */
  public static String whySingular(Problem problem, Design design) {
    return Estimability.whySingular(problem, design);
  }

  /**
   * Equation (2.2): X′(I − J/N)X = (N·X′X − X′j j′X) / N, where X marks the symbol 1. The product of two columns counts
   * the rows in which both have a 1. Only the division rounds, so equal matrices are equal to the last bit.
   */
  private static double[][] hrf(Design design, int k) {
    long n = design.length();
    List<BitSet> x = IntStream.range(0, k).mapToObj(lag -> shift(design, lag)).toList();
    long[] sums = x.stream().mapToLong(BitSet::cardinality).toArray();
    double[][] information = new double[k][k];
    for (int i = 0; i < k; i++) {
      for (int j = 0; j <= i; j++) {
        BitSet both = (BitSet) x.get(i).clone();
        both.and(x.get(j));
        information[i][j] = (double) (n * both.cardinality() - sums[i] * sums[j]) / (double) n;
        information[j][i] = information[i][j];
      }
    }
    return information;
  }

  /** Equation (3.2): F′(I − P[j, E])F, with E = (X1 + X2)/2 and F = (X1 − X2)/2. */
  private static double[][] contrast(Design design, int k) {
    if (design.count(0) == 0) {
      return hrf(design, k); // Every column of E is j/2, so P[j, E] = J/N, and that leaves of F what it leaves of X1.
    }
    List<double[]> span = new ArrayList<>();
    span.add(column(design, 0, symbol -> 1));
    List<double[]> f = new ArrayList<>();
    for (int lag = 0; lag < k; lag++) {
      span.add(column(design, lag, symbol -> symbol == 0 ? 0 : 0.5));
      f.add(column(design, lag, symbol -> symbol == 0 ? 0 : symbol == 1 ? 0.5 : -0.5));
    }
    Projection.removeBasis(Projection.extended(List.of(), span), f);
    return ScannerReference.gram(f);
  }

  /** The column U^lag d of X, where d marks the symbol 1 and U shifts by one, cyclically. */
  private static BitSet shift(Design design, int lag) {
    int n = design.length();
    long[] words = new long[(n + Long.SIZE - 1) / Long.SIZE];
    for (int row = 0; row < n; row++) {
      words[row / Long.SIZE] |= (symbolAt(design, row, lag) == 1 ? 1L : 0) << (row % Long.SIZE);
    }
    return BitSet.valueOf(words);
  }

  /** The same column, with a number for each symbol. */
  private static double[] column(Design design, int lag, IntToDoubleFunction code) {
    double[] column = new double[design.length()];
    Arrays.setAll(column, row -> code.applyAsDouble(symbolAt(design, row, lag)));
    return column;
  }

  private static int symbolAt(Design design, int row, int lag) {
    return design.symbol(row < lag ? row - lag + design.length() : row - lag);
  }
}
