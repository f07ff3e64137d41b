package io.lagzero.format.text;

import io.lagzero.design.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A header and the rows below it. The header settles the separator, the number of cells, and what is a row.
 *
 * @param rows the rows, as far as the file was looked at
 * @param margin the number of cells before the first named column: 1 where R or pandas has written row names
 */
public record Table(TextFile file, Line headerLine, char separator, List<Cell> header, List<Line> rows, int margin) {
  private static final int COLUMNS_LOOKED_AT = 200;

  private static final int ROWS_LOOKED_AT = 20;
  private static final Set<String> MISSING = Set.of("", "n/a", "na", "nan", "#n/a");
  /** The start of a comment as people write it: one marker and a space. */
  private static final Pattern PROSE = Pattern.compile("\\s*+\"?(#|%|//) |```");
  /** Tells a comment from a cell such as #ff0000 or ##### where no separator does. */
  private static final Pattern WORDS = Pattern.compile("[^\\p{L}\\d]*+\\p{L}\\D*+");
  /** What a spreadsheet shows for an error, and what stands for a date of a workbook or a nested value of JSON. */
  private static final Pattern NO_VALUE = Pattern.compile("#(?:(?:DIV/0|NULL|NUM|REF|VALUE|TIME|NESTED)!|NAME\\?)");
  private static final Cell ABSENT = new Cell("", 1, false);

  private static Table of(TextFile file, Line headerLine, char separator) {
    List<Cell> header = Cell.split(headerLine, separator);
    List<Line> rows = Stream.concat(file.head().stream(), file.comments().stream())
        .filter(line -> line.number() > headerLine.number() && isRow(file, line, separator, header.size()))
        .sorted(Comparator.comparingLong(Line::number)).toList();
    return new Table(file, headerLine, separator, header, rows, hasRowNames(rows, separator, header.size()) ? 1 : 0);
  }

  /** The table under a line, if that line has a cell that is wanted. */
  public static @Nullable Table under(TextFile file, Line line, Predicate<String> wanted) {
    List<Table> tables = new ArrayList<>();
    for (char separator : separators(line)) {
      if (Cell.split(line, separator).stream().map(Cell::text).anyMatch(wanted)) {
        tables.add(of(file, line, separator));
      }
    }
    return tables.stream().max(Comparator.comparingInt(Table::fit)).orElse(null);
  }

  /** The table under a line that has as many cells as some row, and more than one; null if it is only a title. */
  public static @Nullable Table under(TextFile file, Line line) {
    Table table = line.text().contains("[,") ? null : under(file, line, Cell::isWord);
    return table != null && table.width() > 1 && table.fit() > 0 ? table : null;
  }

  /** The table that has the column which a setting names. NumPy writes its header as a comment. */
  public static Table withColumn(TextFile file, String name, Setting setting) {
    Line first = file.first();
    Stream<Line> commented = file.openingComments().stream().map(Table::withoutMarker);
    List<Line> lines = Stream.concat(file.head().stream(), commented)
        .filter(line -> key(line.text()).contains(key(name))).limit(ROWS_LOOKED_AT).toList();
    Table found = null;
    for (Line line : lines) {
      Table table = under(file, line, cell -> isSpelling(cell, name));
      if (table != null && table.fit() > 0) {
        return table;
      }
      found = found == null ? table : found;
    }
    if (found == null) {
      throw file.refusal("no header has the column " + Line.quote(name) + " that " + setting + " names"
          + (first == null ? "" : "; the file starts with " + Line.quote(first.text().strip())));
    }
    return found;
  }

  private static Line withoutMarker(Line comment) {
    Matcher marker = PROSE.matcher(comment.text());
    return marker.lookingAt() ? comment.withText(" ".repeat(marker.end()) + comment.text().substring(marker.end()))
        : comment;
  }

  /** The separators that a header may have. Without any other, it is one name, or names between spaces. */
  private static char[] separators(Line line) {
    StringBuilder found = new StringBuilder();
    "\t;,".chars().filter(each -> Cell.occurs(line.text(), (char) each)).forEach(found::appendCodePoint);
    return (found.isEmpty() ? "\t ;," : found.toString()).toCharArray();
  }

  /** How well the first rows bear the header out: 0 if none has its number of cells, and more for more columns. */
  public int fit() {
    boolean fits = margin > 0 || rows.stream().limit(ROWS_LOOKED_AT).anyMatch(this::fits);
    return fits ? width() + margin : 0;
  }

  /** Whether a line has a cell for each column, and nothing behind them. */
  public boolean fits(Line line) {
    int count = Cell.count(line.text(), separator);
    return count == width() + margin
        || (count > width() + margin && Cell.split(line, separator).size() <= width() + margin);
  }

  /** Whether a line that is not blank is data. One that starts like a comment is, if it has the form of a row. */
  public boolean isRow(Line line) {
    return isRow(file, line, separator, width());
  }

  private static boolean isRow(TextFile file, Line line, char separator, int width) {
    String text = line.text();
    if (!file.isComment(text)) {
      return true;
    } else if (ExportMetadata.find(line.place(), text) != null) {
      return false;
    }
    int count = Cell.count(text, separator);
    boolean prose = PROSE.matcher(text).lookingAt();
    if (width == 1) {
      return !prose && !WORDS.matcher(text).matches();
    } else if (separator == Cell.SPACE) {
      return count == width && !prose;
    }
    boolean number = Arrays.stream(text.split(String.valueOf(separator)))
        .anyMatch(cell -> Decimals.parse(cell.replace('"', ' ').strip()) != null);
    return prose ? count == width && number : count >= width || number;
  }

  /** Whether every row has one cell more than the header, and that cell counts the rows or names them. */
  private static boolean hasRowNames(List<Line> rows, char separator, int width) {
    if (rows.isEmpty() || !rows.stream().allMatch(row -> Cell.count(row.text(), separator) > width
        && Cell.split(row, separator).size() == width + 1)) {
      return false;
    }
    List<Cell> names = rows.stream().map(row -> Cell.split(row, separator).get(0)).toList();
    int start = separator != ',' && names.get(0).text().equals("0") ? 0 : 1;
    boolean bareNumbers = Cell.split(rows.get(0), separator).stream().anyMatch(cell -> !cell.quoted());
    // Under one name, 1,5 and 2,5 are decimals.
    boolean decimals = width == 1 && separator == ',' && !names.get(0).quoted();
    return (!decimals && Cell.countFrom(start, names))
        || (names.stream().allMatch(name -> (name.quoted() && bareNumbers) || Cell.isWord(name.text()))
            && names.stream().map(Cell::text).distinct().count() == names.size());
  }

  /** The number of columns that the header names. */
  public int width() {
    return header.size();
  }

  public String name(int column) {
    return header.get(column).text();
  }

  /** A column as a message shows it: by its name, or by its place if it has none. */
  public String label(int column) {
    return name(column).isEmpty() ? "number " + (column + margin + 1) : Line.quote(name(column));
  }

  public List<String> names() {
    return header.stream().map(Cell::text).filter(name -> !name.isEmpty()).toList();
  }

  /** The index of the column of this name, or −1. The exact name comes before other spellings of it. */
  public int column(String name) {
    for (Predicate<String> fits : List.<Predicate<String>>of(name::equals, name::equalsIgnoreCase,
        each -> isSpelling(each, name))) {
      int index = only(fits, name);
      if (index >= 0) {
        return index;
      }
    }
    return -1;
  }

  /** The index of the one column whose name passes a test, or −1. A message says that it stands for {@code what}. */
  public int only(Predicate<String> fits, String what) {
    int[] found = IntStream.range(0, width()).filter(i -> fits.test(name(i))).toArray();
    if (found.length > 1) {
      throw headerLine.refusal("two columns stand for " + Line.quote(what) + ", " + Line.quote(name(found[0])) + " and "
          + Line.quote(name(found[1])) + "; rename one");
    }
    return found.length == 0 ? -1 : found[0];
  }

  /** The cells of a row, which may not be more than the header names. */
  public List<Cell> cells(Line line) {
    List<Cell> cells = Cell.split(line, separator);
    if (cells.size() > width() + margin) {
      cells = Cell.split(Notation.withoutComment(line), separator);
    }
    int count = cells.size() - margin;
    if (count > width() || (count < width() && separator == Cell.SPACE)) {
      throw line.refusal("the line has " + count + " values, but the header names " + width() + " columns"
          + (separator == ',' ? "; with commas between columns, decimals need points or quotes" : ""));
    }
    return cells;
  }

  /** The {@link #cells} of a row without the notation of a programming language. */
  public List<Cell> values(Line line) {
    return cells(line).stream().map(cell -> Notation.bare(line, cell)).toList();
  }

  /** A row's cell in a column; empty if the row ends before it, or the column is −1. */
  public Cell cell(List<Cell> cells, int column) {
    return column >= 0 && column + margin < cells.size() ? cells.get(column + margin) : ABSENT;
  }

  /** The name of a type in a row. What only stands for a value is refused, since different types would become one. */
  public String typeName(Line row, int column) {
    Cell cell = cell(cells(row), column);
    if (NO_VALUE.matcher(cell.text()).matches()) {
      throw row.refusal(cell.column(), "the cell under " + Line.quote(name(column)) + " holds an error, a date or a "
          + "list (" + cell.text() + "), and no name of a type; store the name as text");
    }
    return SafeText.fromCell(cell.text());
  }

  /** For each of the first columns, the cells of the first rows that are not missing. */
  public List<List<Cell>> samples() {
    List<List<Cell>> first = firstRows();
    return IntStream.range(0, Math.min(width(), COLUMNS_LOOKED_AT)).mapToObj(column -> present(first, column)).toList();
  }

  /** The cells of a column that are not missing, in the first rows. */
  public List<Cell> sample(int column) {
    return present(firstRows(), column);
  }

  private List<List<Cell>> firstRows() {
    return rows.stream().limit(ROWS_LOOKED_AT).map(row -> Cell.split(row, separator)).toList();
  }

  private List<Cell> present(List<List<Cell>> some, int column) {
    return some.stream().map(row -> cell(row, column)).filter(cell -> !isMissing(cell.text())).toList();
  }

  /** The label of a column that rises in uneven steps, as onsets do and time points do not; null if none does. */
  public @Nullable String onsetLike() {
    List<List<Cell>> samples = samples();
    for (int column = 0; column < samples.size(); column++) {
      List<Cell> cells = samples.get(column);
      if (cells.size() > 2 && Cell.rise(cells) && Cell.step(cells) == null) {
        return label(column);
      }
    }
    return null;
  }

  /** Notes what stands below the header and is no cell of a named column, and rows that end early. */
  public void noteIrregularities() {
    file.requireAllComments();
    file.noteLines(file.comments().stream().filter(line -> line.number() > headerLine.number() && !isRow(line)
        && ExportMetadata.find(line.place(), line.text()) == null).toList(), "passed over as a comment below the "
        + "header");
    file.noteLines(rows.stream().filter(row -> row.origin() == Line.Origin.TEXT
        && Cell.count(row.text(), separator) < width() + margin).toList(),
        "shorter than the header, so the last columns were read as empty");
  }

  public static boolean isMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** A column's name without letter case, spaces and punctuation. */
  public static String key(String name) {
    return Decimals.ascii(name).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static boolean isSpelling(String cell, String name) {
    return cell.equals(name) || (!key(name).isEmpty() && key(cell).equals(key(name)));
  }
}
