package io.lagzero.report.svg;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;

/**
 * A picture with its words.
 *
 * @param name its file's name, without the ending
 * @param title its heading
 * @param caption what it shows, for those who cannot see it too
 * @param drawing the picture
 * @param wide whether it takes the page's whole width
 * @param table its numbers under a row of headings; may be empty
 */
public record Plot(String name, String title, String caption, Drawing drawing, boolean wide, List<List<String>> table) {
  private static final int WIDE = 980;
  private static final int HALF = 460;
  private static final int PHONE = 340;

  /** Draws at any width, and returns the height that it took. */
  @FunctionalInterface
  public interface Drawing {
    int draw(Canvas canvas);
  }

  /** A chart of half the page's width, with its own numbers. */
  public static Plot of(String name, String title, String caption, Chart chart) {
    return new Plot(name, title, caption, chart, false, chart.table());
  }

  /** The same plot across the whole page. */
  public Plot widened() {
    return new Plot(name, title, caption, drawing, true, table);
  }

  /** The picture as a file. */
  public String svg() {
    return svg(wide ? WIDE : HALF);
  }

  private String svg(int width) {
    Canvas canvas = new Canvas(width);
    return canvas.finish(drawing.draw(canvas), title, caption);
  }

  /** A phone gets the picture laid out again, since a shrunken one cannot be read. */
  public void write(Markup page) {
    String svg = svg();
    page.open("figure", "class", wide ? "wide" : "half", "id", name).open("div", "class", "head").element("h3", title)
        .element("a", "Save as SVG", "download", name + ".svg", "aria-label", "Save as SVG: " + title, "href",
            "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8)))
        .close("div").open("div", "class", "large").raw(svg).close("div")
        .open("div", "class", "small").raw(svg(PHONE)).close("div").open("figcaption").element("p", caption);
    if (table.size() > 1) {
      page.open("details").element("summary", "The numbers").table(title, table).close("details");
    }
    page.close("figcaption").close("figure").raw("\n");
  }
}
