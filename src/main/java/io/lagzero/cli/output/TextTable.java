package io.lagzero.cli.output;

import io.lagzero.report.text.Words;
import io.lagzero.theory.Verdict;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Text in aligned columns. */
public final class TextTable {
  private final List<String[]> rows = new ArrayList<>();

  public TextTable(String... header) {
    row(header);
  }

  /** Text with its control characters replaced, so that a file's content cannot steer the terminal. */
  public static String printable(String text) {
    return text.codePoints().map(c -> Character.isISOControl(c) ? '?' : c)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append).toString();
  }

  /** A criterion's value to ten digits. */
  public static String number(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.10g", value) : "singular";
  }

  /** A proven efficiency as a percentage, rounded down so that it stays proven. */
  public static String efficiency(Verdict verdict) {
    if (verdict.efficiency() == null) {
      return "-";
    }
    return verdict.isOptimal() ? "100%" : ">= " + Words.percent(verdict.efficiency(), 4);
  }

  public void row(String... cells) {
    rows.add(Arrays.stream(cells).map(TextTable::printable).toArray(String[]::new));
  }

  public void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).length];
    for (String[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        widths[i] = Math.max(widths[i], row[i].length());
      }
    }
    for (String[] row : rows) {
      out.println(line(row, widths));
    }
  }

  /** One row, with its cells padded to these widths. */
  public static String line(String[] cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.length; i++) {
      line.append(cells[i]).append(" ".repeat(Math.max(0, widths[i] - cells[i].length()) + 2));
    }
    return line.toString().stripTrailing();
  }
}
