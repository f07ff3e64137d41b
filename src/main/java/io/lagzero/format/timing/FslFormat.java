package io.lagzero.format.timing;

import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.plain.DataLines;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.SafeText;
import io.lagzero.format.text.TextFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** FSL's three columns: one file a type and run, with rows of onset, duration and weight. */
public final class FslFormat {
  /** A file name is read back only if its type has at most two digits. */
  private static final int MOST_NUMBERED = 99;

  private FslFormat() {}

  public static List<Timeline.Part> write(Timeline timeline) {
    // Not every script that loads such a file skips a comment, so there is one only where something would be lost.
    boolean commented = timeline.censor() > 0 || (timeline.inSeconds() && !fileNamesHold(timeline.names()));
    List<Timeline.Part> parts = new ArrayList<>();
    for (int run = 0; run < timeline.runs().size(); run++) {
      for (int type = 1; type <= timeline.types(); type++) {
        StringBuilder text = new StringBuilder();
        for (Timeline.Trial trial : timeline.trials(run, type)) {
          text.append(Decimals.text(trial.onset()) + "\t" + Decimals.text(trial.duration()) + "\t"
              + Decimals.text(trial.amplitude()) + "\n");
        }
        // FEAT reads up to the first line that is not three numbers, so a comment is harmless at the end.
        text.append(text.isEmpty() ? "0\t0\t0\n" : "")
            .append(commented ? timeline.metadata(run, type).comment() : "");
        parts.add(Timeline.Part.text(run, type, text));
      }
    }
    return parts;
  }

  /** Whether the FSL or AFNI file of a type with this name would be taken for that of a run. */
  public static boolean namesARun(String type) {
    return TypeFiles.RUN.matcher(SafeText.toFileName(type)).find();
  }

  private static boolean fileNamesHold(List<String> names) {
    return names.size() <= MOST_NUMBERED && names.stream().allMatch(name -> SafeText.toFileName(name).equals(name));
  }

  static TypeFiles.TypeFile read(DataLines data) {
    TextFile file = data.file();
    TimeParser parser = new TimeParser(file);
    List<RunEvents.Event> events = new ArrayList<>();
    for (Line line : data.readAll()) {
      List<Cell> cells = data.splitter().filled(line);
      if (cells.size() != 3) {
        throw line.refusal("an FSL row is onset, duration and weight, but this one has " + cells.size() + " values");
      }
      BigDecimal onset = parser.read(line, cells.get(0), "onset");
      BigDecimal duration = parser.read(line, cells.get(1), "duration");
      BigDecimal weight = parser.read(line, cells.get(2), "weight");
      if (onset.signum() != 0 || duration.signum() != 0 || weight.signum() != 0) {
        events.add(new RunEvents.Event(line.place(), onset, duration, weight, 0));
      }
    }
    parser.checkMarks();
    return new TypeFiles.TypeFile(file, TimingFormat.FSL, List.of(events), null);
  }
}
