package io.lagzero.experiment.plan;

import io.lagzero.design.Internal;
import java.util.Objects;

/**
 * The limit on repeats and the counterbalance, for an order of conditions that changes. Each pair of successive
 * conditions, and at level 2 each triple, should come within 2 of its count under independent draws. The excess is the
 * sum of what lies beyond that. One thread uses an instance.
 */
@Internal
public final class OrderRules {
  private static final int TOLERANCE = 2;

  private final int kinds;
  private final int level;
  private final int maxRepeat;
  /** By cell: first the pairs, then the triples. Counts are kept relative to the least that is allowed. */
  private final int[] counts;
  private final int[] widths;
  private int excess;

  /** Starts at an order. */
  public OrderRules(Protocol protocol, int[] order) {
    kinds = protocol.conditions().size();
    level = protocol.counterbalance();
    maxRepeat = Math.min(order.length, Objects.requireNonNullElse(protocol.maxRepeat(), order.length));
    counts = new int[level == 0 ? 0 : kinds * kinds * (level == 1 ? 1 : 1 + kinds)];
    widths = new int[counts.length];
    for (int cell = 0; cell < counts.length; cell++) {
      boolean pair = cell < kinds * kinds;
      long product = (long) protocol.conditions().get(cell % kinds).count()
          * protocol.conditions().get(cell / kinds % kinds).count()
          * (pair ? order.length : protocol.conditions().get(cell / kinds / kinds - 1).count());
      long square = (long) order.length * order.length;
      int least = (int) ((product + square - 1) / square) - TOLERANCE;
      counts[cell] = -least;
      widths[cell] = (int) (product / square) + TOLERANCE - least;
      excess += beyond(cell);
    }
    for (int span = 1; span <= level; span++) {
      for (int last = span; last < order.length; last++) {
        count(cell(order, last, span), 1);
      }
    }
  }

  public int excess() {
    return excess;
  }

  /** Follows a change of the order that lies within the trials {@code from} to {@code to}. */
  public void change(int[] before, int[] after, int from, int to) {
    for (int span = 1; span <= level; span++) {
      for (int last = Math.max(span, from); last <= Math.min(to + span, after.length - 1); last++) {
        int old = cell(before, last, span);
        int now = cell(after, last, span);
        if (old != now) {
          count(old, -1);
          count(now, 1);
        }
      }
    }
  }

  /** Whether no row of one condition that touches these trials is too long. */
  public boolean allowsRepeats(int[] order, int from, int to) {
    if (maxRepeat == order.length) {
      return true;
    }
    int row = 1;
    int longest = 1;
    for (int i = Math.max(1, from - maxRepeat + 1); i <= Math.min(to + maxRepeat, order.length - 1); i++) {
      row = order[i] == order[i - 1] ? row + 1 : 1;
      longest = Math.max(longest, row);
    }
    return longest <= maxRepeat;
  }

  private int cell(int[] order, int last, int span) {
    return ((span == 1 ? 0 : order[last - 2] + 1) * kinds + order[last - 1]) * kinds + order[last];
  }

  private void count(int cell, int step) {
    excess -= beyond(cell);
    counts[cell] += step;
    excess += beyond(cell);
  }

  private int beyond(int cell) {
    return Math.max(0, Math.max(-counts[cell], counts[cell] - widths[cell]));
  }
}
