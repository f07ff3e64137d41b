package io.lagzero.format.export;

import io.lagzero.format.text.Decimals;
import java.util.ArrayList;
import java.util.List;

/** What to set in the program that loads an export, so that it shows or fits the design that was scored. */
final class ToolNotes {
  private static final String HIGH_PASS = "A high-pass filter in the analysis adds variance. The score counts it only "
      + "if the design was made with that filter's --high-pass.";

  private ToolNotes() {}

  static List<String> of(Timeline plan) {
    return switch (plan.format()) {
      case BIDS -> bids(plan);
      case FSL -> fsl(plan);
      case SPM -> spm(plan);
      case PSYCHOPY -> List.of("In PsychoPy, set the loop's loopType to sequential and nReps to 1. By default it "
          + "shuffles the rows and shows them 5 times.");
      case AFNI, ONE_D, PAR -> List.of();
    };
  }

  private static List<String> bids(Timeline plan) {
    List<String> notes = new ArrayList<>();
    // A whole number of TRs also keeps nilearn's oversampled times in step with the onsets.
    String earliest = Decimals.text(plan.time(-plan.prescan() - 1));
    notes.add("For an FIR model in nilearn, set slice_time_ref=0"
        + (plan.lags() > 0 ? ", fir_delays=range(" + plan.lags() + ")" : "") + " and min_onset=" + earliest
        + ". It drops the events before min_onset, which is -24 s by default.");
    if (!ModelDurations.keepsMatrix(plan.format(), plan.tr(), plan.duration())) {
      boolean beyondTr = plan.duration().compareTo(plan.tr()) > 0;
      notes.add(spread(plan, "SPM, FSL and nilearn" + (beyondTr ? "" : " with slice_time_ref=0.5"))
          + "There, set the duration to 0 in the model (" + ModelDurations.FSL_IMPULSE + " s in FSL), or use --format spm "
          + "or fsl.");
    }
    notes.add(HIGH_PASS);
    return notes;
  }

  private static List<String> fsl(Timeline plan) {
    List<String> notes = new ArrayList<>();
    if (plan.lags() > 0) {
      notes.add("For an FIR model in FEAT, choose FIR basis functions with the number " + plan.lags() + " and a window "
          + "of " + Decimals.text(Decimals.times(plan.tr(), plan.lags())) + " s, and do not orthogonalise them.");
    }
    if (plan.tr().compareTo(ModelDurations.FSL_SHORTEST_TR) < 0) {
      notes.add("Warning: FEAT builds its model in bins of " + ModelDurations.FSL_BIN + " s. At a TR below "
          + ModelDurations.FSL_SHORTEST_TR + " s, its FIR matrix can differ from the one that was scored.");
    } else if (ModelDurations.keepsMatrix(plan.format(), plan.tr(), plan.duration())) {
      notes.addAll(impulse(plan));
    } else if (Decimals.times(plan.duration(), 2).compareTo(plan.tr()) > 0) {
      notes.add(spread(plan, "FSL") + remedy(plan));
    } else {
      notes.add("Warning: FEAT rounds events to bins of " + ModelDurations.FSL_BIN + " s, so those of "
          + Decimals.text(plan.duration()) + " s can get unequal weights. " + remedy(plan));
    }
    notes.add(HIGH_PASS);
    return notes;
  }

  private static List<String> spm(Timeline plan) {
    List<String> notes = new ArrayList<>();
    notes.add("Set SPM's units for design to seconds.");
    notes.addAll(ModelDurations.keepsMatrix(plan.format(), plan.tr(), plan.duration()) ? impulse(plan)
        : List.of(spread(plan, "SPM") + remedy(plan)));
    String reason = "SPM orthogonalises its own FIR basis, so those betas are not the heights of the response. ";
    if (SpmRegressors.fit(plan)) {
      notes.add(reason + "For an FIR model, give the file that ends in " + SpmRegressors.SUFFIX + " as Multiple "
          + "regressors, and no conditions. It has " + plan.lags() + " lags of each type"
          + (plan.censor() > 0 ? ", and then the columns that censor the first " + plan.censor() + " volumes." : "."));
    } else {
      notes.add(reason + (plan.lags() == 0 ? "Give -k to get a file of FIR regressors too."
          : "No file of FIR regressors was written, as it would have more than " + SpmRegressors.MOST_ENTRIES
              + " entries."));
    }
    notes.add(HIGH_PASS);
    return notes;
  }

  private static List<String> impulse(Timeline plan) {
    return plan.duration().compareTo(ModelDurations.impulse(plan.format(), plan.tr())) != 0 ? List.of()
        : List.of("The duration of " + Decimals.text(plan.duration()) + " s stands for an impulse, as the score "
            + "assumes. It is not the time for which a stimulus is shown.");
  }

  private static String spread(Timeline plan, String tools) {
    return "Warning: in " + tools + ", an event of " + Decimals.text(plan.duration()) + " s falls into more than one "
        + "FIR bin, and the variance can be many times the score's. ";
  }

  private static String remedy(Timeline plan) {
    return "For the matrix that was scored, give --duration "
        + Decimals.text(ModelDurations.impulse(plan.format(), plan.tr())) + ".";
  }
}
