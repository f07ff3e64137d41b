package io.lagzero.format;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads a table with a row a time point, and a column that names what is shown at each. */
final class NamedRows {
  private static final Set<String> REST = Set.of("0", "rest", "null");

  private NamedRows() {}

  /** The rows as events. {@code --events} then says which names are stimuli. */
  static Schedule read(Table table, String name, ReadOptions options) {
    TextFile file = table.file();
    file.requireComplete();
    String onsets = table.onsetLike();
    if (onsets != null && !options.plain) {
      throw file.refusal("the column " + Line.quote(onsets) + " may hold onsets. If it does, name it with "
          + "--onset-column; if each row is a time point, give --input-format plain");
    }
    int column = table.column(name);
    Map<String, Integer> types = new LinkedHashMap<>();
    List<Schedule.Event> events = new ArrayList<>();
    for (int point = 0; point < table.rows().size(); point++) {
      Line row = table.rows().get(point);
      String shown = SafeText.fromCell(table.cell(table.cells(row), column).text());
      if (!isRest(shown, options)) {
        types.putIfAbsent(shown, types.size());
        events.add(new Schedule.Event(row.place(), BigDecimal.valueOf(point), null, BigDecimal.ONE, types.get(shown)));
      }
    }
    List<String> names = List.copyOf(types.keySet());
    file.note("each row was read as a time point; if the rows are events, name their onsets with --onset-column.");
    table.noteIrregularities();
    file.noteBlankRows(table.headerLine().number());
    file.noteEncoding(names);
    return new Schedule(file.name(), TimingFormat.ONE_D, events, names, clock(table, options), ReadOptions.Unit.SCANS,
        file.notes());
  }

  /** Whether a name stands for no stimulus, so that {@code --events all} does not take it for one. */
  private static boolean isRest(String name, ReadOptions options) {
    return Table.isMissing(name) || (REST.contains(name.toLowerCase(Locale.ROOT))
        && Arrays.stream(Objects.requireNonNullElse(options.events, "").split("[,+]", -1))
            .noneMatch(wanted -> wanted.strip().equalsIgnoreCase(name)));
  }

  private static Schedule.Clock clock(Table table, ReadOptions options) {
    int rows = table.rows().size();
    int censored = Objects.requireNonNullElse(options.censor, 0);
    if (options.n != null && options.n + censored != rows) {
      throw table.file().refusal("it has " + rows + " rows, and -n and --censor must add up to them. If the rows are "
          + "events, name their onsets with --onset-column");
    }
    // Rows are time points whatever the TR is, so any step will do where none is known.
    BigDecimal tr = Objects.requireNonNullElse(options.tr, BigDecimal.ONE);
    return new Schedule.Clock(tr, BigDecimal.ZERO, Numbers.times(tr, censored), Numbers.times(tr, rows), false);
  }
}
