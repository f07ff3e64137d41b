package io.lagzero.experiment.plan;

import io.lagzero.design.BadInputException;
import io.lagzero.experiment.Assessment;
import java.util.Arrays;

/** Which of an experiment's criteria a plan makes small. */
public enum PlanCriterion {
  A, D, E;

  /** The criterion of this name, in either case. */
  public static PlanCriterion parse(String text) {
    return Arrays.stream(values()).filter(each -> each.name().equalsIgnoreCase(text.strip())).findFirst()
        .orElseThrow(() -> new BadInputException("the criterion of a plan is A, D or E, and not '" + text + "'"));
  }

  /** Its value among the three. */
  public double of(Assessment.Phi phi) {
    return switch (this) {
      case A -> phi.a();
      case D -> phi.d();
      case E -> phi.e();
    };
  }
}
