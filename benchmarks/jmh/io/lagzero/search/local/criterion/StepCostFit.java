package io.lagzero.search.local.criterion;

import io.lagzero.design.Design;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.LeastSquares;
import java.util.function.LongConsumer;

/**
 * Refits the nominal times of a step in {@link CriterionSearch} to timed walks, by least squares. After
 * {@code mvn package}, run this class from target/test-classes and target/lagzero.jar. Its argument is the seconds for
 * each measurement (0.5). New constants change the design that a seed gives.
 */
public final class StepCostFit {
  private static final int STEPS = 512;

  private StepCostFit() {}

  public static void main(String[] args) {
    double limit = 1e9 * (args.length > 0 ? Double.parseDouble(args[0]) : 0.5);
    LeastSquares energy = new LeastSquares("1", "K", "window", "window*K");
    LeastSquares barrier = new LeastSquares("1", "energyStep", "K*(K+10)");
    LeastSquares skew = new LeastSquares("energyStep");
    for (int n : new int[] {128, 256, 512, 1024}) {
      for (int k : new int[] {8, 16, 32, 64}) {
        EnergyWalk.Plan plan = new EnergyWalk.Plan(n, k, false, STEPS, 1);
        int window = Math.min(n, IncrementalSignature.WINDOW);
        double energyStep = stepNanos(new EnergyWalk(plan)::walk, limit);
        energy.add(energyStep, 1, k, window, window * k);
        skew.add(stepNanos(new SkewEnergyWalk(plan)::walk, limit), energyStep);
        Design start = new EnergyWalk(plan).walk(0).design();
        BarrierWalk walk = new BarrierWalk(n, k);
        barrier.add(stepNanos(unit -> walk.walk(start, 0, STEPS, new Xorshift32(1, unit), (state, det) -> true), limit),
            1, energyStep, k * (k + 10));
      }
    }
    System.out.println("energyStepNanos = " + energy.fit() + "\nbarrierStepNanos = " + barrier.fit()
        + "\nSKEW_COST: " + skew.fit());
  }

  private static double stepNanos(LongConsumer walk, double limit) {
    return LeastSquares.quickestNanos(walk, limit) / STEPS;
  }
}
