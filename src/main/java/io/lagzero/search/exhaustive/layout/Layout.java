package io.lagzero.search.exhaustive.layout;

import io.lagzero.criteria.Problem;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.Monitor;
import java.util.function.LongFunction;

/**
 * A way to cut every sequence into two halves whose figures add up, and the list of all pairs of halves into units.
 * The sequences that it visits stand for all others, each with a weight.
 *
 * <p>A pair becomes a word as {@code left(half) | right(half, sign)}, for each of the {@link #signs}. If the layout
 * {@link #isInterleaved}, the right half then takes each of its rotations, forwards and backwards.
 */
public abstract class Layout {
  final CyclicWords cyclic;
  final LagOrder lags;
  private final String name;

  Layout(String name, CyclicWords cyclic, LagOrder lags) {
    this.name = name;
    this.cyclic = cyclic;
    this.lags = lags;
  }

  /** The layout for a search. It depends on nothing else. */
  public static Layout of(SweepSpec spec) {
    Problem problem = spec.problem();
    CyclicWords cyclic = new CyclicWords(problem.n(), problem.model().isTernary());
    return problem.n() % 2 == 0
        ? new InterleavedLayout(cyclic, problem.k(), spec.kind() == SweepSpec.Kind.IDEAL)
        : new ArcLayout(cyclic, problem.k());
  }

  /** Names the layout. It must change whenever the units do. */
  public String name() {
    return name;
  }

  public CyclicWords cyclic() {
    return cyclic;
  }

  public LagOrder lags() {
    return lags;
  }

  public abstract long units();

  /** Builds what all threads share, unless that is done. Returns false if the monitor stops it first. */
  public boolean prepare(Monitor monitor) {
    return true;
  }

  /**
   * Gives the tile of each unit. It serves one thread, and is fastest on neighbouring units.
   *
   * @param leaf a group of so many halves need not be sorted further; this changes no tile's sequences
   */
  public abstract LongFunction<Tile> tiles(int leaf);

  /** Whether the right half lies on the odd time points, and is taken in all its images. */
  public boolean isInterleaved() {
    return lags.stride == 2;
  }

  /** 2 if the right half is also taken with its symbols exchanged, and otherwise 1. */
  public int signs() {
    return isInterleaved() ? 2 : 1;
  }

  /** The words that one pair gives for each sign. */
  public int alignments() {
    return isInterleaved() ? cyclic.length : 1;
  }

  /** One alignment of a pair. Reversal moves the odd time points to the even ones, so it takes the odd rotations. */
  public long aligned(long left, long right, int alignment) {
    return left | cyclic.rotate(alignment % 2 == 0 ? right : cyclic.reverse(right), alignment);
  }

  public long left(long half) {
    return half;
  }

  public long right(long half, int sign) {
    return half;
  }

  /** The sequences that a visited word stands for, times {@link #denominator}. */
  public abstract long weight(long word);

  public int denominator() {
    return signs() * alignments();
  }
}
