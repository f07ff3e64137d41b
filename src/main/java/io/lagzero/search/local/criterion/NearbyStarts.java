package io.lagzero.search.local.criterion;

import io.lagzero.design.Design;
import io.lagzero.family.Constructions;
import io.lagzero.numeric.BestK;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The algebraic designs of nearby lengths, each cut short or continued at the place that leaves the least energy.
 *
 * <p>A cut disturbs the lag k by about √(2k), which is more than a walk from a random start leaves. So these starts
 * rarely win, and get one walk each.
 */
final class NearbyStarts {
  private static final int MOST_DISTANCE = 2;
  private static final int MOST_STARTS = 3;

  /** The places that are tried in one design, times its length. */
  private static final int MOST_POINTS = 1 << 21;

  /** A design of the right length, and the family and length that it comes from. */
  record Start(Design design, long energy, String source) {}

  private NearbyStarts() {}

  /** The few of least energy, best first. */
  static List<Start> of(EnergyWalk.Plan plan, BooleanSupplier stop) {
    BestK<Start> best = new BestK<>(MOST_STARTS, Comparator.comparingLong(Start::energy).thenComparing(Start::source));
    for (Constructions.Candidate near : Constructions.near(plan.n(), MOST_DISTANCE)) {
      if (!stop.getAsBoolean()) {
        best.add(fitted(near, plan));
      }
    }
    return best.toList();
  }

  private static Start fitted(Constructions.Candidate near, EnergyWalk.Plan plan) {
    Design cycle = near.design();
    Start best = new Start(cycle, Long.MAX_VALUE, near.origin());
    for (int place = 0; place < Math.min(cycle.length(), MOST_POINTS / plan.n()); place++) {
      int from = place;
      Design design = Design.of(plan.n(), i -> cycle.symbol((from + i) % cycle.length()));
      long energy = plan.energy(design);
      best = energy < best.energy() ? new Start(design, energy, near.origin()) : best;
    }
    return best;
  }
}
