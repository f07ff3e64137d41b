package io.lagzero.report;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.theory.Ideals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The autocorrelations and the eigenvalues, each against the ideal. */
final class IdealPlots {
  /** Beyond so many points, rings would hide each other. */
  private static final int CROWDED = 40;

  private IdealPlots() {}

  static Plot autocorrelation(Subject subject) {
    Problem problem = subject.problem();
    int k = problem.k();
    int last = Math.min(Math.max(k - 1, problem.n() / 2), Math.max(k + 3, k + k / 2));
    Design design = subject.design();
    List<Series> series = new ArrayList<>();
    String caption;
    if (problem.model() instanceof ScannerModel && problem.model().types() > 1) {
      series.add(Series.of(idealPen(k), Series.Style.MARKS, 1, k - 1, lag -> 0));
      for (int type = 1; type <= problem.model().types(); type++) {
        int symbol = type;
        double share = (double) design.count(type) / problem.n();
        series.add(Series.of(Pen.numbered(subject.typeName(type), type - 1), Series.Style.LINE, 1, Math.max(1, k - 1),
            lag -> correlation(design, lag, each -> each == symbol ? 1 - share : -share) / (share - share * share)
                / problem.n()));
      }
      return Plot.of("autocorrelation", "Autocorrelation by lag", "The cyclic autocorrelation of each type's events. "
          + "Under white noise the ideal is zero at every lag below K; other noise can favour other values.",
          Chart.fitted("lag", true, "correlation", "", series));
    }
    IntToDoubleFunction value = problem.model().equals(Model.CONTRAST) ? s -> s == 2 ? -1 : s : s -> 1 - 2 * s;
    IntToDoubleFunction actual = lag -> correlation(design, lag, value);
    Signature ideal = nearestIdeal(problem, actual);
    long misses = misses(ideal, actual);
    series.add(Series.of(idealPen(k), Series.Style.MARKS, 1, k - 1, ideal::correlation));
    series.add(Series.of(new Pen("this design", Pen.BLUE, shape(k)), Series.Style.STEMS, 1, k - 1, actual));
    series.add(Series.of(new Pen("lags that do not count", Pen.GREY, Pen.Shape.SPECK), Series.Style.STEMS, k, last,
        actual));
    caption = "The cyclic autocorrelation of the sequence, coded as ±1. " + (k == 1 ? "With K = 1 no lag counts."
        : "It equals the ideal at " + (k - 1 - misses) + " of the " + Words.count(k - 1, "lag") + " below K.")
        + (Ideals.applies(problem) ? "" : " That ideal is for white noise; this model can favour other values.");
    return Plot.of("autocorrelation", "Autocorrelation by lag", caption,
        Chart.fitted("lag", true, "autocorrelation", "", series));
  }

  static Plot eigenvalues(Subject subject) {
    Problem problem = subject.problem();
    double[] values = subject.scored().score().spectrum().eigenvalues();
    List<Series> series = new ArrayList<>();
    if (Ideals.applies(problem)) {
      Model.Circulant model = problem.model() instanceof Model.Circulant own ? own : Model.Circulant.ONE_TYPE;
      Signature ideal = nearestIdeal(problem, model.signature(subject.design(), problem.k())::correlation);
      double[][] matrix = new double[ideal.k()][ideal.k()];
      for (int i = 0; i < ideal.k(); i++) {
        for (int j = 0; j < ideal.k(); j++) {
          matrix[i][j] = (double) ideal.scaledEntry(Math.abs(i - j)) / (4 * ideal.n());
        }
      }
      double[] best = Spectrum.ofMatrix(matrix, ideal.n()).eigenvalues();
      series.add(Series.of(idealPen(values.length), Series.Style.MARKS, 1, best.length, i -> best[i - 1]));
    }
    series.add(Series.of(new Pen("this design", Pen.BLUE, shape(values.length)), Series.Style.MARKS, 1, values.length,
        i -> values[i - 1]));
    return Plot.of("eigenvalues", "The eigenvalues", "The information in each principal direction runs from "
        + Words.number(values[0], 4) + " to " + Words.number(values[values.length - 1], 4) + ". High and even is good: "
        + "the least one belongs to the combination that is estimated worst.",
        Chart.fitted("rank", true, "eigenvalue", "", series));
  }

  private static Pen.Shape shape(int points) {
    return points > CROWDED ? Pen.Shape.SPECK : Pen.Shape.DOT;
  }

  private static Pen idealPen(int points) {
    return new Pen("ideal", Pen.RED, points > CROWDED ? Pen.Shape.DASH : Pen.Shape.RING);
  }

  /** Of the signatures that would earn a proof, or else of the ideal ones, the one that the design misses least. */
  private static Signature nearestIdeal(Problem problem, IntToDoubleFunction actual) {
    List<Signature> targets = Ideals.targets(problem);
    return Collections.min(targets.isEmpty() ? Ideals.signatures(problem.n(), problem.k()) : targets,
        Comparator.comparingLong(target -> misses(target, actual)));
  }

  private static long misses(Signature ideal, IntToDoubleFunction actual) {
    return IntStream.range(1, ideal.k()).filter(lag -> ideal.correlation(lag) != actual.applyAsDouble(lag)).count();
  }

  private static double correlation(Design design, int lag, IntToDoubleFunction value) {
    int n = design.length();
    return IntStream.range(0, n).mapToDouble(
        i -> value.applyAsDouble(design.symbol(i)) * value.applyAsDouble(design.symbol((i + lag) % n))).sum();
  }
}
