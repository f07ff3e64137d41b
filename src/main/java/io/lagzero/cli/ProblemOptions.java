package io.lagzero.cli;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that state a problem, but for N and K, which commands take in different ways. */
final class ProblemOptions {
  @Option(names = "--model", paramLabel = "hrf|contrast|scanner", description = "The model (default: hrf).")
  private @Nullable String model;

  @Option(names = "--criterion", paramLabel = "A|D|E|MS|phi:P", description = "What to minimise (default: A).")
  private @Nullable String criterion;

  /** Whether any of these options was given. */
  boolean given() {
    return model != null || criterion != null;
  }

  Model model() {
    return switch (model == null ? "hrf" : model) {
      case "hrf" -> Model.HRF;
      case "contrast" -> Model.CONTRAST;
      default -> throw new BadInputException("unknown model '" + model + "': use hrf, contrast or scanner");
    };
  }

  Problem problem(int n, int k) {
    return new Problem(n, k, model(), criterion == null ? Criterion.A : Criterion.parse(criterion));
  }
}
