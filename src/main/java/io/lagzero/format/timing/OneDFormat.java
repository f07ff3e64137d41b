package io.lagzero.format.timing;

import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.export.TypeNames;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.plain.DataLines;
import io.lagzero.format.plain.SymbolMatrix;
import io.lagzero.format.text.ExportMetadata;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.TextFile;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A 1D file: one row a time point, one column of zeros and ones a type. Its first rows are the pre-scan period. */
public final class OneDFormat {
  private OneDFormat() {}

  public static List<Timeline.Part> write(Timeline timeline) {
    return timeline.eachRun(run -> {
      StringBuilder text = new StringBuilder(timeline.metadata(run, Timeline.Part.ALL).comment());
      for (int symbol : timeline.symbols(run)) {
        for (int type = 1; type <= timeline.types(); type++) {
          text.append(symbol == type ? '1' : '0').append(type < timeline.types() ? ' ' : '\n');
        }
      }
      return text;
    });
  }

  static RunEvents read(DataLines data) {
    TextFile file = data.file();
    SymbolMatrix matrix = new SymbolMatrix(data);
    byte[][] table = matrix.table();
    byte[] symbols = symbols(data, matrix.lines(), table);
    List<RunEvents.Event> events = IntStream.range(0, symbols.length).filter(row -> symbols[row] != 0)
        .mapToObj(row -> RunEvents.Event.inRow(matrix.lines().get(row), row, symbols[row] - 1)).toList();
    int width = table[0].length;
    int types = Math.max(width, events.stream().mapToInt(event -> event.type() + 1).max().orElse(1));
    ExportMetadata metadata = file.metadata();
    List<String> names = metadata != null ? metadata.names() : matrix.columnNames(width);
    if (metadata != null && names.size() != width) {
      throw file.refusal("its comment names " + names.size() + " types, but it has " + width + " columns");
    } else if (names.size() != types || (metadata == null && width == 1)) {
      names = TypeNames.defaults(types);
    }
    file.noteEncoding(names);
    BigDecimal tr = file.options().tr() != null || metadata == null ? file.options().tr() : metadata.tr();
    RunEvents.Clock clock = RunEvents.Clock.ofRows(tr, censored(file, symbols), symbols.length, metadata != null);
    return new RunEvents(file.name(), TimingFormat.ONE_D, events, names, clock, ReadOptions.Unit.SCANS, file.notes());
  }

  /** The symbol of each row: its value if there is one column, and otherwise the column that has the 1. */
  private static byte[] symbols(DataLines data, List<Line> lines, byte[][] table) {
    boolean oneColumn = table[0].length == 1;
    byte[] values = new byte[table.length];
    for (int row = 0; row < table.length; row++) {
      values[row] = oneColumn ? table[row][0] : type(table[row], lines.get(row));
    }
    if (data.file().options().signs() == null && Alphabet.signed(values)) {
      data.file().note(data.alphabet().signsNote());
    }
    return oneColumn ? data.alphabet().symbols(values, lines.get(0)) : values;
  }

  private static byte type(byte[] row, Line line) {
    int type = 0;
    for (int column = 0; column < row.length; column++) {
      if (row[column] != 0 && (row[column] != 1 || type != 0 || column >= Limits.MAX_TYPES)) {
        throw line.refusal("a row of a 1D file is zeros with at most one 1, for one of at most " + Limits.MAX_TYPES
            + " types. If each column is a design, give " + Setting.LAYOUT + " columns");
      }
      type = row[column] == 1 ? column + 1 : type;
    }
    return (byte) type;
  }

  /** The number of rows before the design. Rows beyond N count as such if they repeat the design's end. */
  private static int censored(TextFile file, byte[] symbols) {
    ExportMetadata metadata = file.metadata();
    Integer n = file.options().n();
    Integer stated = file.options().censor();
    if (stated == null && metadata != null) {
      stated = metadata.prescan();
      n = n == null ? metadata.lengths().get(0) : n;
    }
    int extra = n == null ? 0 : symbols.length - n;
    if (n == null || extra == Objects.requireNonNullElse(stated, 0)) {
      return Objects.requireNonNullElse(stated, 0);
    } else if (stated == null && extra > 0 && extra < n
        && Arrays.equals(symbols, 0, extra, symbols, n, symbols.length)) {
      file.note("its first " + extra + " rows repeat its last, and were read as the pre-scan period.");
      return extra;
    }
    throw file.refusal("it has " + symbols.length + " rows, but the run has " + n + " time points"
        + (stated == null ? "" : " after a pre-scan period of " + stated) + "; " + Setting.N + " and " + Setting.CENSOR
        + " must add up to them");
  }
}
