package io.lagzero.format.timing;

import io.lagzero.design.Limits;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.export.TypeNames;
import io.lagzero.format.plain.DataLines;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.SafeText;
import io.lagzero.format.text.TextFile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The paradigm file of optseq2 and FS-FAST: onset, id, duration, weight and label, with id 0 for rest. */
public final class ParFormat {
  /** optseq2 prints durations to the millisecond. */
  private static final BigDecimal ROUNDING = new BigDecimal("0.002");

  private ParFormat() {}

  /** Rests fill every gap, so the file also says when the run starts and ends. optseq2 can read no comment. */
  public static List<Timeline.Part> write(Timeline timeline) {
    return timeline.eachRun(run -> {
      StringBuilder text = new StringBuilder();
      BigDecimal free = timeline.time(-timeline.prescan());
      for (Timeline.Trial trial : timeline.trials(run)) {
        rest(text, free, trial.onset());
        row(text, trial, timeline.label(trial.type()));
        free = trial.onset().add(trial.duration());
      }
      rest(text, free, timeline.end(run));
      return text;
    });
  }

  private static void rest(StringBuilder text, BigDecimal from, BigDecimal to) {
    if (to.compareTo(from) > 0) {
      row(text, new Timeline.Trial(from, to.subtract(from), 0, BigDecimal.ONE), "NULL");
    }
  }

  private static void row(StringBuilder text, Timeline.Trial trial, String label) {
    text.append(String.format(Locale.ROOT, "%10s %3d %9s %8s  %s\n", decimals(trial.onset()), trial.type(),
        decimals(trial.duration()), decimals(trial.amplitude()), label));
  }

  private static String decimals(BigDecimal time) {
    return time.setScale(Math.max(4, time.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY).toPlainString();
  }

  static RunEvents read(DataLines data) {
    TextFile file = data.file();
    TimeParser parser = new TimeParser(file);
    List<RunEvents.Event> rows = new ArrayList<>();
    Map<Integer, String> labels = new HashMap<>();
    int columns = -1;
    for (Line line : data.readAll()) {
      List<Cell> cells = data.splitter().filled(line);
      int id = cells.size() < 2 ? -1 : Decimals.whole(cells.get(1).text(), Limits.MAX_TYPES);
      if (id < 0) {
        throw line.refusal("a paradigm row starts with an onset and a type from 0 to " + Limits.MAX_TYPES);
      }
      // Old files have no weight, and some no duration. A row with a number less than the first has lost one.
      int numeric = 2 + (int) cells.stream().skip(2).limit(2).takeWhile(cell -> !Cell.isWord(cell.text())).count();
      if (columns >= 0 && numeric != columns) {
        throw line.refusal("the row starts with " + numeric + " numbers, but the first row with " + columns);
      }
      columns = numeric;
      rows.add(new RunEvents.Event(line.place(), parser.read(line, cells.get(0), "onset"),
          numeric > 2 ? parser.read(line, cells.get(2), "duration") : null,
          numeric > 3 ? parser.read(line, cells.get(3), "weight") : BigDecimal.ONE, id - 1));
      if (cells.size() > numeric) {
        labels.putIfAbsent(id,
            SafeText.fromCell(cells.stream().skip(numeric).map(Cell::text).collect(Collectors.joining(" "))));
      }
    }
    parser.checkMarks();
    int types = rows.stream().mapToInt(row -> row.type() + 1).max().orElse(0);
    List<String> names = IntStream.rangeClosed(1, types)
        .mapToObj(id -> labels.getOrDefault(id, TypeNames.defaultName(id, types))).toList();
    file.noteEncoding(names);
    ReadOptions.Unit unit = file.options().unit();
    return new RunEvents(file.name(), TimingFormat.PAR, rows.stream().filter(row -> row.type() >= 0).toList(), names,
        unit == null || unit == ReadOptions.Unit.S ? clock(rows) : RunEvents.Clock.UNKNOWN, null, file.notes());
  }

  /** The start and the end of the run, where the rows leave no gap or the last is a rest. */
  private static RunEvents.Clock clock(List<RunEvents.Event> rows) {
    boolean seamless = true;
    BigDecimal end = null;
    for (RunEvents.Event row : rows) {
      if (row.duration() == null) {
        return RunEvents.Clock.UNKNOWN;
      }
      seamless &= end == null || end.subtract(row.onset()).abs().compareTo(ROUNDING) <= 0;
      end = row.onset().add(row.duration());
    }
    return seamless || rows.get(rows.size() - 1).type() < 0
        ? new RunEvents.Clock(null, seamless ? rows.get(0).onset() : null, BigDecimal.ZERO, end, false)
        : RunEvents.Clock.UNKNOWN;
  }
}
