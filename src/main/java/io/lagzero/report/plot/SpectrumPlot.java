package io.lagzero.report.plot;

import io.lagzero.experiment.Experiment;
import io.lagzero.report.svg.Chart;
import io.lagzero.report.svg.Pen;
import io.lagzero.report.svg.Plot;
import io.lagzero.report.svg.Series;
import io.lagzero.report.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;

/** The power of regressors by frequency, against the high-pass filter. */
final class SpectrumPlot {
  /** A haemodynamic response passes next to nothing above this many hertz. */
  private static final double HIGHEST = 0.2;
  private static final int BANDS = 50;

  private SpectrumPlot() {}

  static Plot of(Experiment experiment, List<Pen> pens, List<double[]> curves, String caption) {
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < curves.size(); i++) {
      series.add(new Series(new Pen(pens.get(i).label(), pens.get(i).colour(), Pen.Shape.SPECK), Series.Style.LINE,
          shares(curves.get(i), experiment.tr())));
    }
    OptionalDouble period = experiment.analysis().drift().highPass();
    if (period.isPresent()) {
      series.add(new Series(new Pen("filter at " + Words.number(period.getAsDouble(), 4) + " s", Pen.INK,
          Pen.Shape.UPRIGHT), Series.Style.RULE,
          new TreeMap<>(Map.of(1 / period.getAsDouble(), Chart.heights(series).max().orElse(1)))));
    }
    return Plot.of("spectra", "The spectra against the filter", caption + (period.isPresent()
        ? " The filter removes all that lies left of its line." : " The analysis has no high-pass filter."),
        Chart.fitted("frequency, Hz", false, "% of the variance", series, null));
  }

  /** The percent of a curve's variance in each band, by the cosines of which the filter is made. */
  static SortedMap<Double, Double> shares(double[] curve, double tr) {
    int n = curve.length;
    double mean = Arrays.stream(curve).average().orElse(0);
    double total = Arrays.stream(curve).map(value -> (value - mean) * (value - mean)).sum();
    double step = 1 / (2 * n * tr);
    int last = (int) Math.min(n - 1, HIGHEST / step);
    int width = Math.max(1, (last + BANDS - 1) / BANDS);
    double[] cosines = new double[4 * n];
    Arrays.setAll(cosines, i -> Math.cos(Math.PI * i / (2 * n)));
    SortedMap<Double, Double> shares = new TreeMap<>();
    for (int j = 1; j <= last && total > 0; j++) {
      double load = 0;
      for (int i = 0; i < n; i++) {
        load += curve[i] * cosines[j * (2 * i + 1) % cosines.length];
      }
      int first = j - (j - 1) % width;
      shares.merge((first + (width - 1) / 2.0) * step, 100 * load * load * 2 / n / total, Double::sum);
    }
    return shares;
  }
}
