package io.lagzero.report.svg;

import io.lagzero.report.text.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Series over two axes, with a legend.
 *
 * @param x the axis across
 * @param y the axis upward
 * @param series what is drawn, the last on top
 * @param band a stripe behind them
 */
public record Chart(Axis x, Axis y, List<Series> series, @Nullable Band band) implements Plot.Drawing {
  private static final double HEADROOM = 1.08;
  private static final int LEFT = 68;
  private static final int RIGHT = 14;
  private static final double LONE_PITCH = 12;

  /** The heights between two values, shaded in a pen's colour. */
  public record Band(Pen pen, double from, double to) {}

  public Chart(Axis x, Axis y, List<Series> series) {
    this(x, y, series, null);
  }

  /** A chart whose axes fit the series and show the height zero. */
  public static Chart fitted(String across, boolean whole, String upward, List<Series> series, @Nullable Band band) {
    DoubleSummaryStatistics places = series.stream().flatMap(each -> each.points().keySet().stream())
        .mapToDouble(Double::doubleValue).summaryStatistics();
    DoubleSummaryStatistics heights = DoubleStream.concat(
        band == null ? DoubleStream.of(0) : DoubleStream.of(0, band.from(), band.to()), heights(series))
        .summaryStatistics();
    boolean empty = places.getCount() == 0;
    return new Chart(Axis.around(across, empty ? 0 : places.getMin(), empty ? 1 : places.getMax(), whole, ""),
        Axis.around(upward, heights.getMin(), heights.getMax() * HEADROOM, false, ""), series, band);
  }

  public static DoubleStream heights(List<Series> series) {
    return series.stream().flatMap(each -> each.points().values().stream()).mapToDouble(Double::doubleValue);
  }

  /** The points as a table, with one column for each series. */
  List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of(x.title()), series.stream().map(each -> each.pen().label())).toList());
    series.stream().flatMap(each -> each.points().keySet().stream()).distinct().sorted().forEach(place -> rows.add(
        Stream.concat(Stream.of(place), series.stream().map(each -> each.points().getOrDefault(place, Double.NaN)))
            .map(value -> Words.number(value, 6)).toList()));
    return rows;
  }

  @Override
  public int draw(Canvas canvas) {
    int right = canvas.width() - RIGHT;
    DoubleUnaryOperator across = value -> LEFT + (right - LEFT) * x.share(value);
    List<Series> drawn = series.stream().filter(each -> !each.points().isEmpty())
        .map(each -> new Series(each.pen().spaced(pitch(each, across)), each.style(), each.points())).toList();
    int top = canvas.legend(Stream.concat(drawn.stream().map(Series::pen), Stream.ofNullable(band).map(Band::pen))
        .toList());
    int bottom = top + Math.max(210, canvas.width() / 3);
    DoubleUnaryOperator down = value -> bottom - (bottom - top) * y.share(value);
    if (band != null) {
      double upper = down.applyAsDouble(band.to());
      canvas.box(LEFT, upper, right - LEFT, down.applyAsDouble(band.from()) - upper, band.pen().colour());
    }
    y.ticks().forEach((value, label) -> {
      canvas.line(LEFT, down.applyAsDouble(value), right, down.applyAsDouble(value), value == 0 ? Pen.GREY : Pen.FAINT);
      canvas.label(label, LEFT - 6, down.applyAsDouble(value) + 4, "end");
    });
    int end = x.drawAcross(canvas, LEFT, right, bottom);
    canvas.body().element("text", y.title(), "text-anchor", "middle",
        "transform", "translate(12 " + (top + bottom) / 2 + ") rotate(-90)");
    drawn.forEach(each -> draw(canvas, each, across, down));
    return end;
  }

  /** The mean distance between a series' marks. A single mark has all the room that it needs. */
  private static double pitch(Series series, DoubleUnaryOperator across) {
    double span = across.applyAsDouble(series.points().lastKey()) - across.applyAsDouble(series.points().firstKey());
    return series.points().size() == 1 ? LONE_PITCH : span / (series.points().size() - 1);
  }

  private static void draw(Canvas canvas, Series series, DoubleUnaryOperator across, DoubleUnaryOperator down) {
    Pen pen = series.pen();
    StringBuilder marks = new StringBuilder();
    StringBuilder strokes = new StringBuilder();
    String zero = Markup.coordinate(down.applyAsDouble(0));
    series.points().forEach((place, height) -> {
      double x = across.applyAsDouble(place);
      double y = down.applyAsDouble(height);
      marks.append(pen.at(x, y));
      boolean joined = series.style() == Series.Style.LINE;
      strokes.append(joined && !strokes.isEmpty() ? "L" : "M").append(Markup.coordinate(x)).append(' ')
          .append(Markup.coordinate(y)).append(joined ? "" : "V" + zero);
    });
    boolean bars = series.style() == Series.Style.BARS;
    if (series.style() != Series.Style.MARKS) {
      canvas.body().empty("path", "d", strokes, "fill", "none", "stroke", pen.colour(), "stroke-linejoin", "round",
          "stroke-width",
          bars ? Math.max(1, 0.88 * pitch(series, across)) : series.style() == Series.Style.RULE ? 2.5 : 1.5);
    }
    if (!bars) {
      pen.draw(canvas.body(), marks.toString());
    }
  }
}
