package io.lagzero.design;

import java.util.Collections;
import java.util.Optional;

/**
 * Decides exactly whether constraints admit a design of a given length. Spare rests can always stand at the ends, so
 * only a shortage of time points or of separators can conflict, and only the commonest type can lack separators.
 */
final class Feasibility {
  private final Constraints constraints;
  private final int n;
  /** The time points before the rests at the end. */
  private final int body;
  private final int events;
  /** The count of the commonest type. */
  private final int most;

  Feasibility(Constraints constraints, int n) {
    this.constraints = constraints;
    this.n = n;
    body = n - constraints.endRests();
    events = constraints.events();
    most = constraints.counts().isEmpty() ? 0 : Collections.max(constraints.counts());
  }

  Optional<String> conflict() {
    if (constraints.endRests() > 0 && body < 1) {
      return Optional.of(Setting.END_RESTS + " " + constraints.endRests() + " leaves no time point for an event at N="
          + n);
    }
    return most == 0 ? Optional.empty() : ofPoints().or(this::ofRepeats).or(this::ofRuns).or(this::ofRunsInRepeats);
  }

  private Optional<String> ofPoints() {
    long needed = events + (long) (events - 1) * constraints.minGap();
    if (events > body) {
      return Optional.of(Setting.COUNTS + " asks for " + events + " events, but N is only " + length());
    }
    return needed <= body ? Optional.empty() : countsConflict(Setting.MIN_GAP + " " + constraints.minGap(),
        events + " events need " + needed + " time points, but N is " + length());
  }

  private Optional<String> ofRepeats() {
    int breaks = (most - 1) / constraints.maxRepeat();
    return breaks <= events - most ? Optional.empty() : countsConflict(
        Setting.MAX_REPEAT + " " + constraints.maxRepeat(), commonestNeed(breaks) + (breaks == 1 ? " event" : " events")
            + " of other types between them, but there are only " + (events - most));
  }

  private Optional<String> ofRuns() {
    boolean gapless = constraints.maxGap() == 0;
    int breaks = (most - 1) / constraints.maxRun();
    int separators = (gapless ? events : body) - most;
    String where = gapless ? " and " + Setting.MAX_GAP + " 0" : " at N=" + length();
    return breaks <= separators ? Optional.empty() : countsConflict(
        Setting.MAX_RUN + " " + constraints.maxRun() + where, commonestNeed(breaks) + " breaks, but there are only "
            + separators + (gapless ? " other events" : " other time points"));
  }

  /**
   * The other events cut the commonest type into streaks, each of which holds one run for free. A rest inside a streak
   * adds a whole run to it, until the limit on repeats leaves room for only a part of one.
   */
  private Optional<String> ofRunsInRepeats() {
    long run = constraints.maxRun();
    long repeat = constraints.maxRepeat();
    long streaks = events - most + 1L;
    long wholeRuns = repeat / run;
    long beyond = most - streaks * wholeRuns * run;
    if (run >= repeat || beyond <= 0) {
      return Optional.empty();
    }
    long rests = streaks * (wholeRuns - 1) + (beyond - 1) / (repeat % run) + 1;
    return rests <= body - events ? Optional.empty() : countsConflict(
        Setting.MAX_RUN + " " + run + " and " + Setting.MAX_REPEAT + " " + repeat + " at N=" + length(),
        commonestNeed(rests) + " rests between them beside the " + (events - most)
            + " other events, but there are only " + (body - events));
  }

  private static Optional<String> countsConflict(String limits, String why) {
    return Optional.of(Setting.COUNTS + " conflicts with " + limits + ": " + why);
  }

  private String commonestNeed(long needed) {
    return "the " + most + " events of type " + (constraints.counts().indexOf(most) + 1) + " need " + needed;
  }

  private String length() {
    return n + (body == n ? "" : ", less " + constraints.endRests() + " for " + Setting.END_RESTS);
  }
}
