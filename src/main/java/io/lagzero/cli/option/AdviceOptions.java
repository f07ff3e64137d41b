package io.lagzero.cli.option;

import io.lagzero.experiment.AssessSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what the advice on an experiment assumes. */
public final class AdviceOptions {
  @Option(names = "--noise", paramLabel = "SD",
      description = "The SD of the whitened noise, in the unit of the effects, such as percent signal (default: 1).")
  private double noise = AssessSettings.DEFAULT.noise();

  @Option(names = "--alpha", paramLabel = "P", description = "The two-sided threshold of the t test (default: 0.001).")
  private double alpha = AssessSettings.DEFAULT.alpha();

  @Option(names = "--shuffles", paramLabel = "C",
      description = "The reshuffles to rank the experiment among (default: 200, or fewer if it is large).")
  private @Nullable Integer shuffles;

  public AssessSettings settings(long seed) {
    return new AssessSettings(noise, alpha, shuffles, seed);
  }
}
