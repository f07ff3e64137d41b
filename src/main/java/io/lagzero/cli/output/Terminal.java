package io.lagzero.cli.output;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Standard output or standard error. On a screen, text is broken at spaces to fit the width. A pipe or a file gets each
 * row, note and message on one line, for scripts to read, and only paragraphs are broken there.
 */
public final class Terminal extends PrintWriter {
  /** The width where none is known. */
  public static final int USUAL_WIDTH = 80;
  /** The columns of the ^C that a terminal shows after a status line. */
  static final int ECHO = 2;
  /** Longer lines of prose are hard to read. */
  private static final int WIDEST_PARAGRAPH = 100;
  private static final Pattern WORD = Pattern.compile("( *)([^ ]+)");
  /** A word of a shell command with its quotes, or an option and its value. */
  private static final Pattern ARGUMENT = Pattern.compile("(?:-\\S++ (?!-))?(?:'[^']*+'|\\\\.|\\S)++");

  private final int width;
  private final boolean screen;
  private int statusWidth;

  /** Nothing more can be written: the disk is full, or the reader of a pipe has gone. */
  public static final class Unwritable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unwritable() {
      super("cannot write to standard output");
    }
  }

  public Terminal(Writer writer, int width, boolean screen) {
    super(writer);
    this.width = width;
    this.screen = screen;
  }

  /** The writer itself if it is a terminal, and otherwise a pipe to it. */
  public static Terminal of(PrintWriter writer) {
    return writer instanceof Terminal terminal ? terminal : new Terminal(writer, USUAL_WIDTH, false);
  }

  /** Text with its control characters replaced, so that a file's content cannot steer the terminal. */
  public static String printable(String text) {
    return text.codePoints().map(c -> Character.isISOControl(c) ? '?' : c)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append).toString();
  }

  /** The columns that a text takes: none for an accent, and two for an East Asian letter or an emoji. */
  static int widthOf(String text) {
    return text.codePoints().map(c -> c < 0x300 ? 1 : Character.getType(c) == Character.NON_SPACING_MARK ? 0
        : (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60) || c >= 0x1f300 ? 2 : 1).sum();
  }

  boolean isScreen() {
    return screen;
  }

  /** The longest line of a table or a message, which has no limit in a pipe. */
  public int room() {
    return screen ? width : Integer.MAX_VALUE;
  }

  /** Prints one line, or on a screen as many as it takes. Those of an indented text are indented further. */
  public void line(String text) {
    int indent = text.length() - text.stripLeading().length();
    wrap("", text, indent == 0 ? 0 : indent + 2, room());
  }

  /** Prints prose. */
  public void paragraph(String text) {
    item("", 0, text);
  }

  /** Prints a label, and prose from a later column. A label that reaches that column gets a line of its own. */
  void item(String label, int column, String text) {
    boolean beside = label.isEmpty() || widthOf(label) < column - 1;
    if (!beside) {
      line(label);
    }
    wrap(padded(beside ? label : "", column), text, column, Math.min(width, WIDEST_PARAGRAPH));
  }

  /** Prints a shell command, which can be pasted even where it takes several lines. */
  void command(int indent, String command) {
    String line = " ".repeat(indent);
    for (Iterator<MatchResult> words = ARGUMENT.matcher(printable(command)).results().iterator(); words.hasNext(); ) {
      String word = words.next().group();
      if (!line.isBlank() && widthOf(line + word) + (words.hasNext() ? 2 : 0) > room()) {
        println(line + "\\");
        line = " ".repeat(indent + 2);
      }
      line += word + " ";
    }
    println(line.stripTrailing());
  }

  /** Tells the user something at once, under the program's name. */
  public synchronized void warn(String text) {
    status("");
    line("lagzero: " + text);
    flush();
  }

  /** Shows a line that the next one replaces, and an empty one erases. It must leave room for the {@link #ECHO}. */
  synchronized void status(String text) {
    if (statusWidth > 0 || !text.isEmpty()) {
      print("\r" + (text.isEmpty() ? " ".repeat(statusWidth + ECHO) + "\r" : padded(text, statusWidth)));
      statusWidth = text.isEmpty() ? 0 : Math.max(statusWidth, text.length());
      flush();
    }
  }

  /** Sends what was printed on its way, and ends the command if that fails. */
  public void deliver() {
    if (checkError()) {
      throw new Unwritable();
    }
  }

  static String padded(String text, int columns) {
    return text + " ".repeat(Math.max(0, columns - widthOf(text)));
  }

  /** Prints a text after a margin. A word that fits no line, such as a sequence or a path, stays whole and alone. */
  void wrap(String margin, String text, int indent, int limit) {
    StringBuilder line = new StringBuilder(margin);
    int column = widthOf(margin);
    for (Matcher words = WORD.matcher(printable(text)); words.find(); ) {
      int length = widthOf(words.group(2));
      String gap = words.group(1);
      if (column + gap.length() + length > limit) {
        if (!line.toString().isBlank()) {
          println(line.toString().stripTrailing());
        }
        line.setLength(0);
        column = 0;
        gap = indent + length > limit ? "" : " ".repeat(indent);
      }
      line.append(gap).append(words.group(2));
      column += gap.length() + length;
    }
    println(line.toString().stripTrailing());
  }
}
