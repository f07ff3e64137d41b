package io.lagzero.report.plot;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Noise;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.engine.WorkerPool;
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
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The design beside random ones: under its own model, and under other noise and drift. */
public final class RandomPlots {
  private static final int MOST = 1000;
  private static final int MOST_PER_CONDITION = 100;
  private static final int FEWEST = 3;
  /** Multiplications to spend on a plot. A count, unlike a time, gives the same page on every machine. */
  private static final double EFFORT = 3e9;
  private static final int BINS = 32;
  private static final double[] RHOS = {0, 0.15, 0.3, 0.45, 0.6};
  private static final double[] DRIFTS = {0, 1, 2, 3, 4};
  private static final double[] CUT_OFFS = {64, 96, 128, 192, 256};

  private final Problem problem;
  private final Design design;
  private final ScannerModel model;
  private final LongFunction<Design> random;
  private final double value;
  /** The values of random designs in the design's own problem, the best first. */
  private final double[] rivals;
  /** Whether a ratio of values is an efficiency. Under other criteria a value may be zero or negative. */
  private final boolean hasEfficiency;
  /** The criterion by which efficiency is plotted, and the design's value by it, which counts as 100%. */
  private final Criterion scale;
  private final double fullValue;

  /** The design must not be singular. */
  public RandomPlots(ShownDesign shown, long seed) {
    problem = shown.problem();
    design = shown.design();
    model = problem.model().asScanner();
    random = Sampler.of(problem, seed);
    value = shown.scored().score().value();
    rivals = randomValues(problem, affordable(MOST, cost(problem.model())));
    hasEfficiency = problem.criterion().allows().isPhi() || problem.criterion().allows().byTraces();
    scale = hasEfficiency ? problem.criterion() : Criterion.A;
    fullValue = hasEfficiency ? value : Reference.score(problem.withCriterion(scale), design).value();
  }

  /** Whether three in four random designs are better than this one, and their median by more than 1%. */
  public boolean mostAreBetter() {
    return rivals[rivals.length - 1 - rivals.length / 4] < value && median(rivals) < value - Math.abs(value) / 101;
  }

  /** The histogram of random designs' efficiency relative to this one's, or else of their values. */
  public Plot histogram() {
    long worse = Arrays.stream(rivals).filter(rival -> rival > value + 1e-9 * Math.abs(value)).count();
    String caption = "This design beats "
        + (worse == rivals.length ? "all" : worse == 0 ? "none of" : String.format(Locale.ROOT, "%,d of", worse))
        + " " + Words.count(rivals.length, "random design")
        + (problem.constraints().isNone() ? ". " : " that obey the constraints. ");
    if (!hasEfficiency) {
      return histogram(rivals, value, "value (less is better)", "", caption + "Their median has the value "
          + Words.number(median(rivals), 6) + ", and their best " + Words.number(rivals[0], 6) + ".");
    }
    double[] shares = Arrays.stream(rivals).map(this::efficiency).toArray();
    return histogram(shares, 100, "efficiency relative to this design", "%", caption + "Their median reaches "
        + Words.number(median(shares), 4) + "% of its efficiency, and their best " + Words.number(shares[0], 4) + "%.");
  }

  private static Plot histogram(double[] places, double own, String across, String unit, String caption) {
    double[] finite = Arrays.stream(places).filter(Double::isFinite).toArray();
    double least = Arrays.stream(finite).reduce(own, Math::min);
    double span = Arrays.stream(finite).reduce(own, Math::max) - least;
    double width = Math.max(span, own == 0 ? 1e-9 : Math.abs(own) / 1000) / BINS;
    int[] counts = new int[BINS];
    Arrays.stream(finite).forEach(place -> counts[Math.min(BINS - 1, (int) ((place - least) / width))]++);
    SortedMap<Double, Double> bars = new TreeMap<>();
    IntStream.range(0, BINS).forEach(bin -> bars.put(least + (bin + 0.5) * width, (double) counts[bin]));
    double tallest = Math.max(1, Collections.max(bars.values()));
    List<Series> series = List.of(
        new Series(new Pen("random designs", Pen.PALE, Pen.Shape.SWATCH), Series.Style.BARS, bars),
        new Series(new Pen("this design", Pen.BLUE, Pen.Shape.DOT), Series.Style.RULE,
            new TreeMap<>(Collections.singletonMap(own, tallest))));
    return Plot.of("random", "Among random designs", caption,
        new Chart(Axis.around(across, least, least + BINS * width, false, unit),
            Axis.around("designs", 0, tallest, true, "").cut(0, 1.05 * tallest), series));
  }

  /** Efficiency under other coefficients of the noise. */
  public Plot noise() {
    Chart chart = compare("AR(1) coefficient ρ", false, RHOS, model.rho(),
        rho -> vary(new Noise(rho), model.baseline(), model.prescan()));
    return Plot.of("noise", "Under AR(1) noise", quantity() + " at equal innovation variance, as a share of this "
        + "design's own at ρ = " + Words.number(model.rho(), 6) + ". "
        + standing(chart, "ρ\u00a0=\u00a0%s", model.rho() == 0.3 ? 0.6 : 0.3), chart);
  }

  /** Efficiency under other drift of the model's kind. */
  public Plot drift() {
    OptionalDouble highPass = model.baseline().highPass();
    return highPass.isPresent() ? highPass(highPass.getAsDouble()) : polynomial();
  }

  private Plot highPass(double own) {
    Chart chart = compare("high-pass cut-off in seconds", false, CUT_OFFS, own,
        seconds -> vary(model.noise(), new Drift.Cosine(seconds), model.prescan()));
    return Plot.of("drift", "Under drift", quantity() + " under other high-pass filters, as a share of this design's "
        + "own at " + Words.number(own, 6) + " s. " + standing(chart, "a cut-off of %s s", own == 64 ? 128 : 64),
        chart);
  }

  private Plot polynomial() {
    Chart chart = compare("degree of the drift", true, DRIFTS, Math.max(0, model.drift()),
        degree -> vary(model.noise(), Drift.ofDegree((int) degree), model.prescan()));
    List<Series> series = new ArrayList<>(chart.series());
    if (model.prescan()) {
      series.add(Series.of(new Pen("without pre-scan", Pen.RED, Pen.Shape.CROSS), Series.Style.LINE, 0,
          DRIFTS.length - 1,
          degree -> vary(model.noise(), Drift.ofDegree(degree), false).map(this::ownEfficiency).orElse(Double.NaN)));
    }
    return Plot.of("drift", "Under drift", quantity() + " when polynomial drift is fitted too, as a share of this "
        + "design's own under its model. " + standing(chart, "degree %s", model.drift() == 2 ? 4 : 2),
        fitted(chart.x().title(), true, series));
  }

  private String quantity() {
    return hasEfficiency ? "Efficiency" : "Efficiency by criterion " + scale.label();
  }

  /** The design and random ones under each condition: the usual ones, and the model's own. */
  private Chart compare(String across, boolean whole, double[] usual, double own,
      DoubleFunction<Optional<Problem>> condition) {
    int count = affordable(MOST_PER_CONDITION, 4 * usual.length * cost(model));
    SortedMap<Double, Double> mine = new TreeMap<>();
    SortedMap<Double, Double> best = new TreeMap<>();
    SortedMap<Double, Double> middle = new TreeMap<>();
    DoubleStream.concat(Arrays.stream(usual), DoubleStream.of(own)).distinct()
        .forEach(place -> condition.apply(place).ifPresent(varied -> {
          mine.put(place, ownEfficiency(varied));
          if (count > FEWEST) {
            double[] shares = Arrays.stream(randomValues(varied, count)).map(this::efficiency).toArray();
            best.put(place, shares[0]);
            middle.put(place, median(shares));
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

  private static String standing(Chart chart, String placeFormat, double place) {
    Double best = chart.series().get(1).points().get(place);
    Double mine = chart.series().get(2).points().get(place);
    return mine == null ? "" : "At " + placeFormat.formatted(Words.number(place, 6)) + " it has "
        + Words.number(mine, 4) + "%"
        + (best == null ? "." : ", and the best of the random designs " + Words.number(best, 4) + "%.");
  }

  /** The problem under other conditions, unless N is too small or too large for them. */
  private Optional<Problem> vary(Noise noise, Drift drift, boolean prescan) {
    try {
      return Optional.of(new Problem(problem.n(), problem.k(),
          new ScannerModel(model.types(), noise, drift, prescan, model.contrasts(), model.tr(), model.detection()),
          scale));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  private double ownEfficiency(Problem under) {
    return efficiency(Reference.score(under, design).value());
  }

  private double efficiency(double other) {
    return 100 * fullValue / other;
  }

  private double[] randomValues(Problem under, int count) {
    double[] values = new double[count];
    WorkerPool.forEach(count, Runtime.getRuntime().availableProcessors(), index -> {
      Design each = random.apply(index);
      values[index] = isQuick(under.model())
          ? under.criterion().value(SignatureSpectrum.of(under.model().signature(each, under.k())))
          : Reference.score(under, each).value();
    });
    Arrays.sort(values);
    return values;
  }

  /** Whether the signature of every design gives its spectrum. */
  private static boolean isQuick(Model under) {
    return under.hasSignature() && !under.isTernary();
  }

  /** The multiplications that one random design's value takes. */
  private double cost(Model under) {
    double columns = problem.k() * under.types();
    int cosines = model.baseline().highPass().isPresent() ? model.baseline().terms(problem.n(), model.tr()) : 0;
    return (problem.n() * (isQuick(under) ? 4 : columns + 4 * cosines) + 4 * columns * columns) * columns;
  }

  private static int affordable(int most, double cost) {
    return (int) Math.max(FEWEST, Math.min(most, EFFORT / cost));
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
