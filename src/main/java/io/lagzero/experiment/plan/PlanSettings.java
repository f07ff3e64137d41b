package io.lagzero.experiment.plan;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import io.lagzero.experiment.AssessSettings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to search for plans. The time or the moves are shared by all searches: one for each plan, peak and lifted rule.
 *
 * @param criterion what is made small
 * @param time how long to search
 * @param moves if not null, so many moves are tried whatever the time, and a seed gives the same plans on any threads
 * @param seed the seed of every random choice
 * @param top the number of unlike plans
 * @param costs whether to find what each rule costs
 * @param noise as in {@link AssessSettings}
 * @param alpha as in {@link AssessSettings}
 */
public record PlanSettings(PlanCriterion criterion, Duration time, @Nullable Long moves, long seed, int top,
    boolean costs, double noise, double alpha) {
  /** One plan under A, in 10 s. */
  public static final PlanSettings DEFAULT = new PlanSettings(PlanCriterion.A, Duration.ofSeconds(10), null, 1, 1,
      false, AssessSettings.DEFAULT.noise(), AssessSettings.DEFAULT.alpha());
  private static final int MAX_TOP = 1000;

  public PlanSettings {
    Setting.TOP.within(top, 1, MAX_TOP);
    if (time.isNegative() || time.isZero() || (moves != null && moves < 1)) {
      throw new BadInputException("a plan needs a positive time, and a positive number of moves if it has one");
    }
  }

  /** The same, under another criterion. */
  public PlanSettings withCriterion(PlanCriterion other) {
    return new PlanSettings(other, time, moves, seed, top, costs, noise, alpha);
  }

  /** The same, for so long and with no number of moves. */
  public PlanSettings withTime(Duration limit) {
    return new PlanSettings(criterion, limit, null, seed, top, costs, noise, alpha);
  }

  /** The same, for so many moves. */
  public PlanSettings withMoves(long count) {
    return new PlanSettings(criterion, time, count, seed, top, costs, noise, alpha);
  }

  /** The same, with another seed. */
  public PlanSettings withSeed(long other) {
    return new PlanSettings(criterion, time, moves, other, top, costs, noise, alpha);
  }

  /** The same, for so many plans. */
  public PlanSettings withTop(int count) {
    return new PlanSettings(criterion, time, moves, seed, count, costs, noise, alpha);
  }

  /** The same, and finding what each rule costs. */
  public PlanSettings withCosts() {
    return new PlanSettings(criterion, time, moves, seed, top, true, noise, alpha);
  }
}
