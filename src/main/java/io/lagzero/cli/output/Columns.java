package io.lagzero.cli.output;

import java.util.Arrays;
import java.util.List;

/** Prints the rows of a table as they come. The cells that a screen has no room for go on below the others. */
public final class Columns {
  private static final int GAP = 2;
  private static final int DEEPEST_INDENT = 5;
  /** With so much room, the text of the last column is broken within the column. */
  private static final int ROOM_FOR_PROSE = 40;

  private final Terminal out;
  private final int[] widths;
  private final int indent;

  /** Takes the width of every column but the last, which needs none. */
  public Columns(Terminal out, int... widths) {
    this.out = out;
    this.widths = widths.clone();
    indent = Math.min(DEEPEST_INDENT, widths[0] + GAP);
  }

  /** The room that cells of these widths take. */
  static int span(int... widths) {
    return Arrays.stream(widths).sum() + GAP * (widths.length - 1);
  }

  /** Whether a last cell stands under its heading. */
  boolean holds(String last) {
    int room = out.room() - span(widths) - GAP;
    return Terminal.widthOf(last) <= room || (room >= ROOM_FOR_PROSE && last.contains(" "));
  }

  public void row(String... cells) {
    String line = "";
    for (int i = 0; i < cells.length - 1; i++) {
      String cell = Terminal.padded(Terminal.printable(cells[i]), widths[i]);
      if (i > 0 && Terminal.widthOf(line + cell) > out.room()) {
        out.line(line);
        line = " ".repeat(indent);
      }
      line += cell + " ".repeat(GAP);
    }
    String last = cells[cells.length - 1];
    int column = Terminal.widthOf(line);
    if (last.isEmpty() || column + Terminal.widthOf(last) <= out.room()) {
      out.line(line + last);
    } else if (holds(last)) {
      out.wrap(line, last, column, out.room());
    } else {
      out.line(line);
      below(last);
    }
  }

  /** Adds a list to the last row. Its lines end between the items. */
  void below(List<String> items) {
    String line = "";
    for (String item : items) {
      if (!line.isEmpty() && indent + Terminal.widthOf(line + ", " + item + ",") > out.room()) {
        below(line + ",");
        line = "";
      }
      line += (line.isEmpty() ? "" : ", ") + item;
    }
    below(line);
  }

  /** Adds a text to the last row, on a line of its own. */
  void below(String text) {
    out.wrap(" ".repeat(indent), text, indent, out.room());
  }
}
