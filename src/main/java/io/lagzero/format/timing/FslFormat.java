package io.lagzero.format.timing;

import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.plain.DataLines;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Line;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** FSL's three columns: one file a type and run, with rows of onset, duration and weight. */
public final class FslFormat {
  private FslFormat() {}

  public static List<Timeline.Part> write(Timeline plan) {
    List<Timeline.Part> parts = new ArrayList<>();
    for (int run = 0; run < plan.runs().size(); run++) {
      for (int type = 1; type <= plan.types(); type++) {
        StringBuilder text = new StringBuilder();
        for (BigDecimal onset : plan.onsets(run, type)) {
          text.append(Decimals.text(onset)).append('\t').append(Decimals.text(plan.duration())).append("\t1\n");
        }
        // FEAT reads up to the first line that is not three numbers, so a comment is harmless at the end.
        text.append(text.isEmpty() ? "0\t0\t0\n" : "").append(plan.censor() > 0 ? plan.stamp(run, type).comment() : "");
        parts.add(Timeline.Part.text(run, type, text));
      }
    }
    return parts;
  }

  public static TypeFiles.Part read(DataLines sheet, ReadOptions options) {
    sheet.file().requireComplete();
    sheet.noteTitles();
    Decimals numbers = new Decimals(options);
    List<RunEvents.Event> events = new ArrayList<>();
    for (Line line : sheet.lines()) {
      List<Cell> cells = sheet.filled(line);
      if (cells.size() != 3) {
        throw line.refusal("an FSL row is onset, duration and weight, but this one has " + cells.size() + " values");
      }
      BigDecimal onset = numbers.read(line, cells.get(0), "onset");
      BigDecimal duration = numbers.read(line, cells.get(1), "duration");
      BigDecimal weight = numbers.read(line, cells.get(2), "weight");
      if (onset.signum() != 0 || duration.signum() != 0 || weight.signum() != 0) {
        events.add(new RunEvents.Event(line.place(), onset, duration, weight, 0));
      }
    }
    numbers.checkMarks();
    return new TypeFiles.Part(sheet.file().name(), TimingFormat.FSL, List.of(events), sheet.file().stamp(),
        sheet.file().notes());
  }
}
