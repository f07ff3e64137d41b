package io.lagzero.report.svg;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds HTML and SVG. Every text and attribute value is escaped here, so that nobody's words become markup. */
public final class Markup {
  private static final Pattern OPTION = Pattern.compile("(?<![^ (])--?[a-z][a-z-]{0,24}");

  private final StringBuilder text = new StringBuilder();

  /** Opens an element. The attributes alternate between names and values. */
  public Markup open(String name, Object... attributes) {
    start(name, attributes).append('>');
    return this;
  }

  public Markup close(String name) {
    text.append("</").append(name).append('>');
    return this;
  }

  /** An element without content. */
  public Markup empty(String name, Object... attributes) {
    start(name, attributes).append("/>");
    return this;
  }

  /** An element that holds only text. */
  public Markup element(String name, String content, Object... attributes) {
    return open(name, attributes).text(content).close(name);
  }

  /** An element whose text may name options. A browser would break a line at their hyphens, so they are kept whole. */
  public Markup withOptions(String name, String content, Object... attributes) {
    open(name, attributes);
    int done = 0;
    for (Matcher option = OPTION.matcher(content); option.find(); done = option.end()) {
      text(content.substring(done, option.start())).element("span", option.group(), "class", "option");
    }
    return text(content.substring(done)).close(name);
  }

  public Markup text(String content) {
    content.codePoints().forEach(code -> {
      switch (code) {
        case '&' -> text.append("&amp;");
        case '<' -> text.append("&lt;");
        case '>' -> text.append("&gt;");
        case '"' -> text.append("&quot;");
        default -> text.appendCodePoint(isLegal(code) ? code : '?');
      }
    });
    return this;
  }

  /** Markup that this class has built, or a constant. */
  public Markup raw(String markup) {
    text.append(markup);
    return this;
  }

  /** A table in a box that scrolls sideways, so that the page need not. */
  public Markup table(String label, List<List<String>> rows) {
    open("div", "class", "scroll", "tabindex", 0, "role", "region", "aria-label", label).open("table").open("thead");
    for (int i = 0; i < rows.size(); i++) {
      open("tr");
      for (String cell : rows.get(i)) {
        if (i == 0) {
          element("th", cell, "scope", "col");
        } else {
          element("td", cell);
        }
      }
      close("tr").raw(i == 0 ? "</thead><tbody>" : "\n");
    }
    return close("tbody").close("table").close("div");
  }

  /** A coordinate, to a tenth of a pixel. */
  static String coordinate(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString((double) tenths / 10);
  }

  /** XML forbids these even when escaped, and a saved plot must be well-formed. */
  private static boolean isLegal(int code) {
    return !Character.isISOControl(code) && Character.getType(code) != Character.SURROGATE && (code | 1) != 0xffff;
  }

  private StringBuilder start(String name, Object... attributes) {
    text.append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      text.append(' ').append(attributes[i]).append("=\"");
      text(attributes[i + 1] instanceof Double number ? coordinate(number) : attributes[i + 1].toString());
      text.append('"');
    }
    return text;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
