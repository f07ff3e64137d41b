package io.lagzero.format.export;

import io.lagzero.design.Setting;
import io.lagzero.format.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** What to set in the program that loads an export, so that it shows or fits the design that was scored. */
record ToolNotes(Timeline timeline, BigDecimal duration) {
  private static final String SPM_UNITS = "Set SPM's units for design to seconds.";
  private static final String PSYCHOPY_LOOP = "In PsychoPy, set the loop's loopType to sequential and nReps to 1. By "
      + "default it shuffles the rows and shows them 5 times.";

  /** The notes on events in seconds, which keep their own durations. */
  static List<String> ofEvents(Timeline timeline) {
    boolean impulses = timeline.allTrials().anyMatch(trial -> trial.duration().signum() == 0);
    boolean early = timeline.allTrials().anyMatch(trial -> trial.onset().signum() < 0);
    return switch (timeline.format()) {
      case BIDS -> early ? List.of("nilearn drops the events before min_onset, which is -24 s by default.") : List.of();
      case FSL -> impulses ? List.of("FEAT stretches an event of 0 s to about " + ModelDurations.FSL_BIN + " s, so it "
          + "weighs far less there than the impulse of unit area that was scored.") : List.of();
      case AFNI -> timeline.hasOwnDurations() || timeline.hasAmplitudes() ? List.of("Each onset carries its "
          + "*amplitude or :duration, so load the files with -stim_times_AM1"
          + (timeline.hasOwnDurations() ? " and dmUBLOCK." : ".")) : List.of();
      case SPM -> List.of(SPM_UNITS);
      case ONE_D -> timeline.hasOwnDurations() ? List.of("Warning: a 1D file marks the onsets alone, so the durations "
          + "are not in it.") : List.of();
      case PSYCHOPY -> impulses ? List.of(PSYCHOPY_LOOP, "Warning: an event of 0 s shows no stimulus. "
          + Setting.DURATION + " gives all events a length.") : List.of(PSYCHOPY_LOOP);
      case PAR -> List.of();
    };
  }

  List<String> notes() {
    return switch (timeline.format()) {
      case BIDS -> bids();
      case FSL -> fsl();
      case SPM -> spm();
      case PSYCHOPY -> List.of(PSYCHOPY_LOOP);
      case AFNI, ONE_D, PAR -> List.of();
    };
  }

  private List<String> bids() {
    List<String> notes = new ArrayList<>();
    // A whole number of TRs also keeps nilearn's oversampled times in step with the onsets.
    String earliest = Decimals.text(timeline.time(-timeline.prescan() - 1));
    notes.add("For an FIR model in nilearn, set slice_time_ref=0"
        + (timeline.lags() > 0 ? ", fir_delays=range(" + timeline.lags() + ")" : "") + " and min_onset=" + earliest
        + ". It drops the events before min_onset, which is -24 s by default.");
    if (!keepsMatrix()) {
      boolean beyondTr = duration.compareTo(timeline.tr()) > 0;
      notes.add(spread("SPM, FSL and nilearn" + (beyondTr ? "" : " with slice_time_ref=0.5"))
          + "There, set the duration to 0 in the model (" + ModelDurations.FSL_IMPULSE + " s in FSL), or use "
          + Setting.FORMAT + " spm or fsl.");
    }
    notes.add(highPass());
    return notes;
  }

  private List<String> fsl() {
    List<String> notes = new ArrayList<>();
    if (timeline.lags() > 0) {
      notes.add("For an FIR model in FEAT, choose FIR basis functions with the number " + timeline.lags()
          + " and a window of " + Decimals.text(Decimals.times(timeline.tr(), timeline.lags()))
          + " s, and do not orthogonalise them.");
    }
    if (timeline.tr().compareTo(ModelDurations.FSL_SHORTEST_TR) < 0) {
      notes.add("Warning: FEAT builds its model in bins of " + ModelDurations.FSL_BIN + " s. At a TR below "
          + ModelDurations.FSL_SHORTEST_TR + " s, its FIR matrix can differ from the one that was scored.");
    } else if (keepsMatrix()) {
      notes.addAll(impulse());
    } else if (Decimals.times(duration, 2).compareTo(timeline.tr()) > 0) {
      notes.add(spread("FSL") + remedy());
    } else {
      notes.add("Warning: FEAT rounds events to bins of " + ModelDurations.FSL_BIN + " s, so those of "
          + Decimals.text(duration) + " s can get unequal weights. " + remedy());
    }
    notes.add(highPass());
    return notes;
  }

  private List<String> spm() {
    List<String> notes = new ArrayList<>();
    notes.add(SPM_UNITS);
    notes.addAll(keepsMatrix() ? impulse()
        : List.of(spread("SPM") + remedy()));
    String reason = "SPM orthogonalises its own FIR basis, so those betas are not the heights of the response. ";
    if (SpmRegressors.fit(timeline)) {
      notes.add(reason + "For an FIR model, give the file that ends in " + SpmRegressors.SUFFIX + " as Multiple "
          + "regressors, and no conditions. It has " + timeline.lags() + " lags of each type"
          + (timeline.censor() > 0 ? ", and then the columns that censor the first " + timeline.censor() + " volumes."
              : "."));
    } else {
      notes.add(reason + (timeline.lags() == 0 ? "Give " + Setting.LAGS + " to get a file of FIR regressors too."
          : "No file of FIR regressors was written, as it would have more than " + SpmRegressors.MOST_ENTRIES
              + " entries."));
    }
    notes.add(highPass());
    return notes;
  }

  private boolean keepsMatrix() {
    return ModelDurations.keepsMatrix(timeline.format(), timeline.tr(), duration);
  }

  private static String highPass() {
    return "A high-pass filter in the analysis adds variance. The score counts it only if the design was made with "
        + "that filter's " + Setting.HIGH_PASS + ".";
  }

  private List<String> impulse() {
    return duration.compareTo(ModelDurations.impulse(timeline.format(), timeline.tr())) != 0 ? List.of()
        : List.of("The duration of " + Decimals.text(duration) + " s stands for an impulse, as the score "
            + "assumes. It is not the time for which a stimulus is shown.");
  }

  private String spread(String tools) {
    return "Warning: in " + tools + ", an event of " + Decimals.text(duration) + " s falls into more than one "
        + "FIR bin, and the variance can be many times the score's. ";
  }

  private String remedy() {
    return "For the matrix that was scored, give " + Setting.DURATION + " "
        + Decimals.text(ModelDurations.impulse(timeline.format(), timeline.tr())) + ".";
  }
}
