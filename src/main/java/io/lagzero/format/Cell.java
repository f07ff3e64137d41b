package io.lagzero.format;

import io.lagzero.design.Limits;
import java.util.ArrayList;
import java.util.List;

/**
 * A field of a line, without its quotes and the spaces around it.
 *
 * @param column where it starts, counted from 1
 */
record Cell(String text, int column, boolean quoted) {
  /** The separator that stands for any run of spaces and tabs. */
  static final char SPACE = ' ';

  boolean isEmpty() {
    return text.isEmpty();
  }

  /** Cuts a line at a separator, and drops the empty cells at its end. */
  static List<Cell> split(Line line, char separator) {
    String text = line.text();
    List<Cell> cells = new ArrayList<>();
    int at = 0;
    while (true) {
      at = skipSpaces(text, at, separator);
      if (at >= text.length()) {
        break;
      }
      checkCount(line, cells);
      int close = text.charAt(at) == '"' ? closingQuote(line, at) : at;
      int stop = close;
      while (stop < text.length() && !separates(text.charAt(stop), separator)) {
        stop++;
      }
      String field = text.substring(at, stop).strip();
      cells.add(close > at && field.length() == close + 1 - at
          ? new Cell(field.substring(1, field.length() - 1).replace("\"\"", "\"").strip(), at + 2, true)
          : new Cell(field, at + 1, false));
      at = stop + 1;
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Refuses a line that has more cells than any run needs, before they fill the memory. */
  static void checkCount(Line line, List<Cell> cells) {
    if (cells.size() > Limits.MAX_N + Limits.MAX_K) {
      throw line.refusal("the line has more values than the " + Limits.MAX_N + " time points that a design may have");
    }
  }

  /** Whether a letter occurs outside of quotes. */
  static boolean occurs(String text, char letter) {
    if (text.indexOf(letter) < 0) {
      return false;
    }
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      quoted ^= text.charAt(i) == '"';
      if (!quoted && text.charAt(i) == letter) {
        return true;
      }
    }
    return false;
  }

  private static boolean separates(char letter, char separator) {
    return letter == separator || (separator == SPACE && letter == '\t');
  }

  private static int skipSpaces(String text, int from, char separator) {
    int at = from;
    while (at < text.length() && (text.charAt(at) == ' ' || (text.charAt(at) == '\t' && separator != '\t'))) {
      at++;
    }
    return at;
  }

  private static int closingQuote(Line line, int open) {
    String text = line.text();
    int at = text.indexOf('"', open + 1);
    while (at >= 0 && text.startsWith("\"", at + 1)) {
      at = text.indexOf('"', at + 2);
    }
    if (at < 0) {
      throw line.refusal(open + 1, "the quote is not closed on its line");
    }
    return at;
  }
}
