package io.lagzero.search.exhaustive.layout;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.Monitor;
import java.util.function.LongFunction;

/**
 * A way to cut every sequence into two halves whose figures add up, and the list of all pairs of halves into units.
 * The sequences that it visits stand for all others, each with a weight.
 *
 * <p>A pair becomes a word as {@code left(half) | right(half, sign)}, for each of the {@link #signs}. If the layout
 * {@link #turns}, the right half then takes each of its rotations, forwards and backwards.
 */
public interface Layout {
  /** The layout for a search. It depends on nothing else. */
  static Layout of(SweepSpec spec) {
    Problem problem = spec.problem();
    CyclicWords ring = new CyclicWords(problem.n(), problem.model().equals(Model.CONTRAST));
    return problem.n() % 2 == 0
        ? new InterleavedLayout(ring, problem.k(), spec.kind() == SweepSpec.Kind.IDEAL)
        : new ArcLayout(ring, problem.k());
  }

  /** Names the layout. It must change whenever the units do. */
  String name();

  CyclicWords ring();

  LagOrder lags();

  long units();

  /** Builds what all threads share, unless that is done. Returns false if the monitor stops it first. */
  default boolean prepare(Monitor monitor) {
    return true;
  }

  /** Gives the tile of each unit. It serves one thread, and is fastest on neighbouring units. */
  LongFunction<Tile> tiles();

  /** 2 if the right half is also taken with its symbols exchanged, and otherwise 1. */
  int signs();

  /** Whether the right half lies on the odd time points, and is taken in all its rotations and reflections. */
  boolean turns();

  /** The words that one pair gives for each sign. */
  default int alignments() {
    return turns() ? ring().length : 1;
  }

  /** One alignment of a pair. Reversal moves the odd time points to the even ones, so it takes the odd rotations. */
  default long aligned(long left, long right, int turn) {
    return left | ring().rotate(turn % 2 == 0 ? right : ring().reverse(right), turn);
  }

  long left(long half);

  long right(long half, int sign);

  /** The sequences that a visited word stands for, times {@link #denominator}. */
  long weight(long word);

  int denominator();
}
