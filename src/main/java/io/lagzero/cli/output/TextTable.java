package io.lagzero.cli.output;

import io.lagzero.report.text.Words;
import io.lagzero.theory.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Text in aligned columns. */
public final class TextTable {
  static final int DIGITS = 10;

  private final String[] header;
  private final List<String[]> rows = new ArrayList<>();

  public TextTable(String... header) {
    this.header = header.clone();
  }

  /** A criterion's value to ten digits. */
  public static String number(double value) {
    return number(value, DIGITS);
  }

  static String number(double value, int digits) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + digits + "g", value) : "singular";
  }

  /** A proven efficiency as a percentage, rounded down so that it stays proven. */
  public static String efficiency(Verdict verdict) {
    if (verdict.efficiency() == null) {
      return "-";
    }
    return verdict.isOptimal() ? "100%" : ">= " + Words.percent(verdict.efficiency(), 4);
  }

  public void row(String... cells) {
    rows.add(cells.clone());
  }

  public void print(Terminal out) {
    int last = header.length - 1;
    Columns columns = new Columns(out, IntStream.range(0, last).map(this::width).toArray());
    String[] shown = header.clone();
    // Texts that all stand on lines of their own need no heading.
    if (!rows.isEmpty() && rows.stream().allMatch(row -> row[last].contains(" ") && !columns.holds(row[last]))) {
      shown[last] = "";
    }
    columns.row(shown);
    rows.forEach(columns::row);
  }

  private int width(int column) {
    return Stream.concat(Stream.<String[]>of(header), rows.stream()).mapToInt(row -> Terminal.widthOf(row[column]))
        .max().orElseThrow();
  }
}
