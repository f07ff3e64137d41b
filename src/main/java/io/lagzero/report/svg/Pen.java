package io.lagzero.report.svg;

import java.util.List;

/**
 * How one series is drawn. Series differ in shape as well as in colour, for print and for colour-blind readers.
 *
 * @param label its name in the legend
 * @param colour its colour
 * @param shape its mark
 */
public record Pen(String label, String colour, Shape shape) {
  public static final String INK = "#1c2733";
  public static final String GREY = "#6b7683";
  public static final String PALE = "#9aa5b1";
  public static final String FAINT = "#e3e7ec";
  public static final String BLUE = "#0072b2";
  public static final String RED = "#d55e00";
  private static final List<String> PALETTE = List.of(BLUE, RED, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", INK);
  /** The first few shapes tell series apart. */
  private static final int SERIES_SHAPES = 5;
  private static final double LEAST_RING_PITCH = 8;

  /** A mark, as a path around the point. */
  public enum Shape {
    DOT("m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0", true),
    SQUARE("m-3-3h6v6h-6z", true),
    TRIANGLE("m0-4l4 7h-8z", true),
    DIAMOND("m0-4.2l4.2 4.2l-4.2 4.2l-4.2-4.2z", true),
    CROSS("m-3-3l6 6m0-6l-6 6", false),
    RING("m-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0", false),
    DASH("m-5 0h10", false),
    UPRIGHT("m0-5v10", false),
    SPECK("m-1.2-1.2h2.4v2.4h-2.4z", true),
    SWATCH("m-6-6h12v12h-12z", true);

    private final String path;
    private final boolean filled;

    Shape(String path, boolean filled) {
      this.path = path;
      this.filled = filled;
    }
  }

  /** Okabe and Ito's colours, and then hues a golden angle apart. */
  public static String colour(int index) {
    return index < PALETTE.size() ? PALETTE.get(index) : "hsl(" + index * 137 % 360 + ",60%,42%)";
  }

  /** The pen of one of several like series. */
  public static Pen numbered(String label, int index) {
    return new Pen(label, colour(index), Shape.values()[index % SERIES_SHAPES]);
  }

  /** The pen for a legend, where a speck would be too small to show its colour. */
  Pen legible() {
    return shape == Shape.SPECK ? new Pen(label, colour, Shape.SQUARE) : this;
  }

  /** The pen for marks that stand so far apart. Rings that would tangle become a line. */
  Pen spaced(double pitch) {
    return shape == Shape.RING && pitch < LEAST_RING_PITCH ? new Pen(label, colour, Shape.DASH) : this;
  }

  /** The path of one mark. */
  String at(double x, double y) {
    return "M" + Markup.coordinate(x) + " " + Markup.coordinate(y) + shape.path;
  }

  /** Draws marks that {@link #at} has placed. */
  void draw(Markup svg, String marks) {
    svg.empty("path", "d", marks, "fill", shape.filled ? colour : "none", "stroke", shape.filled ? "none" : colour,
        "stroke-width", 1.4);
  }
}
