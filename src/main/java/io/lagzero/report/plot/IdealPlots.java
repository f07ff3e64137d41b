package io.lagzero.report.plot;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.report.svg.Chart;
import io.lagzero.report.svg.Pen;
import io.lagzero.report.svg.Plot;
import io.lagzero.report.svg.Series;
import io.lagzero.report.text.ShownDesign;
import io.lagzero.report.text.Words;
import io.lagzero.screen.SignatureSpectrum;
import io.lagzero.theory.Ideals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The autocorrelations and the eigenvalues, each against the ideal. */
public final class IdealPlots {
  /** Beyond so many points, rings would hide each other. */
  private static final int CROWDED = 40;

  private IdealPlots() {}

  public static Plot autocorrelation(ShownDesign shown) {
    Problem problem = shown.problem();
    if (!problem.model().hasSignature() && problem.model().types() > 1) {
      return autocorrelationByType(shown);
    }
    int k = problem.k();
    int last = Math.min(Math.max(k - 1, problem.n() / 2), Math.max(k + 3, k + k / 2));
    IntToDoubleFunction value = problem.model().isTernary() ? s -> s == 2 ? -1 : s : s -> 1 - 2 * s;
    IntToDoubleFunction actual = lag -> correlation(shown.design(), lag, value);
    Signature ideal = nearestIdeal(problem, actual);
    long misses = misses(ideal, actual);
    Series.Style style = k > CROWDED ? Series.Style.MARKS : Series.Style.STEMS;
    List<Series> series = List.of(Series.of(idealPen(k), Series.Style.MARKS, 1, k - 1, ideal::correlation),
        Series.of(new Pen("this design", Pen.BLUE, shape(k)), style, 1, k - 1, actual),
        Series.of(new Pen("lags from K on", Pen.PALE, Pen.Shape.SPECK), style, k, last, actual));
    String caption = "The cyclic autocorrelation of the sequence, coded as ±1. " + (k == 1 ? "With K = 1 no lag counts."
        : "Only lags below K count, and it equals the ideal at " + (misses == 0 ? "all" : (k - 1 - misses) + " of the")
            + " " + (k - 1) + ".")
        + (!problem.model().allowsTheorems() ? " That ideal is for white noise; this model can favour other values."
            : problem.allowsTheorems() ? "" : " That ideal is for the paper's criteria; this one can favour others.");
    return Plot.of("autocorrelation", "Autocorrelation by lag", caption,
        Chart.fitted("lag", true, "autocorrelation", series, chance(Math.sqrt(problem.n()))));
  }

  private static Plot autocorrelationByType(ShownDesign shown) {
    int n = shown.problem().n();
    int k = shown.problem().k();
    List<Series> series = new ArrayList<>(List.of(Series.of(
        new Pen("ideal in white noise", Pen.GREY, idealPen(k).shape()), Series.Style.MARKS, 1, k - 1, lag -> 0)));
    IntStream.rangeClosed(1, shown.problem().model().types()).forEach(type -> {
      double share = (double) shown.design().count(type) / n;
      IntToDoubleFunction centred = symbol -> symbol == type ? 1 - share : -share;
      series.add(Series.of(Pen.numbered(shown.typeName(type), type - 1), Series.Style.LINE, 1, Math.max(1, k - 1),
          lag -> correlation(shown.design(), lag, centred) / (share - share * share) / n));
    });
    return Plot.of("autocorrelation", "Autocorrelation by lag", "The cyclic autocorrelation of each type's events. "
        + "Under white noise the ideal is zero at every lag below K; other noise can favour other values.",
        Chart.fitted("lag", true, "correlation", series, chance(1 / Math.sqrt(n))));
  }

  /** One standard deviation of a random sequence's autocorrelation, which gives the plot a scale. */
  private static Chart.Band chance(double deviation) {
    return new Chart.Band(new Pen("usual if random", "#edf1f5", Pen.Shape.SWATCH), -deviation, deviation);
  }

  public static Plot eigenvalues(ShownDesign shown) {
    Problem problem = shown.problem();
    double[] values = shown.scored().score().spectrum().eigenvalues();
    List<Series> series = new ArrayList<>();
    if (problem.allowsTheorems()) {
      Signature ideal = nearestIdeal(problem, problem.model().signature(shown.design(), problem.k())::correlation);
      double[] best = SignatureSpectrum.of(ideal).eigenvalues();
      series.add(Series.of(idealPen(values.length), Series.Style.MARKS, 1, best.length, i -> best[i - 1]));
    }
    series.add(Series.of(new Pen("this design", Pen.BLUE, shape(values.length)), Series.Style.MARKS, 1, values.length,
        i -> values[i - 1]));
    String least = Words.number(values[0], 4);
    String most = Words.number(values[values.length - 1], 4);
    return Plot.of("eigenvalues", "The eigenvalues", "The information in each principal direction "
        + (least.equals(most) ? "is " + least : "runs from " + least + " to " + most) + ". High and even is good, "
        + (values[0] == 0 ? "and each zero is a combination that cannot be estimated."
            : "since the least one marks the combination that is estimated worst."),
        Chart.fitted("rank", true, "eigenvalue", series, null));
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
