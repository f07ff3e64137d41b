package io.lagzero.search.anneal;

import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Chooses the kind and the reach of each move, by how much such moves have lately changed the criterion for their
 * work. That suits the mix to the experiment and to the temperature. Work is counted, not timed, so a seed repeats.
 */
final class MoveMix {
  private static final ScheduleMoves.Kind[] KINDS = ScheduleMoves.Kind.values();
  private static final int LOTS = 1024;
  /** The share of the work that goes evenly to all moves, so that each keeps being tried. */
  private static final double EVEN = 0.1;
  private static final double MEMORY = 0.7;

  private final double[] tries;
  private final double[] work;
  private final double[] gains;
  private final int[] lots = new int[LOTS];

  MoveMix(int trials) {
    int reaches = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(Math.max(0, trials - 2));
    tries = new double[KINDS.length * reaches];
    work = new double[tries.length];
    gains = new double[tries.length];
    Arrays.setAll(lots, lot -> lot % tries.length);
  }

  int draw(SplitMix64 random) {
    return lots[random.nextInt(LOTS)];
  }

  static ScheduleMoves.Kind kind(int move) {
    return KINDS[move % KINDS.length];
  }

  static int reach(int move) {
    return 1 << (move / KINDS.length);
  }

  void record(int move, double cost, double gain) {
    tries[move]++;
    work[move] += cost;
    gains[move] += gain;
  }

  /** Deals the lots anew, and forgets some of the past. */
  void adapt() {
    double[] yields = IntStream.range(0, tries.length).mapToDouble(i -> gains[i] / (work[i] + 1)).toArray();
    double total = Arrays.stream(yields).sum();
    double[] bounds = new double[tries.length];
    double sum = 0;
    for (int i = 0; i < tries.length; i++) {
      double share = EVEN / tries.length + (total > 0 ? (1 - EVEN) * yields[i] / total : 0);
      sum += share * (tries[i] + 1) / (work[i] + Chain.WORK_OF_A_MOVE);
      bounds[i] = sum;
      tries[i] *= MEMORY;
      work[i] *= MEMORY;
      gains[i] *= MEMORY;
    }
    int move = 0;
    for (int lot = 0; lot < LOTS; lot++) {
      while (bounds[move] < sum * (lot + 0.5) / LOTS) {
        move++;
      }
      lots[lot] = move;
    }
  }
}
