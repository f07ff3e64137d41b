package io.lagzero.format;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** FSL's three columns: one file a type and run, with rows of onset, duration and weight. */
final class FslFormat {
  private FslFormat() {}

  static List<Plan.Part> write(Plan plan) {
    List<Plan.Part> parts = new ArrayList<>();
    for (int run = 0; run < plan.runs().size(); run++) {
      for (int type = 1; type <= plan.types(); type++) {
        StringBuilder text = new StringBuilder();
        for (BigDecimal onset : plan.onsets(run, type)) {
          text.append(Numbers.text(onset)).append('\t').append(Numbers.text(plan.duration())).append("\t1\n");
        }
        // FEAT reads up to the first line that is not three numbers, so a comment is harmless at the end.
        text.append(text.isEmpty() ? "0\t0\t0\n" : "").append(plan.censor() > 0 ? plan.stamp(run, type).comment() : "");
        parts.add(Plan.Part.text(run, type, text));
      }
    }
    return parts;
  }

  static TypeFiles.Part read(Sheet sheet, ReadOptions options) {
    sheet.file().requireComplete();
    sheet.noteTitles();
    Numbers numbers = new Numbers(options);
    List<Schedule.Event> events = new ArrayList<>();
    for (Line line : sheet.lines()) {
      List<Cell> cells = sheet.filled(line);
      if (cells.size() != 3) {
        throw line.refusal("an FSL row is onset, duration and weight, but this one has " + cells.size() + " values");
      }
      BigDecimal onset = numbers.read(line, cells.get(0), "onset");
      BigDecimal duration = numbers.read(line, cells.get(1), "duration");
      BigDecimal weight = numbers.read(line, cells.get(2), "weight");
      if (onset.signum() != 0 || duration.signum() != 0 || weight.signum() != 0) {
        events.add(new Schedule.Event(line.place(), onset, duration, weight, 0));
      }
    }
    numbers.checkMarks();
    return new TypeFiles.Part(sheet.file().name(), TimingFormat.FSL, List.of(events), sheet.file().stamp(),
        sheet.file().notes());
  }
}
