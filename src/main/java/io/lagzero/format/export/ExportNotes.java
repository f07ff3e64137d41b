package io.lagzero.format.export;

import io.lagzero.design.Design;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What an experimenter must know to use an export. */
public final class ExportNotes {
  private ExportNotes() {}

  public static List<String> of(Timeline plan) {
    List<String> notes = new ArrayList<>();
    for (int run = 0; run < plan.runs().size(); run++) {
      notes.add(summary(plan, run));
    }
    notes.add(clock(plan));
    notes.addAll(ToolNotes.of(plan));
    for (int run = 0; run < plan.runs().size(); run++) {
      int earlier = plan.runs().indexOf(plan.runs().get(run));
      if (earlier < run) {
        notes.add("Run " + (run + 1) + " is the same design as run " + (earlier + 1) + ".");
      }
      List<Timeline.Trial> trials = plan.trials(run);
      if (plan.format() == TimingFormat.PSYCHOPY && !trials.isEmpty() && trials.get(0).onset().signum() > 0) {
        notes.add("Run " + (run + 1) + " starts with " + Decimals.text(trials.get(0).onset()) + " s of rest before its "
            + "first row.");
      }
      for (int type = 1; type <= plan.types(); type++) {
        if (plan.runs().get(run).count(type) == 0) {
          notes.add("Run " + (run + 1) + " has no events of " + plan.name(type) + emptyType(plan.format()));
        }
      }
    }
    for (String name : plan.names()) {
      String written = plan.written(name);
      if (!written.equals(name)) {
        notes.add("The name " + name + " is written as " + written + ", so that it stays one piece of text.");
      }
    }
    return List.copyOf(notes);
  }

  private static String summary(Timeline plan, int run) {
    Design design = plan.runs().get(run);
    return "Run " + (run + 1) + ": " + design.length() + " analysed volumes at a TR of " + Decimals.text(plan.tr())
        + " s (" + Decimals.text(Decimals.times(plan.tr(), design.length())) + " s), with "
        + IntStream.rangeClosed(1, plan.types()).mapToObj(type -> design.count(type) + " x " + plan.name(type))
            .collect(Collectors.joining(", "))
        + (plan.format() == TimingFormat.ONE_D ? "" : ", each " + Decimals.text(plan.duration()) + " s long") + ".";
  }

  private static String clock(Timeline plan) {
    int points = plan.prescan();
    if (points == 0) {
      return "There is no pre-scan period: time 0 is the first analysed volume.";
    }
    String seconds = Decimals.text(Decimals.times(plan.tr(), points)) + " s";
    String period = "The pre-scan period repeats the design's last " + points + " time points (" + seconds + "). ";
    if (plan.censor() == 0) {
      return period + "Its events have negative onsets: start the stimuli " + seconds + " before the first analysed "
          + "volume, which is time 0.";
    }
    return period + "The clock is shifted by " + seconds + " to start with it: acquire " + points + " volumes more, "
        + "and censor the first " + points + " volumes of each run" + switch (plan.format()) {
          case AFNI, ONE_D -> " (3dDeconvolve -CENSORTR '*:0-" + (points - 1) + "').";
          case SPM -> ", with one regressor for each of them.";
          case FSL -> ", with one confound EV for each of them. Do not delete them: FEAT counts onsets from the "
              + "first volume that it keeps, and drops those before -30 s.";
          case PAR -> ". To read the file back, give --censor " + points + ".";
          case BIDS, PSYCHOPY -> ".";
        };
  }

  private static String emptyType(TimingFormat format) {
    return switch (format) {
      case FSL -> ": its file is the row 0 0 0. Give that EV the shape Empty in FEAT.";
      case AFNI -> ": its row is * *.";
      case SPM -> ": the file leaves that condition out, so the later ones move up.";
      case BIDS, ONE_D, PAR, PSYCHOPY -> ".";
    };
  }
}
