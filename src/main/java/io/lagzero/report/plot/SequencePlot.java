package io.lagzero.report.plot;

import io.lagzero.design.Design;
import io.lagzero.report.svg.Axis;
import io.lagzero.report.svg.Canvas;
import io.lagzero.report.svg.Pen;
import io.lagzero.report.svg.Plot;
import io.lagzero.report.text.ShownDesign;
import io.lagzero.report.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** The sequence over time, wrapped into rows like text. */
public final class SequencePlot {
  private static final int LEFT = 58;
  private static final int RIGHT = 14;
  private static final int MAX_ROWS = 20;
  /** Up to so many rows have their full height. */
  private static final int TALL_ROWS = 8;
  /** The width that a time point would like. */
  private static final int POINT = 5;
  private static final int GAP = 6;

  private SequencePlot() {}

  public static Plot of(ShownDesign shown) {
    Design design = shown.design();
    List<Pen> pens = new ArrayList<>(List.of(new Pen("rest", Pen.FAINT, Pen.Shape.SWATCH)));
    StringJoiner counts = new StringJoiner(", ");
    for (int type = 1; type <= shown.problem().model().types(); type++) {
      pens.add(new Pen(shown.typeName(type), Pen.colour(type - 1), Pen.Shape.SWATCH));
      counts.add(String.format(Locale.ROOT, "%s (%,d)", shown.typeName(type), design.count(type)));
    }
    String caption = String.format(Locale.ROOT, "The time points of %s and rest (%,d).", counts, design.count(0));
    return new Plot("sequence", "The sequence over time", caption, canvas -> draw(canvas, shown, pens), true,
        List.of());
  }

  private static int draw(Canvas canvas, ShownDesign shown, List<Pen> pens) {
    int n = shown.design().length();
    int top = canvas.legend(pens);
    int across = canvas.width() - LEFT - RIGHT;
    int wanted = Math.min(MAX_ROWS, (n * POINT + across - 1) / across);
    int round = n > 2000 ? 100 : 10;
    int perRow = wanted == 1 ? n : (n + round * wanted - 1) / (round * wanted) * round;
    int rows = (n + perRow - 1) / perRow;
    int bar = rows > TALL_ROWS ? 14 : 28;
    BigDecimal tr = shown.tr();
    double unit = tr == null ? 1 : tr.doubleValue();
    String suffix = tr == null ? "" : " s";
    for (int row = 0; row < rows && rows > 1; row++) {
      canvas.label(Words.number(row * perRow * unit, 5) + suffix, LEFT - 6, top + row * (bar + GAP) + bar / 2.0 + 4,
          "end");
    }
    canvas.body()
        .open("g", "transform", "translate(" + LEFT + " " + top + ") scale(" + (double) across / perRow + " 1)");
    for (int symbol = 0; symbol < pens.size(); symbol++) {
      // Types differ in height too, so that colour is not the only cue.
      int height = symbol == 0 ? bar : bar - bar / 2 * (symbol - 1) / Math.max(1, pens.size() - 2);
      canvas.body().empty("path", "d", bars(shown.design(), symbol, perRow, bar, height), "fill",
          pens.get(symbol).colour());
    }
    canvas.body().close("g");
    String title = (tr == null ? "time points" : "seconds") + (rows > 1 ? " into the row" : "");
    Axis axis = Axis.around(title, 0, perRow * unit, tr == null, "").cut(0, perRow * unit);
    return axis.drawAcross(canvas, LEFT, LEFT + across, top + rows * (bar + GAP) - 2);
  }

  /** The runs of one symbol. */
  private static String bars(Design design, int symbol, int perRow, int bar, int height) {
    StringBuilder path = new StringBuilder();
    for (int start = 0; start < design.length(); ) {
      int end = start;
      while (end < design.length() && end / perRow == start / perRow && design.symbol(end) == symbol) {
        end++;
      }
      if (end > start) {
        path.append('M').append(start % perRow).append(' ').append(start / perRow * (bar + GAP) + bar).append('h')
            .append(end - start).append("v-").append(height).append("h-").append(end - start).append('z');
      }
      start = Math.max(end, start + 1);
    }
    return path.toString();
  }
}
