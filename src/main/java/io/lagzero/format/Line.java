package io.lagzero.format;

import io.lagzero.design.BadInputException;

/** A line of a text file, numbered from 1. */
record Line(String file, long number, String text) {
  private static final int LONGEST_QUOTE = 40;

  /** A piece of a file as a message shows it. */
  static String quote(String piece) {
    return "'" + (piece.length() > LONGEST_QUOTE ? piece.substring(0, LONGEST_QUOTE) + "..." : piece) + "'";
  }

  String place() {
    return file + ":" + number;
  }

  Line withText(String other) {
    return new Line(file, number, other);
  }

  BadInputException refusal(String cause) {
    return new BadInputException(place() + ": " + cause);
  }

  BadInputException refusal(int column, String cause) {
    return new BadInputException(place() + ":" + column + ": " + cause);
  }
}
