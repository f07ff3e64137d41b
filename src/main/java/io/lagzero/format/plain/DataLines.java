package io.lagzero.format.plain;

import io.lagzero.design.Setting;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.CellSplitter;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.Table;
import io.lagzero.format.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file without named columns of onsets, divided into the titles at its top and the lines of values.
 *
 * @param table the header and its rows, if the last title is one
 * @param chosen the column of the table that the options ask for, or −1
 * @param lines the lines of values, as far as the file was looked at
 * @param sample the {@link #values} of the first lines that have any
 */
public record DataLines(TextFile file, Alphabet alphabet, CellSplitter splitter, @Nullable Table table, int chosen,
    List<Line> titles, List<Line> lines, List<List<Cell>> sample) {
  private static final int SAMPLE_LETTERS = 100_000;

  public static DataLines of(TextFile file, Alphabet alphabet) {
    List<Line> head = file.head();
    CellSplitter splitter = CellSplitter.of(file);
    TitleDetector detector = new TitleDetector(file, splitter, alphabet);
    String column = file.options().symbolColumn();
    int first = column == null ? detector.firstValueLine() : -1;
    Table table = column == null ? detector.tableAbove(first) : Table.withColumn(file, column, Setting.TYPE_COLUMN);
    int chosen = table == null || column == null ? -1 : table.column(column);
    long top = table != null ? table.headerLine().number() + 1 : head.get(Math.max(0, first)).number();
    List<Line> titles = head.stream().takeWhile(line -> line.number() < top).toList();
    List<Line> lines = table != null ? table.rows() : head.subList(titles.size(), head.size());
    DataLines data = new DataLines(file, alphabet, splitter, table, chosen, titles, lines, new ArrayList<>());
    data.takeSample();
    return data;
  }

  private void takeSample() {
    int letters = 0;
    for (int i = 0; i < lines.size() && letters < SAMPLE_LETTERS; i++) {
      List<Cell> row = values(lines.get(i));
      letters += lines.get(i).text().length();
      if (!row.isEmpty()) {
        sample.add(row);
      }
    }
  }

  boolean commaSeparates() {
    return (table == null || table.separator() == Cell.SPACE) ? splitter.commaSeparates() : table.separator() == ',';
  }

  /** Whether a line behind those that were looked at is data. */
  boolean isRow(Line line) {
    return table != null ? table.isRow(line) : !file.isComment(line.text());
  }

  /** The cells of a line without the notation of a programming language. */
  List<Cell> values(Line line) {
    return table != null && (chosen >= 0 || (table.separator() != Cell.SPACE && table.fits(line))) ? table.values(line)
        : splitter.values(line);
  }

  /** All lines of values, of a file that must hold no more than one run can. The titles are noted. */
  public List<Line> readAll() {
    file.requireComplete();
    noteTitles();
    return lines;
  }

  /** Notes the titles, since a damaged first value would look like one, and what else is no part of a table. */
  void noteTitles() {
    if (table != null) {
      table.noteIrregularities();
    }
    if (!titles.isEmpty()) {
      Line last = titles.get(titles.size() - 1);
      file.note("the values were read from below line " + last.number() + ", " + Line.quote(last.text().strip()) + ".");
    }
  }
}
