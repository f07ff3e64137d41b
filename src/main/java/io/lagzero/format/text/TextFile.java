package io.lagzero.format.text;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, with the blank lines and the comments set apart. It looks ahead only as far as it is asked
 * to.
 */
public final class TextFile {
  private static final int MOST_LINES = 50_000;
  private static final int MOST_LETTERS = 10_000_000;

  private final String name;
  private final LineReader lines;
  private final ReadSettings options;
  private final List<Line> head = new ArrayList<>();
  private final List<Line> comments = new ArrayList<>();
  private final List<Line> blanks = new ArrayList<>();
  private final Line.Origin origin;
  private final Set<String> notes = new LinkedHashSet<>();
  private @Nullable ExportMetadata metadata;
  private long letters;
  private boolean complete;
  private long lettersSetApart;
  private boolean commentsLost;
  private String whyEmpty = "";

  public TextFile(Source source, ReadSettings options) {
    this.name = source.name();
    this.lines = new LineReader(source);
    this.options = options;
    this.origin = source.origin();
    readAhead();
  }

  public String name() {
    return name;
  }

  public ReadSettings options() {
    return options;
  }

  public Line.Origin origin() {
    return origin;
  }

  public boolean hasExtension(String extension) {
    return name.regionMatches(true, name.length() - extension.length(), extension, 0, extension.length());
  }

  /** The first line; null if there is none. */
  public @Nullable Line first() {
    return head.isEmpty() ? null : head.get(0);
  }

  /** The first lines: all of them, unless the file is too long for anything but one design a line. */
  public List<Line> head() {
    while (!complete && head.size() < MOST_LINES && letters < MOST_LETTERS) {
      readAhead();
    }
    return head;
  }

  /** Whether {@link #head} is the whole file. */
  public boolean complete() {
    return head().isEmpty() || complete;
  }

  /** Refuses a file of which {@link #head} is only the beginning. */
  public void requireComplete() {
    if (!complete()) {
      throw refusal("it is too long for one run, which has at most " + Limits.MAX_N + " time points");
    }
  }

  /** The lines behind those that were looked at. */
  public LineReader rest() {
    return lines;
  }

  /** What an export left in a comment. */
  public @Nullable ExportMetadata metadata() {
    return metadata;
  }

  /** The lines among the {@link #head} that start like a comment. Below a header they may be rows. */
  List<Line> comments() {
    head();
    return comments;
  }

  /** The {@link #comments} above the first line. One of them may be a header. */
  public List<Line> openingComments() {
    return comments().stream().filter(line -> head.isEmpty() || line.number() < head.get(0).number()).toList();
  }

  /** Refuses a file with more lines that start like a comment than {@link #comments} could keep. */
  void requireAllComments() {
    if (commentsLost) {
      throw refusal("too many of its lines start with #, % or // to tell rows from comments; let another column come "
          + "first, or remove the comments");
    }
  }

  /** The first blank lines among the {@link #head}. */
  public List<Line> blanks() {
    head();
    return blanks;
  }

  /** Notes what became of some lines, if there are any. */
  public void noteLines(List<Line> some, String fate) {
    if (!some.isEmpty()) {
      note((some.size() == 1 ? "line " + some.get(0).number() + " was "
          : some.size() + " lines, from line " + some.get(0).number() + " on, were ") + fate + ".");
    }
  }

  /** Notes the blank lines below a line that may have been meant as time points: all but those at the very end. */
  public void noteBlankRows(long below) {
    long last = head().get(head.size() - 1).number();
    blanks.stream().filter(line -> line.number() > below && (line.number() < last || !line.text().isBlank()))
        .findFirst().ifPresent(line -> note("blank lines among the values, such as line " + line.number()
            + ", were not counted as time points."));
  }

  public void note(String sentence) {
    notes.add(name + ": " + sentence);
  }

  /** Notes why some cells were read as empty. */
  void noteEmptyCells(String reason) {
    note(reason + ".");
    whyEmpty = "; " + reason;
  }

  /** What a message about a missing value should add. It is empty unless the file has lost values in the reading. */
  public String whyEmpty() {
    return whyEmpty;
  }

  /** Notes that names were read in a guessed encoding, if that can have changed one. */
  public void noteEncoding(List<String> names) {
    if (lines.legacy() && names.stream().flatMapToInt(String::chars).anyMatch(letter -> letter > 127)) {
      note("it is not UTF-8, so its names were read as Windows-1252; " + Setting.ENCODING + " names another encoding.");
    }
  }

  public Collection<String> notes() {
    return notes;
  }

  public BadInputException refusal(String cause) {
    return new BadInputException(name + ": " + cause);
  }

  private void readAhead() {
    for (Line line = nextRow(); line != null; line = nextRow()) {
      if (isComment(line.text())) {
        metadata = metadata == null ? ExportMetadata.find(line.place(), line.text()) : metadata;
        commentsLost |= !setApart(line, comments);
      } else if (isBlank(line.text())) {
        setApart(line, blanks);
      } else if (line.number() > options.skip()) {
        letters += line.text().length();
        head.add(line);
        return;
      }
    }
    complete = true;
  }

  /** The next line, and with it those that a quoted cell runs on into. */
  private @Nullable Line nextRow() {
    Line line = lines.next();
    if (line == null || line.number() <= options.skip() || !hasOddQuotes(line) || !opensQuote(line)) {
      return line;
    }
    StringBuilder text = new StringBuilder(line.text());
    for (Line next = lines.next(); next != null && text.length() < LineReader.LONGEST; next = lines.next()) {
      text.append(' ').append(next.text());
      if (hasOddQuotes(next)) {
        note("a quoted cell in line " + line.number() + " runs on to line " + next.number() + ", so these lines were "
            + "read as one row.");
        return line.withText(text.toString());
      }
    }
    throw line.refusal("a quote that opens in this line is never closed");
  }

  private static boolean hasOddQuotes(Line line) {
    return line.text().indexOf('"') >= 0 && line.text().chars().filter(letter -> letter == '"').count() % 2 == 1;
  }

  /** Whether the last quote that is not doubled starts a cell, and is no inch mark or part of a comment. */
  private boolean opensQuote(Line line) {
    String text = Notation.withoutComment(line).text().replace("\"\"", "");
    int quote = text.lastIndexOf('"');
    String before = text.substring(0, Math.max(0, quote)).replaceAll("(?<! ) ++$", "");
    return quote >= 0 && !isComment(before)
        && (before.isEmpty() || ",;\t".contains(before.substring(before.length() - 1)));
  }

  /** Keeps a line that is not to be skipped, and says whether there was room. */
  private boolean setApart(Line line, List<Line> kept) {
    boolean room = kept.size() < MOST_LINES && lettersSetApart < MOST_LETTERS;
    if (room && line.number() > options.skip()) {
      lettersSetApart += line.text().length();
      kept.add(line);
    }
    return room;
  }

  /** Whether a line holds nothing but separators, as an empty row of a spreadsheet does. */
  public static boolean isBlank(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (" \t,;\"\f\u001a".indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether a line starts like a comment. JSON has none. */
  public boolean isComment(String text) {
    if (origin == Line.Origin.JSON) {
      return false;
    }
    String start = text.stripLeading();
    start = start.startsWith("\"") ? start.substring(1) : start;
    // A spreadsheet's #N/A or #DIV/0! stands where a value should.
    return (start.startsWith("#") && !start.matches("(?s)#(N/A|[A-Z/0]{3,6}[!?]).*"))
        || start.startsWith("%") || start.startsWith("//") || start.startsWith("```");
  }
}
