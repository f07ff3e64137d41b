package io.lagzero.report.plot;

import io.lagzero.criteria.Reference;
import io.lagzero.experiment.Assessor;
import io.lagzero.experiment.Experiment;
import io.lagzero.report.svg.Canvas;
import io.lagzero.report.svg.Pen;
import io.lagzero.report.svg.Plot;
import io.lagzero.report.text.ShownDesign;
import io.lagzero.report.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The information matrix, or the correlations of regressors, as a heat map. */
public final class MatrixPlot {
  private static final int MAX_CELLS = 64;
  /** Lines between more types than this would hide the cells. */
  private static final int MAX_GROUPS = 8;
  private static final int SHADES = 10;
  /** Entries this small beside the diagonal stay pale, however alone they are. */
  private static final double SLIGHT = 0.05;
  private static final int LEFT = 34;
  private static final int KEY = 84;
  private static final int LONGEST_NAME = 12;

  private MatrixPlot() {}

  public static Plot of(ShownDesign shown) {
    double[][] matrix = Reference.information(shown.problem(), shown.design());
    int order = matrix.length;
    double[][] cells = strongest(matrix);
    double diagonal = IntStream.range(0, order).mapToDouble(i -> matrix[i][i] / order).sum();
    double greatest = greatest(cells);
    double scale = Math.max(Math.max(greatest, SLIGHT * diagonal), 1e-3);
    int groups = order > MAX_GROUPS * shown.problem().k() ? 1 : order / shown.problem().k();
    String caption = "The diagonal averages " + Words.number(diagonal, 4) + (greatest == 0
        ? ", and all else is zero, so no estimate is confounded with another."
        : ", and no other entry exceeds " + Words.number(greatest, 3) + " in size. The paler they are, the less the "
            + "estimates are confounded.")
        + (groups > 1 ? " Lines separate the " + (shown.problem().model().asScanner().contrasts().isEmpty()
            ? "types." : "contrasts.") : "")
        + blocks(order);
    return new Plot("information", "The information matrix", caption,
        canvas -> draw(canvas, cells, order, groups, List.of(), scale), false, List.of());
  }

  /** The correlations of an experiment's regressors. One that the drift explains has none. */
  public static Plot correlations(Experiment experiment) {
    double[][] matrix = Assessor.correlationMatrix(experiment);
    double[][] cells = strongest(matrix);
    List<String> names = experiment.regressorNames();
    int types = experiment.types().size();
    int groups = types > MAX_GROUPS || types == names.size() ? 1 : types;
    List<String> labels = types > MAX_GROUPS ? List.of()
        : experiment.types().stream().map(type -> Canvas.shortened(type, LONGEST_NAME)).toList();
    String caption = "Over all runs, after whitening and without the drift. " + (names.size() == 1
        ? "There is only one regressor." : "The strongest is " + Words.number(greatest(cells), 2) + " in size.")
        + (labels.isEmpty() || names.size() == 1 ? "" : " The columns are in the order of the rows.")
        + (groups > 1 ? " Lines separate the types." : "") + blocks(names.size());
    return new Plot("correlations", "The correlations of the regressors", caption,
        canvas -> draw(canvas, cells, names.size(), groups, labels, 1), false, List.of());
  }

  private static int block(int order) {
    return (order + MAX_CELLS - 1) / MAX_CELLS;
  }

  private static String blocks(int order) {
    int block = block(order);
    return block > 1 ? " Each cell shows the strongest entry of a " + block + " × " + block + " block." : "";
  }

  /** The strongest entry off the diagonal in each block. */
  private static double[][] strongest(double[][] matrix) {
    int block = block(matrix.length);
    int size = (matrix.length + block - 1) / block;
    double[][] cells = new double[size][size];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        if (i != j && Math.abs(matrix[i][j]) > Math.max(1e-9, Math.abs(cells[i / block][j / block]))) {
          cells[i / block][j / block] = matrix[i][j];
        }
      }
    }
    return cells;
  }

  private static double greatest(double[][] cells) {
    return Arrays.stream(cells).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
  }

  /** The names, if there are any, label equal shares of the rows. */
  private static int draw(Canvas canvas, double[][] cells, int order, int groups, List<String> names, double scale) {
    int top = canvas.legend(List.of(new Pen("diagonal", Pen.INK, Pen.Shape.SWATCH)));
    int margin = Math.max(LEFT, 6 + (int) names.stream().mapToDouble(Canvas::widthOf).max().orElse(0));
    int side = Math.min(232, canvas.width() - margin - KEY);
    int left = margin + (canvas.width() - margin - KEY - side) / 2;
    Map<String, StringBuilder> paths = new TreeMap<>();
    for (int i = 0; i < cells.length; i++) {
      for (int j = 0; j < cells.length; j++) {
        paths.computeIfAbsent(i == j ? Pen.INK : shade((int) Math.round(cells[i][j] / scale * SHADES)),
            colour -> new StringBuilder()).append('M').append(j).append(' ').append(i).append("h1v1h-1z");
      }
    }
    canvas.body().open("g", "shape-rendering", "crispEdges",
        "transform", "translate(" + left + " " + top + ") scale(" + (double) side / cells.length + ")");
    paths.forEach((colour, path) -> canvas.body().empty("path", "d", path, "fill", colour));
    canvas.body().close("g").empty("rect", "x", left, "y", top, "width", side, "height", side, "fill", "none",
        "stroke", Pen.GREY);
    for (int group = 1; group < groups; group++) {
      double at = (double) side * group / groups;
      canvas.line(left + at, top, left + at, top + side, Pen.GREY);
      canvas.line(left, top + at, left + side, top + at, Pen.GREY);
    }
    for (int i = 0; i < names.size(); i++) {
      canvas.label(names.get(i), left - 6, top + (i + 0.5) / names.size() * side + 4, "end");
    }
    for (int index : names.isEmpty() ? new int[] {1, order} : new int[0]) {
      double at = (index - 0.5) / order * side;
      canvas.label(Integer.toString(index), left - 6, top + at + 4, "end");
      canvas.label(Integer.toString(index), left + at, top + side + 16, "middle");
    }
    drawKey(canvas, left + side + 14, top, side, scale);
    return top + side + 22;
  }

  private static void drawKey(Canvas canvas, int left, int top, int height, double scale) {
    double step = height / (2.0 * SHADES + 1);
    for (int level = SHADES; level >= -SHADES; level--) {
      double y = top + (SHADES - level) * step;
      canvas.box(left, y, 12, step + 0.4, shade(level));
      if (level % SHADES == 0) {
        canvas.label(Words.number(scale * level / SHADES, 3), left + 17, y + step / 2 + 4, "start");
      }
    }
  }

  private static String shade(int level) {
    int full = Integer.parseInt((level > 0 ? Pen.RED : Pen.BLUE).substring(1), 16);
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |= (250 + (((full >> shift) & 0xff) - 250) * Math.abs(level) / SHADES) << shift;
    }
    return String.format(Locale.ROOT, "#%06x", mixed);
  }
}
