package io.lagzero.format.timing;

import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A PsychoPy conditions file: one row a trial. It can hold no comment, so each row repeats the facts of the run. */
public final class PsychoPyFormat {
  static final String TYPE_NUMBER = "type_number";

  private static final String TR = "tr";
  private static final String ANALYSED = "analysed_volumes";
  private static final String CENSORED = "censored_volumes";

  private PsychoPyFormat() {}

  public static List<Timeline.Part> write(Timeline timeline) {
    return IntStream.range(0, timeline.runs().size()).mapToObj(run -> {
      try {
        List<List<Object>> rows = rows(timeline, run);
        return timeline.isWorkbook() ? new Timeline.Part(run, Timeline.Part.ALL, false, workbook(rows))
            : Timeline.Part.text(run, Timeline.Part.ALL, text(rows, timeline.extension().equals(".tsv") ? '\t' : ','));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }).toList();
  }

  /** The header and the trials. A cell is a number or a text. */
  private static List<List<Object>> rows(Timeline timeline, int run) {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("onset", "duration", "trial_type", TYPE_NUMBER, "rest_after", "prescan", TR, ANALYSED, CENSORED,
        "amplitude"));
    List<Timeline.Trial> trials = timeline.trials(run);
    for (int i = 0; i < trials.size(); i++) {
      Timeline.Trial trial = trials.get(i);
      BigDecimal next = i + 1 < trials.size() ? trials.get(i + 1).onset() : timeline.end(run);
      boolean prescan = trial.onset().compareTo(timeline.time(0)) < 0;
      rows.add(List.of(trial.onset(), trial.duration(), timeline.label(trial.type()), trial.type(),
          next.subtract(trial.onset()).subtract(trial.duration()), prescan ? 1 : 0, timeline.tr(),
          timeline.runs().get(run).volumes(), timeline.prescan(), trial.amplitude()));
    }
    return timeline.hasAmplitudes() ? rows : rows.stream().map(row -> row.subList(0, row.size() - 1)).toList();
  }

  private static CharSequence text(List<List<Object>> rows, char separator) throws IOException {
    StringBuilder text = new StringBuilder();
    CSVFormat csv = CSVFormat.RFC4180.builder().setDelimiter(separator).setRecordSeparator('\n').get();
    for (List<Object> row : rows) {
      csv.printRecord(text, row.stream().map(cell -> cell instanceof BigDecimal time ? Decimals.text(time) : cell)
          .toArray());
    }
    return text;
  }

  /** One sheet. A text is stored as a string, which no spreadsheet takes for a formula. */
  private static ByteBuffer workbook(List<List<Object>> rows) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(content, "lagzero", null)) {
      Worksheet sheet = book.newWorksheet("conditions");
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < rows.get(row).size(); column++) {
          Object cell = rows.get(row).get(column);
          if (cell instanceof Number number) {
            sheet.value(row, column, number);
          } else {
            sheet.value(row, column, cell.toString());
          }
        }
      }
    }
    return ByteBuffer.wrap(content.toByteArray());
  }

  /** Whether a table has any of the columns that tell of a shifted clock. */
  static boolean wrote(EventTable table) {
    return table.column(CENSORED, ANALYSED) >= 0;
  }

  static RunEvents read(TextFile file, EventTable table) {
    BigDecimal tr = Decimals.parse(fact(table, TR));
    int n = Decimals.whole(fact(table, ANALYSED), Limits.MAX_N);
    int censored = Decimals.whole(fact(table, CENSORED), Limits.MAX_K);
    if (tr != null && n > 0 && censored >= 0) {
      return table.read(TimingFormat.PSYCHOPY, RunEvents.Clock.exported(Decimals.checkTr(tr), n, censored, censored),
          List.of());
    }
    RunEvents run = table.read(TimingFormat.PSYCHOPY, RunEvents.Clock.UNKNOWN, List.of());
    if (file.options().censor() == null && !run.events().isEmpty()) {
      throw file.refusal("it lacks a number under " + TR + ", " + ANALYSED + " or " + CENSORED + ", so give "
          + Setting.TR + ", " + Setting.N + " and " + Setting.CENSOR);
    }
    return run;
  }

  private static String fact(EventTable table, String column) {
    return Objects.requireNonNullElse(table.constant(table.column(column)), "");
  }
}
