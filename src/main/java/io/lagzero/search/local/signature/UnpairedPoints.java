package io.lagzero.search.local.signature;

import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.TabuMemory;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The points of a skew-symmetric sequence outside its paired stretch. Their own terms are an offset on each even lag,
 * which the stretch has to cancel, and it can cancel only small ones. A tabu walk over the free ones shrinks them.
 */
final class UnpairedPoints {
  private final int n;
  /** The signs, with zeros on the stretch. */
  private final int[] x;
  private final int[] loose;
  /** By j, what the lag 2j exceeds its target by. */
  private final int[] offsets;
  /** By j, about the inverse of the terms that are left to cancel it: for odd j, only those at the stretch's ends. */
  private final double[] weights;

  /** The points of a sequence whose stretch runs from {@code from} up to {@code to}. */
  UnpairedPoints(Signature target, SkewSubproblems.Closed closed, int from, int to) {
    n = target.n();
    x = closed.signs();
    Arrays.fill(x, from, to, 0);
    Arrays.fill(x, n - to + 1, n - from + 1, 0);
    loose = IntStream.concat(IntStream.range(closed.from(), from), IntStream.range(to, closed.to())).toArray();
    offsets = new int[(target.k() + 1) / 2];
    Arrays.setAll(offsets, j -> j == 0 ? 0 : Subproblem.correlation(x, 2 * j) - target.correlation(2 * j));
    weights = new double[offsets.length];
    Arrays.setAll(weights, j -> 1.0 / (j % 2 == 1 ? 4 * (j + 1) : 2 * (to - from)));
  }

  /** Up to a factor, the logarithm of the odds against the stretch's cancelling the offsets. */
  double energy() {
    double sum = 0;
    for (int j = 1; j < offsets.length; j++) {
      sum += weights[j] * offsets[j] * offsets[j];
    }
    return sum;
  }

  /** The flips that one step prices, times the lags. */
  int termsAStep() {
    return loose.length * offsets.length;
  }

  /** Flips some points at random and walks on. Returns the state of least energy, with zeros on the stretch. */
  int[] walk(int steps, Xorshift32 random) {
    for (int point : loose) {
      if (random.nextInt(4) == 0) {
        flip(point);
      }
    }
    TabuMemory tabu = new TabuMemory(loose.length);
    int[] best = x.clone();
    double least = energy();
    for (int step = 0; step < steps; step++) {
      int choice = bestFlip(tabu);
      flip(loose[choice]);
      tabu.flipped(choice, TabuMemory.span(loose.length), random);
      if (energy() < least) {
        least = energy();
        best = x.clone();
      }
    }
    return best;
  }

  private int bestFlip(TabuMemory tabu) {
    int choice = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < loose.length; i++) {
      double energy = tabu.isTabu(i) ? Double.POSITIVE_INFINITY : energyAfter(loose[i]);
      if (energy < least) {
        least = energy;
        choice = i;
      }
    }
    return choice;
  }

  private double energyAfter(int point) {
    double sum = 0;
    for (int j = 1; j < offsets.length; j++) {
      int after = offsets[j] + change(point, 2 * j);
      sum += weights[j] * (after * after);
    }
    return sum;
  }

  private int change(int point, int lag) {
    return -4 * x[point] * (x[point + lag] + x[point >= lag ? point - lag : point - lag + n]);
  }

  private void flip(int point) {
    for (int j = 1; j < offsets.length; j++) {
      offsets[j] += change(point, 2 * j);
    }
    x[point] = -x[point];
    x[n - point] = -x[n - point];
  }
}
