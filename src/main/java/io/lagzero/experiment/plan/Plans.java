package io.lagzero.experiment.plan;

import io.lagzero.design.BadInputException;
import java.util.List;

/**
 * What a search for plans found.
 *
 * @param plans unlike plans, best first
 * @param moves the moves that were tried
 * @param seconds how long the search took
 * @param interrupted whether it was stopped early
 */
public record Plans(List<Plan> plans, long moves, double seconds, boolean interrupted) {
  public Plans {
    plans = List.copyOf(plans);
    if (plans.isEmpty()) {
      throw new BadInputException("there is no plan");
    }
  }

  /** The first plan. */
  public Plan best() {
    return plans.get(0);
  }
}
