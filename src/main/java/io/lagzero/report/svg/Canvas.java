package io.lagzero.report.svg;

import java.util.List;

/** One SVG picture. It needs no style sheet, so it looks the same when it is saved. */
public final class Canvas {
  private static final int LINE = 20;
  private static final int LONGEST_LABEL = 36;

  private final int width;
  private final Markup body = new Markup();

  Canvas(int width) {
    this.width = width;
  }

  public int width() {
    return width;
  }

  public Markup body() {
    return body;
  }

  /** About how wide a label is in the widest of the usual fonts. */
  public static double widthOf(String label) {
    return label.codePoints().mapToDouble(code -> code >= 0x2e80 || "mwMW%".indexOf(code) >= 0 ? 13
        : " iljtfr.,-:'".indexOf(code) >= 0 ? 4.6 : 8.2).sum();
  }

  /** A label of at most so many letters, which ends in an ellipsis if it was cut. */
  public static String shortened(String label, int most) {
    return label.codePointCount(0, label.length()) <= most ? label
        : label.substring(0, label.offsetByCodePoints(0, most - 1)) + "…";
  }

  /** Writes the legend in as many rows as it needs, and returns where it ends. */
  public int legend(List<Pen> pens) {
    double x = 0;
    int y = LINE - 6;
    for (Pen pen : pens) {
      String label = shortened(pen.label(), LONGEST_LABEL);
      double needed = 32 + widthOf(label);
      if (x > 0 && x + needed - 12 > width) {
        x = 0;
        y += LINE;
      }
      pen.draw(body, pen.legible().at(x + 8, y - 4.5));
      label(label, x + 19, y, "start");
      x += needed;
    }
    return y + 16;
  }

  public void label(String text, double x, double y, String anchor) {
    body.element("text", text, "x", x, "y", y, "text-anchor", anchor);
  }

  public void line(double x1, double y1, double x2, double y2, String colour) {
    body.empty("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour);
  }

  public void box(double x, double y, double across, double down, String colour) {
    body.empty("rect", "x", x, "y", y, "width", across, "height", down, "fill", colour);
  }

  /** The whole picture, with the words that stand in for it. */
  String finish(int height, String title, String description) {
    return new Markup().open("svg", "xmlns", "http://www.w3.org/2000/svg", "viewBox", "0 0 " + width + " " + height,
            "width", width, "height", height, "role", "img", "aria-label", title, "font-size", 13, "fill", Pen.INK,
            "font-family", "system-ui, Helvetica, Arial, sans-serif")
        .element("title", title).element("desc", description)
        .empty("rect", "width", width, "height", height, "fill", "#fff").raw(body.toString()).close("svg").toString();
  }
}
