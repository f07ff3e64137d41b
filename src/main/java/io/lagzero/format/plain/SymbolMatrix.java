package io.lagzero.format.plain;

import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.Notation;
import io.lagzero.format.text.Table;
import io.lagzero.format.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The symbols of a file, without its header and its row names. */
public final class SymbolMatrix {
  private static final Set<String> SEQUENCE_NAMES = Set.of("sequence", "seq", "design");
  private static final Set<String> INDEX_NAMES = Set.of("", "id", "index", "row", "name", "run", "no", "unnamed: 0");
  private static final Pattern ENDS_EMPTY = Pattern.compile("[^,;\\t][,;\\t]$");

  private final DataLines data;
  private final Alphabet alphabet;
  private final List<Line> lines = new ArrayList<>();
  private final List<Cell> header;
  /** The number of cells before the symbols. */
  private final int margin;
  /** Whether the margin holds row names, and not only empty cells. */
  private final boolean named;
  /** Whether the cell behind the margin is the whole sequence, among other columns. */
  private final boolean oneColumn;

  public SymbolMatrix(DataLines data) {
    this.data = data;
    this.alphabet = data.alphabet();
    Table table = data.table();
    data.lines().stream().filter(line -> data.chosen() >= 0 || (!TextFile.isBlank(Notation.bare(line).text())
        && !Notation.isColumnsHeading(line))).forEach(lines::add);
    List<List<Cell>> rows = data.sample();
    if (rows.isEmpty() || lines.isEmpty()) {
      throw data.file().refusal("it holds no design");
    }
    List<Line> titles = data.titles();
    if (rows.size() > 1 && data.chosen() < 0 && isNumberedHeader(rows)) {
      header = rows.get(0);
      data.file().note("line " + lines.remove(0).number() + " was read as column numbers.");
      rows = rows.subList(1, rows.size());
    } else {
      header = table != null ? table.header() : titles.isEmpty() ? List.of()
          : data.values(titles.get(titles.size() - 1));
      data.noteTitles();
    }
    int sequence = sequenceColumn(rows.get(0));
    int empty = rows.stream().mapToInt(SymbolMatrix::leadingEmpty).min().orElse(0);
    oneColumn = sequence >= 0;
    named = !oneColumn && hasRowNames(rows, empty);
    margin = oneColumn ? sequence : empty + (named ? 1 : 0);
    if (named) {
      data.file().note("the first column, from " + Line.quote(rows.get(0).get(empty).text())
          + " on, was read as row names.");
    }
    checkColumns(empty);
  }

  /** Refuses columns that hold no symbols, and notes empty ones, of which this many come first. */
  private void checkColumns(int empty) {
    Table table = data.table();
    if (table != null && data.chosen() >= 0) {
      new ColumnCheck(table, alphabet).chosen(data.chosen());
    } else if (table != null && !oneColumn) {
      new ColumnCheck(table, alphabet).from(Math.max(0, margin - table.margin()));
    }
    Line top = lines.get(0);
    if (!oneColumn && (empty > 0 || (Notation.opens(top) == 0 && top.text().matches(".*\\d[,;\\t]++")))) {
      data.file().note("the empty cells at the ends of the lines were not counted as time points.");
    }
  }

  /** The number of symbols that the header gives each row; 0 if it leaves that open. */
  int width() {
    Table table = data.table();
    int width = table == null || oneColumn ? 0 : table.width() + table.margin() - margin;
    return width > 2 ? width : 0;
  }

  /** Whether the symbols are one column among others, whose brackets are no notation. */
  boolean isOneColumn() {
    return oneColumn;
  }

  /** The lines that hold symbols, as far as the file was looked at. */
  public List<Line> lines() {
    return lines;
  }

  /** Whether a line holds nothing but its symbols. */
  boolean isBare() {
    return margin == 0 && !oneColumn;
  }

  /** The names that the header gives to this many columns; empty if it does not fit them. */
  public List<String> columnNames(int width) {
    List<String> names = header.stream().map(Cell::text).toList();
    return names.size() == width + margin || names.size() == width
        ? names.subList(names.size() - width, names.size()) : List.of();
  }

  /** The cells of a line that hold its symbols; none for a line of brackets. */
  List<Cell> cells(Line line) {
    if (!oneColumn && Notation.hasSeveralLists(line)) {
      throw line.refusal("the line holds several lists, and is not JSON; put each design on a line of its own");
    }
    Table table = data.table();
    List<Cell> cells = oneColumn && table != null ? table.values(line) : data.values(line);
    if (cells.isEmpty()) {
      return cells;
    } else if (cells.size() <= margin || (lines.size() == 1 && !oneColumn && cells.size() + 1 == header.size()
        && ENDS_EMPTY.matcher(line.text()).find())) {
      throw line.refusal(line.text().length() + 1, "a value is missing; write 0 for rest");
    } else if (leadingEmpty(cells) < margin - (named ? 1 : 0) && !oneColumn) {
      throw line.refusal("the line starts in an earlier column than those above it");
    }
    return cells.subList(margin, oneColumn ? margin + 1 : cells.size());
  }

  /** The values of all lines, which must be equally many. */
  public byte[][] table() {
    data.file().requireComplete();
    byte[][] table = new byte[lines.size()][];
    for (int row = 0; row < table.length; row++) {
      Line line = lines.get(row);
      table[row] = alphabet.read(line, cells(line));
      if (table[row].length != table[0].length || table[row].length == 0) {
        throw line.refusal("the line has " + table[row].length + " values, but line " + lines.get(0).number() + " has "
            + table[0].length);
      }
    }
    if (!oneColumn) {
      checkOneList();
    }
    Table headed = data.table();
    data.file().noteBlankRows(headed == null ? lines.get(0).number() : headed.headerLine().number());
    return table;
  }

  /** Refuses lists that follow each other with one value a line, which would look like one column. */
  private void checkOneList() {
    boolean closed = false;
    for (Line line : data.lines()) {
      if (closed && !data.values(line).isEmpty()) {
        throw line.refusal("a second list starts here; put each design on a line of its own");
      }
      closed |= Notation.opens(line) < 0;
    }
  }

  /** Whether cells count upwards, beyond the highest symbol, as no design does. */
  private boolean counts(List<Cell> cells) {
    return cells.size() > 2 && Cell.step(cells) != null
        && !alphabet.isSymbol(cells.get(cells.size() - 1).text());
  }

  /** Whether the first row starts with an empty cell above a filled one, as the header of a table with row names. */
  public static boolean hasCorner(List<List<Cell>> rows) {
    return rows.size() > 1 && rows.get(0).get(0).isEmpty() && !rows.get(1).get(0).isEmpty();
  }

  /** Whether the first row is the header that pandas writes: 0, 1, 2 and so on, behind an empty cell for the index. */
  private boolean isNumberedHeader(List<List<Cell>> rows) {
    List<Cell> first = rows.get(0);
    boolean corner = hasCorner(rows);
    List<Cell> numbers = first.subList(corner || alphabet.isName(first.get(0).text()) ? 1 : 0, first.size());
    return counts(numbers) || (corner && Cell.countFrom(0, numbers) && rows.get(1).get(0).text().equals("0"));
  }

  private int sequenceColumn(List<Cell> first) {
    Table table = data.table();
    if (table != null && data.chosen() >= 0) {
      return data.chosen() + table.margin();
    }
    return packedColumn(header, first, alphabet);
  }

  /** The column whose name and first cell show that it holds packed sequences, or −1. */
  public static int packedColumn(List<Cell> header, List<Cell> first, Alphabet alphabet) {
    for (int i = 0; header.size() > 1 && i < Math.min(header.size(), first.size()); i++) {
      if (SEQUENCE_NAMES.contains(header.get(i).text().toLowerCase(Locale.ROOT))
          && first.get(i).text().length() > 3 && alphabet.isPacked(first.get(i).text())
          && !Cell.isWord(first.get(i).text())) {
        return i;
      }
    }
    return -1;
  }

  private boolean hasRowNames(List<List<Cell>> rows, int column) {
    List<Cell> first = rows.get(0);
    if (first.size() < column + 2) {
      return false;
    }
    List<Cell> names = rows.stream().map(row -> row.get(column)).toList();
    // Among names, #ff0000 is one more, and no spreadsheet's error.
    if (names.stream().allMatch(name -> alphabet.isName(name.text()) || data.file().isComment(name.text()))
        || counts(names)
        || (header.size() == first.size() && namesSeriesAfter(column))) {
      return true;
    }
    // A few row numbers look like symbols, so something else must set them apart.
    int start = Decimals.whole(names.get(0).text(), 1);
    boolean numbered = start >= 0 && Cell.countFrom(start, names);
    Cell next = first.get(column + 1);
    return numbered && ((names.get(0).quoted() && !next.quoted())
        || (first.size() == column + 2 && alphabet.isPacked(next.text()))
        || (header.size() > 2 && header.size() == first.size() - 1)
        || (header.size() == first.size() && INDEX_NAMES.contains(header.get(column).text().toLowerCase(Locale.ROOT))));
  }

  /** Whether the header numbers all columns behind this one, but not this one, as in subject, t1, t2, t3, t4. */
  private boolean namesSeriesAfter(int column) {
    List<String> stems = header.stream().skip(column).map(cell -> cell.text().replaceAll("\\d++", "0")).toList();
    return stems.size() > 4 && !stems.get(0).equals(stems.get(1))
        && stems.stream().skip(1).allMatch(stem -> stem.equals(stems.get(1)) && stem.contains("0"));
  }

  private static int leadingEmpty(List<Cell> row) {
    return (int) row.stream().takeWhile(Cell::isEmpty).count();
  }
}
