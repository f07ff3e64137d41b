package io.lagzero.search.anneal;

import io.lagzero.experiment.plan.PlanCriterion;
import java.util.List;

/**
 * What one search makes small: the greatest, over some responses, of the criterion divided by a scale.
 *
 * @param start where it starts, and which runs it must stay unlike
 * @param criterion the criterion
 * @param responses one for each response
 * @param scales one for each response
 */
record Landscape(Start start, PlanCriterion criterion, List<Responses> responses, List<Double> scales) {
  /** About the multiplications that scoring one move takes, beside those of its events. */
  double algebra() {
    double order = responses.get(0).regressors;
    return responses.size() * order * order * order;
  }

  /** About the numbers that a chain holds. */
  long size() {
    Responses first = responses.get(0);
    return 2L * responses.size() * first.regressors * (start.runs().size() * (long) first.volumes + first.regressors);
  }
}
