package io.lagzero.format.text;

import io.lagzero.design.Limits;
import io.lagzero.format.ReadOptions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A field of a line, without its quotes and the spaces around it.
 *
 * @param column where it starts, counted from 1
 */
public record Cell(String text, int column, boolean quoted) {
  /** The separator that stands for any run of spaces and tabs. */
  public static final char SPACE = ' ';

  public boolean isEmpty() {
    return text.isEmpty();
  }

  /** Cuts a line at a separator, and drops the empty cells at its end. */
  public static List<Cell> split(Line line, char separator) {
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
  public static void checkCount(Line line, List<Cell> cells) {
    if (cells.size() > Limits.MAX_N + Limits.MAX_K) {
      throw line.refusal("the line has more values than the " + Limits.MAX_N + " time points that a design may have");
    }
  }

  /** Whether a letter occurs outside of quotes. */
  public static boolean occurs(String text, char letter) {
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

  /** The number of cells of a line, with the empty ones at its end. */
  static int count(String text, char separator) {
    String line = separator == SPACE ? text.strip() : text;
    int count = 1;
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char letter = line.charAt(i);
      // Only a quote at the start of a cell opens one, or the second of a doubled quote within it.
      if (letter == '"' && (quoted || i == 0 || "\" \t".indexOf(line.charAt(i - 1)) >= 0
          || line.charAt(i - 1) == separator)) {
        quoted = !quoted;
      } else if (!quoted && separates(letter, separator)
          && !(separator == SPACE && separates(line.charAt(i - 1), separator))) {
        count++;
      }
    }
    return count;
  }

  /** Whether a cell starts with something that no number, sign or AFNI placeholder starts with. */
  public static boolean isWord(String text) {
    return !text.isEmpty() && "0123456789+-.,*[(".indexOf(Decimals.ascii(text.substring(0, 1)).charAt(0)) < 0;
  }

  /** Whether cells are numbers, each above the one before. */
  public static boolean rise(List<Cell> cells) {
    List<BigDecimal> values = numbers(cells);
    return values.size() == cells.size()
        && IntStream.range(1, values.size()).allMatch(i -> values.get(i).compareTo(values.get(i - 1)) > 0);
  }

  /** The step of two or more numbers that rise evenly; otherwise null. */
  public static @Nullable BigDecimal step(List<Cell> cells) {
    List<BigDecimal> values = numbers(cells);
    List<BigDecimal> steps = IntStream.range(1, values.size())
        .mapToObj(i -> values.get(i).subtract(values.get(i - 1)).setScale(6, RoundingMode.HALF_EVEN))
        .distinct().toList();
    return values.size() == cells.size() && steps.size() == 1 && steps.get(0).signum() > 0 ? steps.get(0) : null;
  }

  /** Whether cells number themselves, from {@code start} on. */
  public static boolean countFrom(int start, List<Cell> cells) {
    return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).text.equals(String.valueOf(start + i)));
  }

  /** The values up to the first cell that is no number. */
  private static List<BigDecimal> numbers(List<Cell> cells) {
    return cells.stream().map(cell -> Decimals.parse(cell.text)).takeWhile(Objects::nonNull).toList();
  }

  /** Text as one cell between tabs. Digits are quoted, which tells a packed sequence from a number. */
  static String spell(String text) {
    String flat = text.replaceAll("[\\t\\r\\n]", " ").strip();
    return flat.contains("\"") || flat.matches("\\d{2,}+") ? '"' + flat.replace("\"", "\"\"") + '"' : flat;
  }

  /** A number with a decimal point as a cell, which has the mark that the options expect. */
  static String spellNumber(String number, ReadSettings options) {
    return options.decimal() == ReadOptions.Mark.COMMA ? number.replace('.', ',') : number;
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
