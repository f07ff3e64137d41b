package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Problem;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.BestK;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.Monitor;
import io.lagzero.search.exhaustive.layout.CyclicWords;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.search.local.TabuMemory;
import java.util.Comparator;

/**
 * Puts good designs in the list before the search starts. With a poor cut-off the bounds drop next to nothing, and one
 * work unit can take longer than all of them would otherwise. This changes the effort, and never the answer.
 */
final class WarmStart {
  private static final int STEPS = 256;
  private static final int TENURE = 4;

  /** The share of a search's time, and the most core-seconds, that go into the long local search. */
  private static final double SHARE = 0.02;
  private static final double MOST_SECONDS = 3;
  /** Any less would go into loading its code. */
  private static final double LEAST_SECONDS = 0.05;

  private record Visit(long energy, long word) {}

  private WarmStart() {}

  /** Runs the local search by the real criterion, if the exhaustive search is long enough to repay it. */
  static void search(SweepSpec spec, BestDesigns best, int threads, Monitor monitor) {
    Problem problem = spec.problem();
    double seconds = Math.min(MOST_SECONDS, SHARE * Effort.FITTED.seconds(problem));
    if (seconds >= LEAST_SECONDS) {
      try (Backend cpu = Backend.cpu(threads)) {
        LocalSearch.quick(problem, spec.top(), seconds, cpu, monitor)
            .forEach(design -> best.offer(problem.model().symmetry().canonical(design), 0));
      }
    }
  }

  /** Fills the list from a tabu walk of a few milliseconds, on single words and without rests. */
  static void walk(SweepSpec spec, BestDesigns best) {
    Problem problem = spec.problem();
    int n = problem.n();
    CyclicWords cyclic = new CyclicWords(n, false);
    BestK<Visit> visits =
        new BestK<>(spec.top(), Comparator.comparingLong(Visit::energy).thenComparingLong(Visit::word));
    TabuMemory tabu = new TabuMemory(n);
    long word = SplitMix64.mix(n) >>> (Long.SIZE - n);
    for (int step = 0; step < STEPS + 2 * spec.top(); step++) {
      long least = Long.MAX_VALUE;
      int flip = step % n;
      for (int point = 0; point < n; point++) {
        long energy = tabu.isTabu(point) ? least : energy(cyclic, word ^ 1L << point, problem.k());
        flip = energy < least ? point : flip;
        least = Math.min(least, energy);
      }
      word ^= 1L << flip;
      tabu.forbid(flip, 2 + Math.floorMod(SplitMix64.mix(step), TENURE));
      tabu.nextStep();
      if (!visits.isFull() || least < visits.worst().energy()) {
        visits.add(new Visit(least, cyclic.canonical(word)));
      }
    }
    visits.toList().forEach(visit -> best.offer(problem.model().fromBinary(cyclic.design(visit.word())), 0));
  }

  /** The squared distance of N·4M from N²·I, with the loss of trace that the row sum causes. */
  private static long energy(CyclicWords cyclic, long word, int k) {
    long n = cyclic.length;
    long squaredSum = (long) cyclic.sum(word) * cyclic.sum(word);
    long energy = k * n * n * squaredSum / 2;
    for (int lag = 1; lag < k; lag++) {
      long entry = n * cyclic.correlation(word, lag) - squaredSum;
      energy += (k - lag) * entry * entry;
    }
    return energy;
  }
}
