package io.lagzero.report.svg;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * Points that are drawn alike.
 *
 * @param pen their marks
 * @param style what is drawn beside the marks
 * @param points the height at each place; those that are not finite are left out
 */
public record Series(Pen pen, Style style, SortedMap<Double, Double> points) {
  /** What is drawn beside the marks. */
  public enum Style { MARKS, LINE, STEMS, BARS, RULE }

  public Series {
    points = new TreeMap<>(points);
    points.values().removeIf(height -> !Double.isFinite(height));
  }

  /** The points of a function at the whole numbers of a closed range. */
  public static Series of(Pen pen, Style style, int first, int last, IntToDoubleFunction height) {
    SortedMap<Double, Double> points = new TreeMap<>();
    for (int x = first; x <= last; x++) {
      points.put((double) x, height.applyAsDouble(x));
    }
    return new Series(pen, style, points);
  }
}
