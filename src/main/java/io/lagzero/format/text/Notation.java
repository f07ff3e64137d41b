package io.lagzero.format.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Blanks out what R, MATLAB and Python print around a sequence. Every symbol keeps its column. */
public final class Notation {
  /** A name that a sequence is assigned to or labelled with, as in {@code x <- } and {@code run 1: }. */
  private static final Pattern NAME = Pattern.compile("\\s*+[A-Za-z][\\w. ]{0,40}(=|<-|:(?=\\s))");
  /** The position that R prints before each line of a vector or a matrix. */
  private static final Pattern POSITION = Pattern.compile("\\s*+\\[(\\d{1,9})(,?)\\](?=\\s+\\S)");
  private static final Pattern BRACKET = Pattern.compile(
      "\\b(?:np\\.|numpy\\.)?(?:array|c)\\(|,\\s?dtype=[\\w.']{1,20}|[\\[\\](){}]|(?<=[\\])'])[;']|'|=(?=\")");
  private static final Pattern NEXT_LIST = Pattern.compile("[\\])}][\\s,;]*+[\\[({]");
  private static final Pattern COLUMNS = Pattern.compile("\\s*+Columns? \\d+( (through|and) \\d+)?:?\\s*+");
  private static final Pattern COMMENT = Pattern.compile("\\s(#(?![A-Z/0]{3,6}[!?]|N/A)|%|//)");

  private Notation() {}

  /** A line without the comment at its end. */
  public static Line withoutComment(Line line) {
    if (!holds(line, "#%/")) {
      return line;
    }
    Matcher comment = COMMENT.matcher(line.text());
    return comment.find() && Cell.occurs(line.text().substring(0, comment.end()), line.text().charAt(comment.end() - 1))
        ? line.withText(line.text().substring(0, comment.start())) : line;
  }

  /** A line with spaces in place of a name, a position and brackets. */
  public static Line bare(Line line) {
    if (!holds(line, "=<:[](){}'")) {
      return withoutComment(line);
    }
    String text = withoutComment(line).text();
    for (Pattern start : List.of(NAME, POSITION)) {
      Matcher match = start.matcher(text);
      text = match.lookingAt() ? " ".repeat(match.end()) + text.substring(match.end()) : text;
    }
    return line.withText(BRACKET.matcher(text).replaceAll(match -> " ".repeat(match.group().length())));
  }

  /** A cell of a line without the notation and the comment around its value. */
  static Cell bare(Line line, Cell cell) {
    String text = bare(line.withText(cell.text())).text();
    String value = text.strip();
    if (value.length() > 2 && value.startsWith("\"") && value.endsWith("\"")) {
      return new Cell(value.substring(1, value.length() - 1), cell.column() + text.indexOf('"') + 1, true);
    }
    return value.isEmpty() ? cell : new Cell(value, cell.column() + text.indexOf(value), cell.quoted());
  }

  /** Whether a line has any of these letters. Most lines have none, and this is far quicker than a pattern. */
  private static boolean holds(Line line, String letters) {
    for (int i = 0; i < letters.length(); i++) {
      if (line.text().indexOf(letters.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }

  public static boolean isNamed(Line line) {
    return NAME.matcher(line.text()).lookingAt();
  }

  public static boolean hasSeveralLists(Line line) {
    return holds(line, "])}") && NEXT_LIST.matcher(line.text()).find();
  }

  /** Whether a line is the heading that MATLAB and Octave print above each piece of a wide matrix. */
  public static boolean isColumnsHeading(Line line) {
    return COLUMNS.matcher(line.text()).matches();
  }

  /** The position of a line's first value in a vector that R printed, or 0. */
  public static int position(Line line) {
    Matcher match = POSITION.matcher(line.text());
    return match.lookingAt() && match.group(2).isEmpty() ? Integer.parseInt(match.group(1)) : 0;
  }

  /** How many more brackets a line opens than it closes. */
  public static int opens(Line line) {
    return withoutComment(line).text().chars()
        .map(letter -> "[({".indexOf(letter) >= 0 ? 1 : "])}".indexOf(letter) >= 0 ? -1 : 0).sum();
  }
}
