package io.lagzero.format.text;

import io.lagzero.design.BadInputException;
import java.util.List;
import java.util.stream.Collectors;

/** A line of a text file, or a row of a workbook or a JSON array as cells between tabs. It is numbered from 1. */
public record Line(String file, long number, String text, Origin origin) {
  /** What a line was in its file. */
  public enum Origin { TEXT, JSON, WORKBOOK }

  private static final int LONGEST_QUOTE = 40;
  private static final int MOST_LISTED = 8;

  public Line(String file, long number, String text) {
    this(file, number, text, Origin.TEXT);
  }

  /** A piece of a file as a message shows it. */
  public static String quote(String piece) {
    return "'" + (piece.length() > LONGEST_QUOTE ? piece.substring(0, LONGEST_QUOTE) + "..." : piece) + "'";
  }

  /** The first names of a list as a message shows them. */
  public static String quote(List<String> names) {
    return names.isEmpty() ? "none" : names.stream().limit(MOST_LISTED).map(Line::quote)
        .collect(Collectors.joining(", ")) + (names.size() > MOST_LISTED ? ", ..." : "");
  }

  public String place() {
    return file + ":" + number;
  }

  Line withText(String other) {
    return new Line(file, number, other, origin);
  }

  /** The column that the user sees at a position of the text: a letter's in a text file, and otherwise a cell's. */
  public long column(int position) {
    return origin == Origin.TEXT ? position
        : 1 + text.chars().limit(position - 1L).filter(letter -> letter == '\t').count();
  }

  public BadInputException refusal(String cause) {
    return new BadInputException(place() + ": " + cause);
  }

  public BadInputException refusal(int position, String cause) {
    return new BadInputException(place() + ":" + column(position) + ": " + cause);
  }
}
