package io.lagzero.format.timing;

import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.plain.DataLines;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ExportMetadata;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.TextFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** AFNI's stimulus times: one file a type, one row a run. AFNI drops negative onsets, so the clock is shifted. */
public final class AfniFormat {
  private AfniFormat() {}

  public static List<Timeline.Part> write(Timeline timeline) {
    List<Timeline.Part> parts = new ArrayList<>();
    boolean amplitudes = timeline.hasAmplitudes();
    boolean durations = timeline.hasOwnDurations();
    for (int type = 1; type <= timeline.types(); type++) {
      StringBuilder text = new StringBuilder(timeline.metadata(Timeline.Part.ALL, type).comment());
      for (int run = 0; run < timeline.runs().size(); run++) {
        List<String> row = new ArrayList<>();
        timeline.trials(run, type).forEach(trial -> row.add(Decimals.text(trial.onset())
            + (amplitudes ? "*" + Decimals.text(trial.amplitude()) : "")
            + (durations ? ":" + Decimals.text(trial.duration()) : "")));
        // AFNI reads a file of one column as the times of one long run, so every row gets two entries.
        while (row.size() < 2) {
          row.add("*");
        }
        text.append(String.join(" ", row)).append('\n');
      }
      parts.add(Timeline.Part.text(Timeline.Part.ALL, type, text));
    }
    return parts;
  }

  static TypeFiles.TypeFile read(DataLines data) {
    TextFile file = data.file();
    TimeParser parser = new TimeParser(file);
    List<List<RunEvents.Event>> runs = new ArrayList<>();
    int entries = 0;
    for (Line line : data.readAll()) {
      List<RunEvents.Event> run = new ArrayList<>();
      for (Cell cell : data.splitter().filled(line)) {
        if (++entries > 8 * Limits.MAX_N) {
          throw file.refusal("it holds too many onsets; give its runs in several files, one at a time");
        } else if (!cell.text().equals("*")) {
          run.add(event(line, cell, parser));
        }
      }
      runs.add(run);
    }
    parser.checkMarks();
    ExportMetadata metadata = file.metadata();
    TypeFiles.Rows rows = null;
    if (metadata != null && metadata.lengths().size() != runs.size()) {
      throw file.refusal("its comment speaks of " + metadata.lengths().size() + " runs, but it has " + runs.size()
          + " rows; remove the comment, and give " + Setting.TR + ", " + Setting.N + " and " + Setting.CENSOR + " "
          + metadata.censor());
    } else if (metadata == null && runs.size() > 1 && entries == runs.size()) {
      file.note("its one column was read as the onsets of one run, as AFNI reads it.");
      runs = List.of(runs.stream().flatMap(List::stream).toList());
    } else if (metadata == null) {
      rows = rows(data);
      file.noteLines(rows.inner(), "blank, and not counted as a run; write * for a run without events");
    }
    return new TypeFiles.TypeFile(file, TimingFormat.AFNI, runs, rows);
  }

  /** Where the runs stand among the blank rows. Those between a title and the first run only set the title off. */
  private static TypeFiles.Rows rows(DataLines data) {
    long top = data.titles().isEmpty() || data.lines().isEmpty() ? 0 : data.lines().get(0).number();
    return new TypeFiles.Rows(data.lines(),
        data.file().blanks().stream().filter(line -> line.number() > top).toList());
  }

  /** An onset, which may carry an amplitude and a duration: {@code 12*0.5:4}. */
  private static RunEvents.Event event(Line line, Cell cell, TimeParser parser) {
    String[] timed = cell.text().split(":", 2);
    String[] weighed = timed[0].split("\\*", 2);
    return new RunEvents.Event(line.place() + ":" + line.column(cell.column()),
        parser.read(line, new Cell(weighed[0], cell.column(), false), "onset"),
        timed.length == 1 ? null : parser.read(line, new Cell(timed[1], cell.column(), false), "duration"),
        weighed.length == 1 ? BigDecimal.ONE : parser.read(line, new Cell(weighed[1], cell.column(), false), "weight"),
        0);
  }
}
