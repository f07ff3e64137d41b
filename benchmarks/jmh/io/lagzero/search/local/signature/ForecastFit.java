package io.lagzero.search.local.signature;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.LeastSquares;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.OrderedExecutor;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.theory.Ideals;
import java.util.ArrayList;
import java.util.List;

/**
 * Refits the constants of {@link RunTimeForecast} to timed searches on one thread, by least squares. After
 * {@code mvn package}, run this class from target/test-classes and target/lagzero.jar. Its arguments are the seeds for
 * each size (5) and the seconds after which K rises no further (1). New constants change the design that a seed gives.
 */
public final class ForecastFit {
  private static final int[] LENGTHS = {64, 100, 160, 300, 600};
  private static final int STEPS = 2048;
  private static final double WARM_UP_NANOS = 0.5e9;

  private ForecastFit() {}

  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 5;
    double limit = 1e9 * (args.length > 1 ? Double.parseDouble(args[1]) : 1);
    // The first searches would time the JIT.
    for (SignatureMethod method : SignatureMethod.values()) {
      flipsToSolve(Ideals.signatures(100, 30).get(0), method, 0, WARM_UP_NANOS);
    }
    for (boolean meets : new boolean[] {false, true}) {
      LeastSquares steps = new LeastSquares("1", "lags", meets ? "lags*load^2" : "lags*load", "shortfall");
      LeastSquares stepNanos = new LeastSquares("1", "used");
      for (SignatureMethod method : SignatureMethod.values()) {
        for (int i = 0; i < LENGTHS.length && method.meets() == meets; i++) {
          int k = method.stride() > 1 ? 19 : 11;
          while (measure(LENGTHS[i], k, method, seeds, limit, steps, stepNanos)) {
            k += 2;
          }
        }
      }
      System.out.println((meets ? "meetings" : "walks") + "\n  log2(stepsToSolve) = " + steps.fit()
          + "\n  stepNanos = " + stepNanos.fit());
    }
  }

  /** Adds the mean of the seeds at one size to the fits, unless one of them finds nothing in time. */
  private static boolean measure(
      int n, int k, SignatureMethod method, int seeds, double limit, LeastSquares steps, LeastSquares stepNanos) {
    Signature target = Ideals.signatures(n, k).get(0);
    if (Double.isInfinite(RunTimeForecast.of(target, method).nanos())) {
      return false;
    }
    double flips = 0;
    for (int seed = 0; seed < seeds; seed++) {
      flips += flipsToSolve(target, method, seed, limit);
      if (Double.isInfinite(flips)) {
        return false;
      }
    }
    RunTimeForecast.Difficulty size = RunTimeForecast.Difficulty.of(target, method);
    double taken = flips / size.used() * (method.meets() ? 2 : 1);
    steps.add(Math.log(taken / seeds) / Math.log(2), 1, size.lags(),
        size.lags() * Math.pow(size.load(), method.meets() ? 2 : 1), size.shortfall(method));
    Subproblem subproblem = Subproblems.of(target, method, new Xorshift32(n, k)).draw();
    if (subproblem != null) {
      stepNanos.add(timeStep(subproblem, method.meets(), limit / 10), 1, size.used());
    }
    return true;
  }

  /** The time of a step alone, without the set-up of a search. A meeting stores about one state in it. */
  private static double timeStep(Subproblem subproblem, boolean meets, double limit) {
    ResidualWalk walk = new ResidualWalk();
    ArcLine line = meets ? subproblem.halves().get(0) : subproblem.whole();
    int energyLimit = meets ? walk.limitForRate(line, STEPS, 1, 0) : 0;
    WalkPlan plan = new WalkPlan(List.of(line), List.of(energyLimit), STEPS, 64 * STEPS, 1);
    CollisionTable table = new CollisionTable(1 << 21);
    return LeastSquares.quickestNanos(unit -> table.add(0, 0, walk.walk(plan, unit).reports()), limit) / STEPS;
  }

  private static double flipsToSolve(Signature target, SignatureMethod method, int seed, double limit) {
    SignatureSearch search = new SignatureSearch(target, method, SplitMix64.stream(seed), LocalSettings.usualMemory());
    ResidualWalkTask task = new ResidualWalkTask(target.n(), target.k());
    List<Design> found = new ArrayList<>();
    long begun = System.nanoTime();
    try (Backend cpu = Backend.cpu(1); StagedBackend backends = StagedBackend.of(cpu);
        OrderedExecutor<Round.Finding> executor = new OrderedExecutor<>(task, backends)) {
      search.advance(1e15, task, executor, cpu, design -> !found.add(design), () -> System.nanoTime() - begun > limit);
    }
    return found.isEmpty() ? Double.POSITIVE_INFINITY : search.candidates();
  }
}
