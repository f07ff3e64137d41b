package io.lagzero.report;

import io.lagzero.design.Design;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The sequence over time, wrapped into rows like text. */
final class SequencePlot {
  private static final int LEFT = 58;
  private static final int MAX_ROWS = 24;
  private static final int ROW = 34;
  private static final int BAR = 26;
  private static final int POINT = 5;

  private SequencePlot() {}

  static Plot of(Subject subject) {
    Design design = subject.design();
    List<Pen> pens = new ArrayList<>(List.of(new Pen("rest", Pen.FAINT, Pen.Shape.SQUARE)));
    StringJoiner counts = new StringJoiner(", ");
    for (int type = 1; type <= subject.problem().model().types(); type++) {
      pens.add(new Pen(subject.typeName(type), Pen.colour(type - 1), Pen.Shape.SQUARE));
      counts.add(subject.typeName(type) + ": " + design.count(type));
    }
    String caption = "Each row goes on from the one above, and begins with " + (subject.tr() == null
        ? "the number of its first time point" : "its starting time") + ". Time points of " + counts + ", rest: "
        + design.count(0) + ".";
    return new Plot("sequence", "The sequence over time", caption, canvas -> draw(canvas, subject, pens), true,
        List.of());
  }

  private static int draw(Canvas canvas, Subject subject, List<Pen> pens) {
    Design design = subject.design();
    int n = design.length();
    int top = canvas.legend(pens);
    int across = canvas.width() - LEFT - 2;
    int wanted = Math.min(MAX_ROWS, (n * POINT + across - 1) / across);
    int perRow = wanted == 1 ? n : (n + 10 * wanted - 1) / (10 * wanted) * 10;
    int rows = (n + perRow - 1) / perRow;
    Double tr = subject.tr();
    for (int row = 0; row < rows; row++) {
      canvas.label(tr == null ? Integer.toString(row * perRow + 1) : Words.number(row * perRow * tr, 5) + " s",
          LEFT - 6, top + row * ROW + BAR / 2.0 + 4, "end");
    }
    canvas.body()
        .open("g", "transform", "translate(" + LEFT + " " + top + ") scale(" + (double) across / perRow + " 1)");
    for (int symbol = 0; symbol < pens.size(); symbol++) {
      // Types differ in height too, so that colour is not the only cue.
      int height = symbol == 0 ? BAR : BAR - (BAR - 12) * (symbol - 1) / Math.max(1, pens.size() - 2);
      StringBuilder path = new StringBuilder();
      for (int start = 0; start < n; ) {
        int end = start;
        while (end < n && end / perRow == start / perRow && (symbol == 0 || design.symbol(end) == symbol)) {
          end++;
        }
        if (end > start) {
          path.append('M').append(start % perRow).append(' ').append(start / perRow * ROW + BAR).append('h')
              .append(end - start).append("v-").append(height).append("h-").append(end - start).append('z');
        }
        start = Math.max(end, start + 1);
      }
      canvas.body().empty("path", "d", path, "fill", pens.get(symbol).colour());
    }
    canvas.body().close("g");
    return top + rows * ROW;
  }
}
