package io.lagzero.format.plain;

import io.lagzero.format.ReadOptions;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.Notation;
import io.lagzero.format.text.Table;
import io.lagzero.format.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file without named columns of onsets, divided into the titles at its top and the lines of values. */
public final class DataLines {
  private static final int SAMPLE_LETTERS = 100_000;
  private static final String NUMBER = "[+-]?+\\d++(?:[.,]\\d*+)?+(?:[eE][+-]?\\d++)?+(?<!,)";
  private static final Pattern SPACED = Pattern.compile("\\s*+(?:" + NUMBER + "|\\*) ++(?:" + NUMBER + "|\\*)(\\s|$)");
  private static final Pattern WHOLE_WITH_COMMA = Pattern.compile("\\s*+[+-]?\\d,0++([eE][+-]?0++)?\\s*+");
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}(T.*)?|\\d\\d?:\\d\\d:\\d\\d");
  private static final Pattern SEMICOLONS = Pattern.compile("[^\\[(;]*+;\\D*+\\d");
  /** Missing values, and the letters that people type for 0 and 1. Neither is a title or a row name. */
  private static final Pattern NOT_A_NUMBER = Pattern.compile("[OolI]|(?i:na|nan|n/a|inf|infinity|none|null|#.*)");

  private final TextFile file;
  private final Alphabet alphabet;
  private final boolean commaSeparates;
  /** The header and its rows, if the last title is one. */
  private final @Nullable Table table;
  private final int chosen;
  private final List<Line> titles;
  private final List<Line> lines;
  private final List<List<Cell>> sample = new ArrayList<>();

  public DataLines(TextFile file, Alphabet alphabet, ReadOptions options) {
    this.file = file;
    this.alphabet = alphabet;
    List<Line> head = file.head();
    this.commaSeparates = options.decimal == null ? !showsDecimalCommas(head)
        : options.decimal == ReadOptions.Mark.POINT;
    String column = options.column();
    int first = column == null ? firstValues(head) : -1;
    Table headed = column == null ? tableAbove(first, head) : Table.withColumn(file, column, "--type-column");
    long top = headed != null ? headed.headerLine().number() + 1 : head.get(Math.max(0, first)).number();
    this.table = headed;
    this.chosen = headed == null || column == null ? -1 : headed.column(column);
    this.titles = head.stream().takeWhile(line -> line.number() < top).toList();
    this.lines = headed != null ? headed.rows() : head.subList(titles.size(), head.size());
    int letters = 0;
    for (int i = 0; i < lines.size() && letters < SAMPLE_LETTERS; i++) {
      List<Cell> row = values(lines.get(i));
      letters += lines.get(i).text().length();
      if (!row.isEmpty()) {
        sample.add(row);
      }
    }
  }

  public TextFile file() {
    return file;
  }

  /** The lines above the values. */
  public List<Line> titles() {
    return titles;
  }

  /** The lines of values, as far as the file was looked at. */
  public List<Line> lines() {
    return lines;
  }

  /** The {@link #values} of the first lines that have any. */
  public List<List<Cell>> sample() {
    return sample;
  }

  public @Nullable Table table() {
    return table;
  }

  /** The column of the table that the options ask for, or −1. */
  int chosen() {
    return chosen;
  }

  boolean commaSeparates() {
    return (table == null || table.separator() == Cell.SPACE) ? commaSeparates : table.separator() == ',';
  }

  /** Whether a line behind those that were looked at is data. */
  boolean isRow(Line line) {
    return table != null ? table.isRow(line) : !file.isComment(line.text());
  }

  /** The cells of a line without the notation of a programming language. */
  List<Cell> values(Line line) {
    if (table != null && (chosen >= 0 || (table.separator() != Cell.SPACE && table.fits(line)))) {
      return table.values(line);
    }
    return looseValues(line);
  }

  /** The values of a line whose separator no header settles. */
  private List<Cell> looseValues(Line line) {
    return Notation.isColumnsHeading(line) ? List.of() : split(Notation.bare(line));
  }

  /** The cells of a line that are not empty. */
  public List<Cell> filled(Line line) {
    return split(Notation.withoutRemark(line)).stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** Notes the titles, since a damaged first value would look like one, and what else is no part of a table. */
  public void noteTitles() {
    if (table != null) {
      table.noteIrregularities();
    }
    if (!titles.isEmpty()) {
      Line last = titles.get(titles.size() - 1);
      file.note("the values were read from below line " + last.number() + ", " + Line.quote(last.text().strip()) + ".");
    }
  }

  private List<Cell> split(Line line) {
    String text = line.text();
    if (Cell.occurs(text, '\t') && (Cell.occurs(text.strip(), '\t') || !hasSeparator(text))) {
      // Decimals are often aligned with both spaces and tabs, while a name keeps its spaces.
      List<Cell> cells = new ArrayList<>();
      for (Cell cell : Cell.split(line, '\t')) {
        if (cell.quoted() || isWord(cell.text()) || !cell.text().contains(" ")) {
          cells.add(cell);
        } else {
          Cell.split(line.withText(cell.text()), Cell.SPACE).forEach(
              part -> cells.add(new Cell(part.text(), cell.column() + part.column() - 1, part.quoted())));
          Cell.checkCount(line, cells);
        }
      }
      return cells;
    }
    return Cell.split(line, SPACED.matcher(text).lookingAt() || !hasSeparator(text) ? Cell.SPACE
        : Cell.occurs(text, ';') ? ';' : ',');
  }

  private boolean hasSeparator(String text) {
    return Cell.occurs(text, ';') || (commaSeparates && Cell.occurs(text, ','));
  }

  /** Commas are decimal marks where something else separates numbers, or in one column such as 1,0 and 0,0. */
  private static boolean showsDecimalCommas(List<Line> head) {
    int whole = 0;
    int others = 0;
    for (Line line : head) {
      String text = Notation.withoutRemark(line).text().strip();
      if (text.isEmpty() || isWord(text.replace("\"", ""))) {
        continue;
      } else if (Cell.occurs(text, ',')
          && (SPACED.matcher(text).lookingAt() || Cell.occurs(text, '\t') || SEMICOLONS.matcher(text).lookingAt())) {
        return true;
      }
      boolean single = WHOLE_WITH_COMMA.matcher(text).matches();
      whole += single ? 1 : 0;
      others += single ? 0 : 1;
      if (others > 100) {
        break;
      }
    }
    return whole > 2 && others == 0;
  }

  /** The table whose header stands above the first line of values or, if no line is one, at the top. */
  private @Nullable Table tableAbove(int first, List<Line> head) {
    Line header = head.get(Math.max(0, first - 1));
    boolean names = first > 0 || (first < 0 && present(header).stream().allMatch(this::isName));
    // Above decimal commas, "Faces, session 2" is a title, though it has as many commas as a row.
    boolean sentence = Notation.isNamed(header) || (!commaSeparates && header.text().contains(", ")
        && !Cell.occurs(header.text(), ';') && !Cell.occurs(header.text(), '\t'));
    return names && !sentence ? Table.under(file, header) : null;
  }

  /** The index of the first line of values, or −1. */
  private int firstValues(List<Line> head) {
    return IntStream.range(0, head.size())
        .filter(i -> hasSequence(head.get(i)) || (hasMostlyValues(head.get(i)) && !isLabel(i, head)))
        .findFirst().orElse(-1);
  }

  private boolean hasSequence(Line line) {
    return present(line).stream().flatMap(cell -> Arrays.stream(cell.text().split("[,;]")))
        .anyMatch(text -> text.length() >= 7 && alphabet.isPacked(text) && isValue(text, true));
  }

  /** Whether most cells of a line are values, or all but a row name. */
  private boolean hasMostlyValues(Line line) {
    List<Cell> cells = present(line);
    long values = cells.stream().filter(cell -> isValue(cell.text(), cells.size() <= 2)).count();
    return values > 0 && (cells.size() - values <= 1 || 2 * values > cells.size());
  }

  /** Whether a line is a title with a number, such as "Run 1" or "TR: 2", and the file does not go on in that way. */
  private boolean isLabel(int index, List<Line> head) {
    Line line = head.get(index);
    if (!isPair(line)) {
      return Notation.isNamed(line) && present(line).size() < 3;
    }
    boolean endsInPairs = head.subList(Math.max(0, head.size() - 2), head.size()).stream().allMatch(this::isPair);
    List<Cell> next = index + 1 < head.size() && hasSeparator(line.text()) ? present(head.get(index + 1)) : List.of();
    return !endsInPairs && !(next.size() == 2 && isValue(next.get(1).text(), false));
  }

  private List<Cell> present(Line line) {
    return line.text().contains("[,") ? List.of() : looseValues(line).stream().filter(cell -> !cell.isEmpty()).toList();
  }

  private boolean isPair(Line line) {
    List<Cell> cells = present(line);
    return cells.size() == 2 && !isValue(cells.get(0).text(), false) && isValue(cells.get(1).text(), false);
  }

  /** Whether a cell is meant as a value, even a bad one. A word that is nearly all digits may be a bad sequence. */
  private boolean isValue(String text, boolean maybePacked) {
    if (!isWord(text)) {
      return !DATE.matcher(text).matches();
    }
    long digits = text.chars().filter(Character::isDigit).count();
    return alphabet.value(text) != Alphabet.NONE || NOT_A_NUMBER.matcher(text).matches()
        || (maybePacked && (4 * digits >= 3L * text.length()
            || (alphabet.isPacked(text) && text.length() > (digits > 0 ? 10 : 20))));
  }

  /** Whether text starts with something that no number, sign or AFNI placeholder starts with. */
  public static boolean isWord(String text) {
    return !text.isEmpty() && "0123456789+-.,*[(".indexOf(Decimals.ascii(text.substring(0, 1)).charAt(0)) < 0;
  }

  /** Whether a cell is a name, and neither a symbol nor a missing value. */
  boolean isName(Cell cell) {
    return isWord(cell.text()) && alphabet.value(cell.text()) == Alphabet.NONE
        && !NOT_A_NUMBER.matcher(cell.text()).matches();
  }
}
