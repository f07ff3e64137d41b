package io.lagzero.format.timing;

import io.lagzero.design.Setting;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.ReadSettings;
import io.lagzero.format.text.Table;
import io.lagzero.format.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a table with a row a time point, and a column that names what is shown at each. */
final class NamedRows {
  private static final Set<String> REST = Set.of("0", "rest", "null");

  private NamedRows() {}

  /** The rows as events. The options then say which names are stimuli. */
  static RunEvents read(Table table, String name) {
    TextFile file = table.file();
    ReadSettings options = file.options();
    file.requireComplete();
    String onsets = table.onsetLike();
    if (onsets != null && !options.plain()) {
      throw file.refusal("the column " + onsets + " may hold onsets. If it does, name it with "
          + Setting.ONSET_COLUMN + "; if each row is a time point, give " + Setting.PLAIN);
    }
    int column = table.column(name);
    Map<String, Integer> types = new LinkedHashMap<>();
    List<RunEvents.Event> events = new ArrayList<>();
    List<Line> points = points(table, options);
    for (int point = 0; point < points.size(); point++) {
      Line row = points.get(point);
      String shown = TextFile.isBlank(row.text()) ? "" : table.typeName(row, column);
      if (!isRest(shown, options)) {
        types.putIfAbsent(shown, types.size());
        events.add(RunEvents.Event.inRow(row, point, types.get(shown)));
      }
    }
    List<String> names = List.copyOf(types.keySet());
    file.note("each row was read as a time point; if the rows are events, name their onsets with "
        + Setting.ONSET_COLUMN + ".");
    table.noteIrregularities();
    file.noteEncoding(names);
    RunEvents.Clock clock =
        RunEvents.Clock.ofRows(options.tr(), Objects.requireNonNullElse(options.censor(), 0), points.size(), false);
    return new RunEvents(file.name(), TimingFormat.ONE_D, events, names, clock, ReadOptions.Unit.SCANS, file.notes());
  }

  /** Whether a name stands for no stimulus, so that a choice of all events leaves it out. */
  private static boolean isRest(String name, ReadSettings options) {
    return Table.isMissing(name) || (REST.contains(name.toLowerCase(Locale.ROOT))
        && Arrays.stream(Objects.requireNonNullElse(options.events(), "").split("[,+]", -1))
            .noneMatch(wanted -> wanted.strip().equalsIgnoreCase(name)));
  }

  /** The rows that are time points. An empty row may be a rest or mere layout, and only the run's length tells. */
  private static List<Line> points(Table table, ReadSettings options) {
    TextFile file = table.file();
    long header = table.headerLine().number();
    List<Line> filled = table.rows();
    List<Line> all = Stream.concat(filled.stream(), file.blanks().stream().filter(line -> line.number() > header))
        .sorted(Comparator.comparingLong(Line::number)).toList();
    int upToLast = filled.isEmpty() ? 0 : all.indexOf(filled.get(filled.size() - 1)) + 1;
    int withEmpty = all.size();
    // Blank lines at the very end are no rows, unless N counts them.
    while (withEmpty > upToLast && all.get(withEmpty - 1).text().isBlank()) {
      withEmpty--;
    }
    int censored = Objects.requireNonNullElse(options.censor(), 0);
    int wanted = options.n() != null ? options.n() + censored : file.origin() == Line.Origin.JSON ? all.size() : -1;
    if (wanted == filled.size() || (wanted < 0 && withEmpty == filled.size())) {
      file.noteBlankRows(header);
      return filled;
    } else if (wanted >= upToLast && wanted <= all.size()) {
      file.noteLines(all.stream().limit(wanted).filter(line -> TextFile.isBlank(line.text())).toList(),
          "empty, and read as rest");
      return all.subList(0, wanted);
    }
    throw file.refusal(withEmpty > filled.size()
        ? "some of its rows are empty. Give " + Setting.N + " " + (withEmpty - censored) + " if they are rests, or "
            + Setting.N + " " + (filled.size() - censored) + " if they are no time points"
        : "it has " + filled.size() + " rows, and " + Setting.N + " and " + Setting.CENSOR + " must add up to them. If "
            + "the rows are events, name their onsets with " + Setting.ONSET_COLUMN);
  }
}
