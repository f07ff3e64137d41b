package io.lagzero.format.export;

import io.lagzero.design.Setting;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What an experimenter must know to use an export. */
public final class ExportNotes {
  private ExportNotes() {}

  /** The notes on an export whose stimuli all have this duration. */
  public static List<String> of(Timeline timeline, BigDecimal duration) {
    List<String> notes = new ArrayList<>();
    for (int run = 0; run < timeline.runs().size(); run++) {
      notes.add(summary(timeline, run)
          + (timeline.format() == TimingFormat.ONE_D ? "." : ", each " + Decimals.text(duration) + " s long."));
    }
    notes.add(clock(timeline));
    notes.addAll(new ToolNotes(timeline, duration).notes());
    return withRunsAndNames(timeline, notes);
  }

  /** The notes on an export of events in seconds. */
  public static List<String> ofEvents(Timeline timeline) {
    List<String> notes = new ArrayList<>();
    for (int run = 0; run < timeline.runs().size(); run++) {
      notes.add(summary(timeline, run) + ".");
    }
    notes.add(timeline.censor() == 0 ? "Time 0 is the start of the first analysed volume."
        : "Some events come before the first analysed volume. " + shiftedClock(timeline));
    notes.addAll(ToolNotes.ofEvents(timeline));
    return withRunsAndNames(timeline, notes);
  }

  private static List<String> withRunsAndNames(Timeline timeline, List<String> notes) {
    for (int run = 0; run < timeline.runs().size(); run++) {
      noteRun(timeline, run, notes);
    }
    for (String name : timeline.names()) {
      String written = timeline.written(name);
      if (!written.equals(name)) {
        notes.add("The name " + name + " is written as " + written + ", so that it stays one piece of text.");
      }
    }
    return List.copyOf(notes);
  }

  private static void noteRun(Timeline timeline, int run, List<String> notes) {
    int earlier = timeline.runs().indexOf(timeline.runs().get(run));
    if (earlier < run) {
      notes.add("Run " + (run + 1) + " is the same design as run " + (earlier + 1) + ".");
    }
    List<Timeline.Trial> trials = timeline.trials(run);
    if (timeline.format() == TimingFormat.PSYCHOPY && !trials.isEmpty() && trials.get(0).onset().signum() > 0) {
      notes.add("Run " + (run + 1) + " starts with " + Decimals.text(trials.get(0).onset()) + " s of rest before its "
          + "first row.");
    }
    for (int type = 1; type <= timeline.types(); type++) {
      if (timeline.count(run, type) == 0) {
        notes.add("Run " + (run + 1) + " has no events of " + timeline.name(type) + emptyType(timeline.format()));
      }
    }
  }

  private static String summary(Timeline timeline, int run) {
    int volumes = timeline.runs().get(run).volumes();
    return "Run " + (run + 1) + ": " + volumes + " analysed volumes at a TR of " + Decimals.text(timeline.tr())
        + " s (" + Decimals.text(Decimals.times(timeline.tr(), volumes)) + " s), with "
        + IntStream.rangeClosed(1, timeline.types()).mapToObj(type -> timeline.count(run, type) + " x "
            + timeline.name(type))
            .collect(Collectors.joining(", "));
  }

  private static String clock(Timeline timeline) {
    int points = timeline.prescan();
    if (points == 0) {
      return "There is no pre-scan period: time 0 is the first analysed volume.";
    }
    String seconds = Decimals.text(Decimals.times(timeline.tr(), points)) + " s";
    String period = "The pre-scan period repeats the design's last " + points + " time points (" + seconds + "). ";
    if (timeline.censor() == 0) {
      return period + "Its events have negative onsets: start the stimuli " + seconds + " before the first analysed "
          + "volume, which is time 0.";
    }
    return period + shiftedClock(timeline);
  }

  private static String shiftedClock(Timeline timeline) {
    int points = timeline.censor();
    return "The clock is shifted by " + Decimals.text(timeline.time(0)) + " s to start with "
        + (timeline.inSeconds() ? "them" : "it") + ": acquire " + points + " volumes more, "
        + "and censor the first " + points + " volumes of each run" + switch (timeline.format()) {
          case AFNI, ONE_D -> " (3dDeconvolve -CENSORTR '*:0-" + (points - 1) + "').";
          case SPM -> ", with one regressor for each of them.";
          case FSL -> ", with one confound EV for each of them. Do not delete them: FEAT counts onsets from the "
              + "first volume that it keeps, and drops those before -30 s.";
          case PAR -> ". To read the file back, give " + Setting.CENSOR + " " + points + ".";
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
