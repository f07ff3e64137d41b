package io.lagzero.search.local.general;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Constraints;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.search.random.ConstraintChecker;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Random changes of a whole segment that keep its inside, and so change the correlations only at two seams. They get
 * further than changes of one point where gaps or repeats are limited, or where detection wants blocks.
 */
final class SegmentMoves {
  private static final int TRIES = 32;
  /** One move in so many is a reversal. */
  private static final int REVERSALS = 4;

  private final Constraints constraints;
  private final ConstraintChecker checker;
  private final int k;
  private final int types;
  /** Where two types must alternate, only a pair of events can come or go. */
  private final boolean pairs;
  private final SplitMix64 random;

  SegmentMoves(Problem problem, SplitMix64 random) {
    this.random = random;
    constraints = problem.constraints();
    checker = new ConstraintChecker(constraints);
    k = problem.k();
    types = problem.model().types();
    pairs = constraints.counts().isEmpty() && constraints.maxRepeat() == 1;
  }

  /** An admitted design that differs from this admitted one only before {@code end}; null if none was found. */
  byte @Nullable [] from(byte[] symbols, int end) {
    int reach = Math.min(end, symbols.length - constraints.endRests());
    byte[] next = new byte[symbols.length];
    for (int tries = 0; tries < TRIES; tries++) {
      int from = random.nextInt(reach);
      System.arraycopy(symbols, 0, next, 0, next.length);
      if (pairs && random.nextInt(2) == 0) {
        if (changePair(next, from, reach)) {
          return next;
        }
        continue;
      }
      int to = random.nextInt(2) == 0 ? random.nextInt(reach)
          : Math.floorMod(from - k + random.nextInt(2 * k + 1), reach);
      int first = Math.min(from, to);
      int last = Math.max(from, to);
      if (random.nextInt(REVERSALS) == 0) {
        for (int t = first; t <= last; t++) {
          next[t] = symbols[first + last - t];
        }
      } else {
        // One point is taken out and put in elsewhere, and all between slide along.
        System.arraycopy(symbols, from < to ? from + 1 : to, next, from < to ? from : to + 1, last - first);
        boolean redrawn = constraints.counts().isEmpty() && random.nextInt(2) == 0;
        next[to] = redrawn ? (byte) random.nextInt(types + 1) : symbols[from];
      }
      if (checker.holdAcross(next, first, last) && !Arrays.equals(next, symbols)) {
        return next;
      }
    }
    return null;
  }

  /** Takes out the event at a point and the next one, or puts two in, and tells whether the limits still hold. */
  private boolean changePair(byte[] symbols, int first, int reach) {
    boolean adds = symbols[first] == 0;
    int second = first + 1 + (adds ? constraints.minGap() + random.nextInt(2) : 0);
    while (!adds && second < reach && symbols[second] == 0) {
      second++;
    }
    if (second >= reach) {
      return false;
    }
    symbols[first] = (byte) (adds ? 1 + random.nextInt(types) : 0);
    symbols[second] = (byte) (adds ? 1 + random.nextInt(types) : 0);
    return checker.holdAt(symbols, first) && checker.holdAt(symbols, second);
  }
}
