package io.lagzero.experiment.plan;

import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.Experiment;
import java.util.List;

/**
 * A schedule for all runs of one participant. It is the best that a search found, and is not proven the best.
 *
 * @param protocol what was asked for
 * @param criterion what was made small
 * @param assessment the schedule, with the reference's figures
 * @param typical the median of the criterion over random schedules that keep the same rules
 * @param peaks how it fares at each peak of the response; empty if the protocol has no range
 * @param costs what each rule costs; empty unless that was asked for
 */
public record Plan(Protocol protocol, PlanCriterion criterion, Assessment assessment, double typical, List<Peak> peaks,
    List<Cost> costs) {
  /** If the response peaks at {@code seconds}, the criterion is {@code value}, and the best found for that peak. */
  public record Peak(double seconds, double value, double best) {
    /** The share of the best plan's efficiency that this plan keeps. */
    public double efficiency() {
      return best / value;
    }
  }

  /** The {@code share} of the efficiency that is lost to a {@code rule}, against the best plan found without it. */
  public record Cost(String rule, double share) {}

  public Plan {
    peaks = List.copyOf(peaks);
    costs = List.copyOf(costs);
  }

  /** The schedule. */
  public Experiment experiment() {
    return assessment.experiment();
  }

  /** The criterion's value. Less is better. */
  public double value() {
    return criterion.of(assessment.phi());
  }

  /** The share of a typical random schedule's scan time that is saved at equal precision. Variances fall as 1/time. */
  public double timeSaved() {
    return 1 - value() / typical;
  }
}
