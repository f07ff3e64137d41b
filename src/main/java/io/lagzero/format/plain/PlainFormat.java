package io.lagzero.format.plain;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.ReadDesign;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.LineReader;
import io.lagzero.format.text.Notation;
import io.lagzero.format.text.ReadSettings;
import io.lagzero.format.text.RowScanner;
import io.lagzero.format.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reads sequences of symbols. A file with one design a line is read as a stream, however long it is. */
public final class PlainFormat {
  /** A first line of this many digits is a packed design, and no number or title. */
  private static final int SURELY_PACKED = 8;

  private final TextFile file;
  private final Alphabet alphabet;
  private final ReadSettings options;
  private final Consumer<ReadDesign> each;
  private ReadDesign.Details details = ReadDesign.Details.plain(List.of());
  private boolean signed;
  /** The number of symbols that a header gives each row, or 0. */
  private int headerWidth;

  public PlainFormat(TextFile file, Alphabet alphabet, Consumer<ReadDesign> each) {
    this.file = file;
    this.alphabet = alphabet;
    this.options = file.options();
    this.each = each;
    if (options.events() != null || options.censor() != null) {
      throw file.refusal("it holds plain sequences, and " + (options.events() != null ? Setting.EVENTS : Setting.CENSOR)
          + " is for timing files; for a row a time point give " + Setting.INPUT_FORMAT + " 1d or "
          + Setting.TYPE_COLUMN + " NAME");
    }
  }

  /** Whether the first line settles that the file has one packed design a line. */
  public static boolean startsPacked(Line first, ReadSettings options) {
    return options.format() == null && options.onsetColumn() == null && first.origin() != Line.Origin.WORKBOOK
        && (options.layout() == null || options.layout() == ReadOptions.Layout.ROWS)
        && first.text().length() >= SURELY_PACKED && isDigits(first.text());
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  /** Reads a file that {@link #startsPacked}. */
  public void readPacked(Line first) {
    rows(List.of(first), this::packedCells, line -> !file.isComment(line.text()), true, true);
  }

  private List<Cell> packedCells(Line line) {
    if (isDigits(line.text())) {
      return List.of(new Cell(line.text(), 1, false));
    }
    Line bare = Notation.withoutComment(line);
    for (char separator : new char[] {';', ','}) {
      if (Cell.occurs(bare.text(), separator)) {
        return Cell.split(bare, separator);
      }
    }
    return Cell.split(bare, Cell.SPACE);
  }

  /** Reads any other file of symbols. */
  public void read(DataLines data) {
    SymbolMatrix matrix = new SymbolMatrix(data);
    switch (options.layout() == null ? layout(data, matrix) : options.layout()) {
      case ROWS -> {
        headerWidth = options.layout() == null ? matrix.width() : 0;
        rows(matrix.lines(), matrix::cells, data::isRow, matrix.isBare(), data.commaSeparates());
      }
      case COLUMNS -> columns(matrix);
      case WRAPPED -> wrapped(matrix);
    }
  }

  private ReadOptions.Layout layout(DataLines data, SymbolMatrix matrix) {
    List<Line> lines = matrix.lines();
    List<Cell> first = matrix.cells(lines.get(0));
    int height = lines.size();
    int width = first.size();
    if (height == 1) {
      return ReadOptions.Layout.ROWS;
    } else if (!matrix.isOneColumn() && isPrintedVector(data, matrix)) {
      file.note("its " + height + " lines were read as one design.");
      return ReadOptions.Layout.WRAPPED;
    } else if (width == 1) {
      // Where the first value is bad, the second shows what the file was meant to be.
      String top = first.get(0).text();
      String sample = alphabet.isSymbol(top) || alphabet.isPacked(top) ? top
          : lines.get(1).text().strip();
      return !alphabet.isSymbol(sample) ? ReadOptions.Layout.ROWS : ReadOptions.Layout.COLUMNS;
    }
    values(lines.get(0), first); // A bad symbol is a better message than a doubt about the layout.
    if (file.origin() == Line.Origin.JSON && (options.n() == null || options.n() == width)) {
      return ReadOptions.Layout.ROWS;
    }
    return rowsOrColumns(data, matrix, height, width);
  }

  /** Tells by N, or else by the shape, whether the lines of a matrix are designs or time points. */
  private ReadOptions.Layout rowsOrColumns(DataLines data, SymbolMatrix matrix, int height, int width) {
    List<Line> lines = matrix.lines();
    Integer n = options.n();
    boolean oneList = Notation.opens(lines.get(0)) > 0 && !lines.get(0).text().contains("]");
    if (n == null && (!file.complete() || height > Limits.MAX_N || (height < width && !oneList))) {
      file.note("each line was read as a design; " + Setting.LAYOUT + " says otherwise.");
      return ReadOptions.Layout.ROWS;
    } else if (n != null && n == width && (height != width || !file.complete())) {
      return ReadOptions.Layout.ROWS;
    }
    boolean types = width <= Limits.MAX_TYPES && lines.stream().allMatch(
        line -> matrix.cells(line).stream().filter(cell -> alphabet.value(cell.text()) != 0).count() <= 1);
    if (n != null && n == height && height != width && !types) {
      return ReadOptions.Layout.COLUMNS;
    }
    throw file.refusal("its " + (file.complete() ? "" : "first ") + height + " lines of " + width + " values can be "
        + "read in several ways: give " + Setting.LAYOUT + " rows (a design a line), " + Setting.LAYOUT
        + " columns (a design a column), " + Setting.LAYOUT + " wrapped (all one design) or " + Setting.INPUT_FORMAT
        + " 1d (a column a type)"
        + (data.titles().isEmpty() ? "" : ". If one column is the design, give " + Setting.TYPE_COLUMN + " NAME"));
  }

  /** Whether R, MATLAB or NumPy broke one vector into these lines. */
  private boolean isPrintedVector(DataLines data, SymbolMatrix matrix) {
    List<Line> lines = matrix.lines();
    long headings = file.head().stream().filter(Notation::isColumnsHeading).count();
    if (headings > 1 && headings != lines.size()) {
      throw file.refusal("it is a matrix that was printed in pieces; save it with writematrix or save -ascii");
    }
    Line first = lines.get(0);
    Line last = lines.get(lines.size() - 1);
    int width = matrix.cells(first).size();
    return headings > 1 || (Notation.position(first) == 1 && Notation.position(lines.get(1)) == width + 1)
        || (Notation.opens(first) > 0 && !first.text().contains("]") && !first.text().contains(";")
            && data.lines().stream().filter(line -> Notation.opens(line) != 0).count() == 2
            && matrix.cells(last).size() != width);
  }

  /**
   * Reads a design a line, first from the lines that were looked at and then from the stream. Where lines are
   * {@code bare}, with nothing but symbols, the commonest forms are read straight from their bytes.
   */
  private void rows(List<Line> head, Function<Line, List<Cell>> cells, Predicate<Line> isRow, boolean bare,
      boolean commaSeparates) {
    details = ReadDesign.Details.plain(file.notes());
    boolean direct = bare && alphabet.signs() != ReadOptions.Signs.MINUS;
    int highest = Math.min(9, alphabet.types());
    RowScanner scanner = new RowScanner(highest, commaSeparates);
    for (Line line : head) {
      byte[] text = (line.text() + "\n\n").getBytes(StandardCharsets.UTF_8);
      if (bare && scanner.scan(text, 0, text.length) >= 0) {
        emit(design(scanner.values(), line), file.name(), line.number());
      } else {
        row(line, cells.apply(line));
      }
    }
    LineReader rest = file.rest();
    while (true) {
      Design design = direct ? rest.packed(highest) : null;
      byte[] values = design == null && bare ? rest.values(scanner) : null;
      design = values == null ? design : design(values, new Line(file.name(), rest.number(), ""));
      if (design != null) {
        emit(design, file.name(), rest.number());
        continue;
      }
      Line line = rest.next();
      if (line == null) {
        return;
      } else if (!TextFile.isBlank(line.text()) && isRow.test(line)) {
        row(line, cells.apply(line));
      }
    }
  }

  private void row(Line line, List<Cell> cells) {
    if (!cells.isEmpty()) {
      emit(design(values(line, cells), line), file.name(), line.number());
    }
  }

  private void columns(SymbolMatrix matrix) {
    byte[][] table = matrix.table();
    details = ReadDesign.Details.plain(file.notes());
    Line first = matrix.lines().get(0);
    int width = table[0].length;
    for (int column = 0; column < width; column++) {
      byte[] values = new byte[table.length];
      for (int row = 0; row < table.length; row++) {
        values[row] = table[row][column];
      }
      emit(design(values, first), width == 1 ? file.name() : file.name() + ", column " + (column + 1),
          width == 1 ? first.number() : 0);
    }
  }

  private void wrapped(SymbolMatrix matrix) {
    file.requireComplete();
    details = ReadDesign.Details.plain(file.notes());
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    matrix.lines().forEach(line -> values.writeBytes(values(line, matrix.cells(line))));
    Line first = matrix.lines().get(0);
    emit(design(values.toByteArray(), first), file.name(), first.number());
  }

  /** The values on a line. Packed groups are joined only when a layout says that they belong together. */
  private byte[] values(Line line, List<Cell> cells) {
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    for (Cell cell : cells) {
      String text = cell.text();
      boolean digits = isDigits(text);
      int value = cells.size() == 1 && digits && text.length() > 2 ? Alphabet.NONE : alphabet.value(text);
      if (value != Alphabet.NONE) {
        values.write(value);
      } else if (cells.size() > 1 && !alphabet.isPacked(text)) {
        throw text.length() < SURELY_PACKED || Decimals.parse(text) != null
            ? alphabet.badSymbol(line, cell.column(), text) : badLetter(line, cell);
      } else if (cells.size() > 1 && options.layout() == null) {
        alphabet.read(line, cells.stream().filter(other -> !alphabet.isPacked(other.text())).toList());
        throw line.refusal(cell.column(), Line.quote(text) + " is not one symbol. If the groups on a line make up one "
            + "design, give " + Setting.LAYOUT + " rows; if they are onsets, " + Setting.INPUT_FORMAT + " afni");
      } else {
        unpack(line, cell, digits, values);
      }
    }
    return values.toByteArray();
  }

  private void unpack(Line line, Cell cell, boolean digits, ByteArrayOutputStream values) {
    if (!digits && alphabet.badLetter(cell.text()) >= 0) {
      throw Decimals.parse(cell.text()) != null && cell.text().indexOf('.') == 1
          ? alphabet.badSymbol(line, cell.column(), cell.text()) : badLetter(line, cell);
    }
    if (digits && !cell.quoted() && line.origin() == Line.Origin.WORKBOOK && options.n() == null
        && cell.text().length() > 2) {
      throw line.refusal(cell.column(), Line.quote(cell.text()) + " is stored as a number, so a sequence has lost any "
          + "zeros at its start; store it as text, or confirm its length with " + Setting.N);
    }
    String text = digits ? cell.text() : Decimals.ascii(cell.text());
    byte[] unpacked = new byte[text.length()];
    for (int i = 0; i < unpacked.length; i++) {
      unpacked[i] = (byte) alphabet.value(text.charAt(i));
      if (unpacked[i] == Alphabet.NONE) {
        throw alphabet.badSymbol(line, cell.column() + i, text.substring(i, i + 1));
      }
    }
    values.writeBytes(unpacked);
    if (text.isEmpty()) {
      throw alphabet.badSymbol(line, cell.column(), text);
    }
  }

  private BadInputException badLetter(Line line, Cell cell) {
    int at = Math.max(0, alphabet.badLetter(cell.text()));
    return alphabet.badSymbol(line, cell.column() + at, Character.toString(cell.text().codePointAt(at)));
  }

  private Design design(byte[] values, Line line) {
    if (values.length < 2 || values.length > Limits.MAX_N) {
      throw line.refusal("a design has between 2 and " + Limits.MAX_N + " time points, but this one has "
          + values.length);
    }
    if (options.signs() == null && !signed && Alphabet.signed(values)) {
      signed = true;
      file.note(alphabet.signsNote());
      details = ReadDesign.Details.plain(file.notes());
    }
    return Design.of(alphabet.symbols(values, line));
  }

  private void emit(Design design, String source, long line) {
    ReadDesign read = new ReadDesign(design, source, line, details, false);
    if (options.n() != null && options.n() != design.length()) {
      throw new BadInputException(read.origin() + ": the design has " + design.length() + " time points, but "
          + Setting.N + " is " + options.n()
          + (design.length() == options.n() + 1 ? "; if the first line is a header, give " + Setting.SKIP + " 1" : ""));
    }
    if (headerWidth > 0 && design.length() != headerWidth) {
      throw new BadInputException(read.origin() + ": the row has " + design.length() + " values, but the header names "
          + headerWidth + "; write 0 for rest, or give " + Setting.LAYOUT + " rows for designs of different lengths");
    }
    each.accept(read);
  }
}
