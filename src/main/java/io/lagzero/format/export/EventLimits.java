package io.lagzero.format.export;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.Decimals;
import java.math.BigDecimal;
import java.util.List;

/** Refuses events that a format cannot hold, so that none is moved or changed. */
public final class EventLimits {
  private EventLimits() {}

  public static void check(Timeline timeline) {
    TimingFormat format = timeline.format();
    if (timeline.hasAmplitudes() && (format == TimingFormat.SPM || format == TimingFormat.ONE_D)) {
      throw refusal(timeline, "amplitudes other than 1");
    } else if (timeline.types() > Limits.MAX_TYPES && (format == TimingFormat.PAR || format == TimingFormat.ONE_D)) {
      throw refusal(timeline, "more than " + Limits.MAX_TYPES + " types");
    }
    for (int run = 0; run < timeline.runs().size(); run++) {
      switch (format) {
        case PAR, PSYCHOPY -> checkOneAtATime(timeline, run);
        case ONE_D -> checkOnVolumes(timeline, run);
        case BIDS, FSL, AFNI, SPM -> { }
      }
    }
  }

  /** The rows of these formats are shown one after another. */
  private static void checkOneAtATime(Timeline timeline, int run) {
    List<Timeline.Trial> trials = timeline.trials(run);
    for (int i = 0; i < trials.size(); i++) {
      Timeline.Trial trial = trials.get(i);
      boolean last = i == trials.size() - 1;
      if (trial.onset().add(trial.duration()).compareTo(last ? timeline.end(run) : trials.get(i + 1).onset()) > 0) {
        throw refusal(timeline, describe(run, trial) + (last ? " beyond the end of the run" : " into the next"));
      }
    }
  }

  private static void checkOnVolumes(Timeline timeline, int run) {
    BigDecimal free = BigDecimal.ZERO;
    for (Timeline.Trial trial : timeline.trials(run)) {
      BigDecimal onset = trial.onset();
      if (onset.remainder(timeline.tr()).signum() != 0 || onset.compareTo(free) < 0
          || onset.compareTo(timeline.end(run)) >= 0) {
        throw refusal(timeline, "the event at " + Decimals.text(onset) + " s of run " + (run + 1)
            + ", which does not start with a volume of its own");
      }
      free = onset.add(timeline.tr());
    }
  }

  private static String describe(int run, Timeline.Trial trial) {
    return "the event at " + Decimals.text(trial.onset()) + " s of run " + (run + 1) + ", which lasts";
  }

  private static BadInputException refusal(Timeline timeline, String what) {
    return new BadInputException("the " + timeline.format() + " format cannot hold " + what
        + ": use bids, fsl or afni");
  }
}
