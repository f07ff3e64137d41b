package io.lagzero.experiment;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import org.jspecify.annotations.Nullable;

/**
 * What the advice on an experiment assumes.
 *
 * @param noise the standard deviation of the noise's innovations, in the unit of the effects, such as percent signal
 * @param alpha the two-sided threshold of the t test
 * @param shuffles the number of reshuffles; null for 200, or fewer if the experiment is large
 * @param seed the seed of the reshuffles
 */
public record AssessSettings(double noise, double alpha, @Nullable Integer shuffles, long seed) {
  /** Noise of 1, and p &lt; 0.001. */
  public static final AssessSettings DEFAULT = new AssessSettings(1, 0.001, null, 1);
  private static final int MAX_SHUFFLES = 100_000;

  public AssessSettings {
    if (!(noise > 0 && noise <= 1e12)) {
      throw new BadInputException(Setting.NOISE + " must be a positive standard deviation, but is " + noise);
    } else if (!(alpha >= 1e-15 && alpha <= 0.5)) {
      throw new BadInputException(Setting.ALPHA + " must be a p-value from 1e-15 to 0.5, but is " + alpha);
    } else if (shuffles != null) {
      Setting.SHUFFLES.within(shuffles, 0, MAX_SHUFFLES);
    }
  }
}
