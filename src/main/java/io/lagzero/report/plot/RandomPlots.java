package io.lagzero.report.plot;

import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Noise;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.report.svg.Axis;
import io.lagzero.report.svg.Chart;
import io.lagzero.report.svg.Pen;
import io.lagzero.report.svg.Plot;
import io.lagzero.report.svg.Series;
import io.lagzero.report.text.ShownDesign;
import io.lagzero.report.text.Words;
import io.lagzero.screen.SignatureSpectrum;
import io.lagzero.search.random.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The design beside random ones: under its own model, and under other noise and drift. */
public final class RandomPlots {
  private static final int MOST = 1000;
  private static final int MOST_UNDER_STRESS = 100;
  private static final int FEWEST = 3;
  /** Multiplications to spend on a plot. A count, unlike a time, gives the same page on every machine. */
  private static final double EFFORT = 3e9;
  private static final int BINS = 32;
  private static final double[] RHOS = {0, 0.15, 0.3, 0.45, 0.6};
  private static final double[] DRIFTS = {0, 1, 2, 3, 4};
  private static final double[] CUT_OFFS = {64, 96, 128, 192, 256};

  private final ShownDesign subject;
  private final LongFunction<Design> random;
  private final ScannerModel model;
  /** The efficiencies of random designs under the subject's own model, least first, in per cent of the subject's. */
  private final double[] shares;

  /** The subject must not be singular. */
  public RandomPlots(ShownDesign subject, long seed) {
    Problem problem = subject.problem();
    this.subject = subject;
    this.random = Sampler.of(problem, seed);
    this.model = ScannerModel.of(problem.model());
    this.shares = shares(problem, affordable(MOST, cost(problem.model())));
  }

  /** Whether most random designs are clearly better than the subject. */
  public boolean beatSubject() {
    return shares[shares.length / 4] > 100 && median(shares) > 101;
  }

  /** The histogram of random designs' efficiency relative to the subject's. */
  public Plot histogram() {
    double least = Math.min(100, shares[0]);
    double most = Math.max(100, shares[shares.length - 1]);
    double width = Math.max(most - least, 0.1) / BINS;
    int[] counts = new int[BINS];
    Arrays.stream(shares).forEach(share -> counts[Math.min(BINS - 1, (int) ((share - least) / width))]++);
    SortedMap<Double, Double> bars = new TreeMap<>();
    IntStream.range(0, BINS).forEach(bin -> bars.put(least + (bin + 0.5) * width, (double) counts[bin]));
    double tallest = Collections.max(bars.values());
    List<Series> series = List.of(
        new Series(new Pen("random designs", Pen.PALE, Pen.Shape.SWATCH), Series.Style.BARS, bars),
        Series.of(new Pen("this design", Pen.BLUE, Pen.Shape.DOT), Series.Style.RULE, 100, 100, at -> tallest));
    long worse = Arrays.stream(shares).filter(share -> share < 100 - 1e-7).count();
    String caption = "This design beats "
        + (worse == shares.length ? "all" : worse == 0 ? "none of" : String.format(Locale.ROOT, "%,d of", worse))
        + " " + Words.count(shares.length, "random design")
        + (subject.problem().constraints().isNone() ? "" : " that obey the constraints") + ". Their median reaches "
        + Words.number(median(shares), 4) + "% of its efficiency, and their best "
        + Words.number(shares[shares.length - 1], 4) + "%.";
    return Plot.of("random", "Among random designs", caption,
        new Chart(Axis.around("efficiency relative to this design", least, least + BINS * width, false, "%"),
            Axis.around("designs", 0, tallest, true, "").cut(0, 1.05 * tallest), series));
  }

  public Plot noise() {
    Chart chart =
        stress("AR(1) coefficient ρ", false, RHOS, model.rho(), rho -> vary(rho, model.baseline(), model.prescan()));
    return Plot.of("noise", "Under AR(1) noise", "Efficiency at equal innovation variance, as a share of this design's "
        + "own at ρ = " + Words.number(model.rho(), 6) + ". "
        + standing(chart, "ρ = ", model.rho() == 0.3 ? 0.6 : 0.3), chart);
  }

  public Plot drift() {
    return model.baseline() instanceof Drift.Cosine cosine ? highPass(cosine.seconds()) : polynomial();
  }

  private Plot highPass(double own) {
    Chart chart = stress("high-pass cut-off in seconds", false, CUT_OFFS, own,
        seconds -> vary(model.rho(), new Drift.Cosine(seconds), model.prescan()));
    return Plot.of("drift", "Under drift", "Efficiency under other high-pass filters, as a share of this design's own "
        + "at " + Words.number(own, 6) + " s. " + standing(chart, "a cut-off of ", own == 64 ? 128 : 64), chart);
  }

  private Plot polynomial() {
    Chart chart = stress("degree of the drift", true, DRIFTS, Math.max(0, model.drift()),
        degree -> vary(model.rho(), Drift.ofDegree((int) degree), model.prescan()));
    List<Series> series = new ArrayList<>(chart.series());
    if (model.prescan()) {
      series.add(Series.of(new Pen("without pre-scan", Pen.RED, Pen.Shape.CROSS), Series.Style.LINE, 0,
          DRIFTS.length - 1,
          degree -> vary(model.rho(), Drift.ofDegree(degree), false).map(this::own).orElse(Double.NaN)));
    }
    return Plot.of("drift", "Under drift", "Efficiency when polynomial drift is fitted too, as a share of this "
        + "design's own under its model. " + standing(chart, "degree ", model.drift() == 2 ? 4 : 2),
        fitted(chart.x().title(), true, series));
  }

  private Chart stress(String across, boolean whole, double[] usual, double own,
      DoubleFunction<Optional<Problem>> condition) {
    int count = affordable(MOST_UNDER_STRESS, 4 * usual.length * cost(model));
    SortedMap<Double, Double> mine = new TreeMap<>();
    SortedMap<Double, Double> best = new TreeMap<>();
    SortedMap<Double, Double> middle = new TreeMap<>();
    DoubleStream.concat(Arrays.stream(usual), DoubleStream.of(own)).distinct()
        .forEach(place -> condition.apply(place).ifPresent(problem -> {
          mine.put(place, own(problem));
          if (count > FEWEST) {
            double[] rivals = shares(problem, count);
            best.put(place, rivals[count - 1]);
            middle.put(place, median(rivals));
          }
        }));
    return fitted(across, whole, List.of(
        new Series(new Pen("median random", Pen.PALE, Pen.Shape.SQUARE), Series.Style.LINE, middle),
        new Series(new Pen("best of " + count, Pen.INK, Pen.Shape.TRIANGLE), Series.Style.LINE, best),
        new Series(new Pen("this design", Pen.BLUE, Pen.Shape.DOT), Series.Style.LINE, mine)));
  }

  /** The differences are a few per cent, which an axis from zero would hide. */
  private static Chart fitted(String across, boolean whole, List<Series> series) {
    Chart chart = Chart.fitted(across, whole, "", series, null);
    double[] heights = DoubleStream.concat(DoubleStream.of(99, 100), Chart.heights(series)).sorted().toArray();
    return new Chart(chart.x(), Axis.around("relative efficiency", heights[0], heights[heights.length - 1], false, "%"),
        series);
  }

  private static String standing(Chart chart, String name, double place) {
    Double best = chart.series().get(1).points().get(place);
    Double mine = chart.series().get(2).points().get(place);
    return mine == null ? "" : "At " + name + Words.number(place, 6) + " it has " + Words.number(mine, 4) + "%"
        + (best == null ? "." : ", and the best of the random designs " + Words.number(best, 4) + "%.");
  }

  /** The problem under other conditions, unless N is too small or too large for them. */
  private Optional<Problem> vary(double rho, Drift drift, boolean prescan) {
    Problem problem = subject.problem();
    try {
      return Optional.of(new Problem(problem.n(), problem.k(),
          new ScannerModel(model.types(), new Noise(rho), drift, prescan, model.contrasts(), model.tr(),
              model.detection()),
          problem.criterion()));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  private double own(Problem problem) {
    return 100 * subject.scored().score().value() / Reference.score(problem, subject.design()).value();
  }

  private double[] shares(Problem problem, int count) {
    double value = subject.scored().score().value();
    return IntStream.range(0, count).parallel().mapToDouble(index -> 100 * value / value(problem, random.apply(index)))
        .sorted().toArray();
  }

  private static double value(Problem problem, Design design) {
    return problem.model().equals(Model.HRF)
        ? problem.criterion().value(SignatureSpectrum.of(Signature.ofBinary(design, problem.k())))
        : Reference.score(problem, design).value();
  }

  /** The multiplications that {@link #value} takes. */
  private double cost(Model under) {
    double columns = subject.problem().k() * under.types();
    int n = subject.problem().n();
    int cosines = model.baseline() instanceof Drift.Cosine ? model.baseline().terms(n, model.tr()) : 0;
    return (n * (under.equals(Model.HRF) ? 4 : columns + 4 * cosines) + 4 * columns * columns) * columns;
  }

  private static int affordable(int most, double cost) {
    return (int) Math.max(FEWEST, Math.min(most, EFFORT / cost));
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
