package io.lagzero.format.timing;

import io.lagzero.design.Limits;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.plain.DataLines;
import io.lagzero.format.plain.SymbolMatrix;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ExportMetadata;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.TextFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A 1D file: one row a time point, one column of zeros and ones a type. Its first rows are the pre-scan period. */
public final class OneDFormat {
  private OneDFormat() {}

  public static List<Timeline.Part> write(Timeline plan) {
    return plan.eachRun(run -> {
      StringBuilder text = new StringBuilder(plan.stamp(run, Timeline.Part.ALL).comment());
      for (int point = -plan.prescan(); point < plan.runs().get(run).length(); point++) {
        for (int type = 1; type <= plan.types(); type++) {
          text.append(plan.symbol(run, point) == type ? '1' : '0').append(type < plan.types() ? ' ' : '\n');
        }
      }
      return text;
    });
  }

  public static RunEvents read(DataLines sheet, Alphabet alphabet, ReadOptions options) {
    TextFile file = sheet.file();
    SymbolMatrix matrix = new SymbolMatrix(sheet, alphabet);
    byte[][] table = matrix.table();
    int width = table[0].length;
    byte[] values = new byte[table.length];
    for (int row = 0; row < table.length; row++) {
      values[row] = width == 1 ? table[row][0] : type(table[row], matrix.lines().get(row));
    }
    if (options.signs == null && Alphabet.signed(values)) {
      file.note(alphabet.signsNote());
    }
    byte[] symbols = width == 1 ? alphabet.symbols(values, matrix.lines().get(0)) : values;
    List<RunEvents.Event> events = new ArrayList<>();
    for (int row = 0; row < symbols.length; row++) {
      if (symbols[row] != 0) {
        events.add(new RunEvents.Event(matrix.lines().get(row).place(), BigDecimal.valueOf(row), null, BigDecimal.ONE,
            symbols[row] - 1));
      }
    }
    int types = Math.max(width, events.stream().mapToInt(event -> event.type() + 1).max().orElse(1));
    ExportMetadata stamp = file.stamp();
    List<String> names = stamp != null ? stamp.names() : matrix.columnNames(width);
    if (stamp != null && names.size() != width) {
      throw file.refusal("its comment names " + names.size() + " types, but it has " + width + " columns");
    } else if (names.size() != types || (stamp == null && width == 1)) {
      names = IntStream.rangeClosed(1, types).mapToObj(type -> RunEvents.defaultName(type, types)).toList();
    }
    file.noteEncoding(names);
    // Rows are time points whatever the TR is, so any step will do where none is known.
    BigDecimal tr = options.tr != null ? options.tr : stamp != null ? stamp.tr() : BigDecimal.ONE;
    RunEvents.Clock clock = new RunEvents.Clock(tr, BigDecimal.ZERO, Decimals.times(tr, censored(file, symbols, options)),
        Decimals.times(tr, symbols.length), stamp != null);
    return new RunEvents(file.name(), TimingFormat.ONE_D, events, names, clock, ReadOptions.Unit.SCANS, file.notes());
  }

  private static byte type(byte[] row, Line line) {
    int type = 0;
    for (int column = 0; column < row.length; column++) {
      if (row[column] != 0 && (row[column] != 1 || type != 0 || column >= Limits.MAX_TYPES)) {
        throw line.refusal("a row of a 1D file is zeros with at most one 1, for one of at most " + Limits.MAX_TYPES
            + " types. If each column is a design, give --layout columns");
      }
      type = row[column] == 1 ? column + 1 : type;
    }
    return (byte) type;
  }

  /** The number of rows before the design. Rows beyond N count as such if they repeat the design's end. */
  private static int censored(TextFile file, byte[] symbols, ReadOptions options) {
    ExportMetadata stamp = file.stamp();
    Integer n = options.n != null ? options.n : stamp != null && options.censor == null ? stamp.lengths().get(0) : null;
    Integer stated = options.censor != null ? options.censor : stamp != null ? Integer.valueOf(stamp.prescan()) : null;
    int extra = n == null ? 0 : symbols.length - n;
    if (n == null || extra == Objects.requireNonNullElse(stated, 0)) {
      return Objects.requireNonNullElse(stated, 0);
    } else if (stated == null && extra > 0 && extra < n
        && Arrays.equals(symbols, 0, extra, symbols, n, symbols.length)) {
      file.note("its first " + extra + " rows repeat its last, and were read as the pre-scan period.");
      return extra;
    }
    throw file.refusal("it has " + symbols.length + " rows, but the run has " + n + " time points"
        + (stated == null ? "" : " after a pre-scan period of " + stated) + "; -n and --censor must add up to them");
  }
}
