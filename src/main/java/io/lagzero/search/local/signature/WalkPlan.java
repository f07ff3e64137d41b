package io.lagzero.search.local.signature;

import io.lagzero.numeric.SplitMix64;
import java.nio.LongBuffer;
import java.util.List;

/**
 * All that decides a set of walks along lines. They take the subproblems in turn. In a meeting each subproblem has two
 * lines, and the walks come in blocks that take the first arcs and the second ones in turn. So the
 * walks of a block look up only what earlier blocks have stored, and may run in any order.
 *
 * @param lines the lines, all with the same number of lags
 * @param limits for each line, the greatest sum of squared residuals of a state that is reported; below 64
 * @param steps the length of a walk
 * @param slots a walk ends once it has reported so many states
 * @param stream the source of the random numbers
 * @param tableSlots the size of a meeting's {@link CollisionTable}; 0 if the walks do not meet
 * @param firstBlock the walks of each subproblem in a meeting's first block; the later ones are twice as long
 */
record WalkPlan(List<ArcLine> lines, List<Integer> limits, int steps, int slots, long stream, int tableSlots,
    long firstBlock) {
  static final WalkPlan NONE = new WalkPlan(List.of(), List.of(), 0, 0, 0);

  /** The first steps flip random points, so that the walks of one line part. */
  static final int SCRAMBLE = 48;

  /** The low bits of a report hold the state's energy, and the others a hash of its residuals. */
  static final int ENERGY_MASK = 63;

  /** The bits of a point's number in the key by which flips are compared. */
  static final int POINT_BITS = 10;

  /** The bits of a residual's size. A line of {@link ArcLine#MAX_SIZE} points cannot leave their range. */
  static final int PLANES = 11;

  /**
   * What one walk did.
   *
   * @param steps the steps that it took
   * @param reports the neighbours within the limit, in the order in which it saw them
   */
  record Outcome(int steps, LongBuffer reports) {}

  /** Walks that do not meet. */
  WalkPlan(List<ArcLine> lines, List<Integer> limits, int steps, int slots, long stream) {
    this(lines, limits, steps, slots, stream, 0, 0);
  }

  /** The report of a state, from the signs and the three low bit planes of its residuals. */
  static long report(int signs, int ones, int twos, int fours, int energy) {
    long low = (long) signs << 32 | Integer.toUnsignedLong(ones);
    long high = (long) fours << 32 | Integer.toUnsignedLong(twos);
    return (SplitMix64.mix(low + SplitMix64.mix(high)) & ~ENERGY_MASK) | energy;
  }

  /** The cost of a flip during the first steps, from one random word. */
  static int scrambled(int point, int noise) {
    return ((point + 1) * (noise | 1)) >>> 20;
  }

  boolean meets() {
    return tableSlots > 0;
  }

  int subproblems() {
    return meets() ? lines.size() / 2 : lines.size();
  }

  int lineOf(long unit) {
    int subproblem = (int) (unit % subproblems());
    return meets() ? 2 * subproblem + (int) (block(unit) % 2) : subproblem;
  }

  /** The first walk after a walk's block. */
  long blockEnd(long unit) {
    return meets() ? (2 * block(unit) + 1) * firstBlock * subproblems() : Long.MAX_VALUE;
  }

  private long block(long unit) {
    return (unit / subproblems() / firstBlock + 1) / 2;
  }
}
