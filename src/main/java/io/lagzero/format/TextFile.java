package io.lagzero.format;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lines of a text file that are neither blank nor comments. It looks ahead only as far as it is asked to. */
final class TextFile {
  private static final int MOST_LINES = 50_000;
  private static final int MOST_LETTERS = 10_000_000;

  private final String name;
  private final Lines lines;
  private final int skip;
  private final List<Line> head = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private @Nullable Stamp stamp;
  private long letters;
  private boolean complete;
  private long lastBlank;
  private long gap;

  TextFile(Source source, int skip) {
    this.name = source.name();
    this.lines = new Lines(source);
    this.skip = skip;
    readAhead();
  }

  String name() {
    return name;
  }

  boolean hasExtension(String extension) {
    return name.regionMatches(true, name.length() - extension.length(), extension, 0, extension.length());
  }

  /** The first line; null if there is none. */
  @Nullable Line first() {
    return head.isEmpty() ? null : head.get(0);
  }

  /** The first lines: all of them, unless the file is too long for anything but one design a line. */
  List<Line> head() {
    while (!complete && head.size() < MOST_LINES && letters < MOST_LETTERS) {
      readAhead();
    }
    return head;
  }

  /** Whether {@link #head} is the whole file. */
  boolean complete() {
    return head().isEmpty() || complete;
  }

  /** Refuses a file of which {@link #head} is only the beginning. */
  void requireComplete() {
    if (!complete()) {
      throw refusal("it is too long for one run, which has at most " + Limits.MAX_N + " time points");
    }
  }

  /** The lines behind those that were looked at. */
  Lines rest() {
    return lines;
  }

  /** What an export left in a comment. */
  @Nullable Stamp stamp() {
    return stamp;
  }

  /** The number of the last blank line that has content behind it, or 0. */
  long gap() {
    return gap;
  }

  void note(String sentence) {
    notes.add(name + ": " + sentence);
  }

  /** Notes that names were read in a guessed encoding, if that can have changed one. */
  void noteEncoding(List<String> names) {
    if (lines.legacy() && names.stream().flatMapToInt(String::chars).anyMatch(letter -> letter > 127)) {
      note("it is not UTF-8, so its names were read as Windows-1252; --encoding names another encoding.");
    }
  }

  Collection<String> notes() {
    return notes;
  }

  BadInputException refusal(String cause) {
    return new BadInputException(name + ": " + cause);
  }

  private void readAhead() {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (isComment(line.text())) {
        stamp = stamp == null ? Stamp.find(line.place(), line.text()) : stamp;
      } else if (isBlank(line.text())) {
        lastBlank = line.number();
      } else if (line.number() > skip) {
        gap = lastBlank;
        letters += line.text().length();
        head.add(line);
        return;
      }
    }
    complete = true;
  }

  /** Whether a line holds nothing but separators, as an empty row of a spreadsheet does. */
  static boolean isBlank(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (" \t,;\"\f\u001a".indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  static boolean isComment(String text) {
    String start = text.stripLeading();
    start = start.startsWith("\"") ? start.substring(1) : start;
    // A spreadsheet's #N/A or #DIV/0! stands where a value should.
    return (start.startsWith("#") && !start.matches("(?s)#(N/A|[A-Z/0]{3,6}[!?]).*"))
        || start.startsWith("%") || start.startsWith("//") || start.startsWith("```");
  }
}
