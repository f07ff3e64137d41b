package io.lagzero.search.anneal;

import io.lagzero.experiment.plan.OrderRules;
import io.lagzero.experiment.plan.Timetable;
import io.lagzero.numeric.SplitMix64;
import org.jspecify.annotations.Nullable;

/**
 * Changes a run in ways that keep its trials and its pools of gaps, and refuses a change that breaks another rule. A
 * change is made to {@link #next}, lies within the trials {@link #from} to {@link #to}, and is then kept or undone.
 */
final class ScheduleMoves {
  /** The kinds of move. Each works between two trials. */
  enum Kind {
    /** Exchanges them. */
    EXCHANGE,
    /** Exchanges two short stretches of trials, with or without their gaps. */
    EXCHANGE_STRETCHES,
    /** Reverses the trials and the gaps. */
    REVERSE,
    /** Rotates the trials, each with the gap before it or each with the gap after it. */
    ROTATE,
    /** Reverses whole rows, which are successive trials of one condition. */
    REVERSE_ROWS,
    /** Exchanges their rows, or moves one row past the other. */
    MOVE_ROWS,
    /** Exchanges their conditions throughout a stretch that has as many trials of each. */
    RELABEL,
    /** Rotates or reverses the trials, and leaves the gaps. */
    REORDER_TRIALS,
    /** Rotates or reverses the gaps, and leaves the trials. */
    REORDER_GAPS,
    /** Exchanges a gap of each, which shifts what lies between. */
    EXCHANGE_GAPS,
    /** Lengthens one free gap by what another loses. */
    TRANSFER,
    /** Changes a free gap or the lead-in, which shifts what lies before or after it. */
    RESIZE
  }

  final Schedule current;
  final Schedule next;
  int from;
  int to;
  private final Timetable timetable;
  private final OrderRules rules;
  private final int excess;
  private final SplitMix64 random;
  private final int last;
  private boolean counted;

  /** No move will make the counterbalance worse than this excess. */
  ScheduleMoves(Schedule start, int excess, SplitMix64 random) {
    current = start.copy();
    next = start.copy();
    timetable = start.timetable;
    rules = new OrderRules(timetable.protocol(), start.order);
    this.excess = excess;
    this.random = random;
    last = start.order.length - 1;
  }

  /** Makes a move between trials at most so far apart. If it breaks a rule, it is undone and the answer is false. */
  boolean propose(Kind kind, int reach) {
    int span = Math.min(last, reach - random.nextInt((reach + 1) / 2));
    from = random.nextInt(last - span + 1);
    to = from + span;
    counted = false;
    boolean reordered = change(kind);
    if (!reordered || rules.allowsRepeats(next.order, from, to)) {
      if (reordered) {
        rules.change(current.order, next.order, from, to);
        counted = true;
      }
      if (rules.excess() <= excess) {
        to = next.layOut(from, to);
        if (next.fits()) {
          return true;
        }
      }
    }
    undo();
    return false;
  }

  void keep() {
    current.copy(next, from, to);
  }

  void undo() {
    if (counted) {
      rules.change(next.order, current.order, from, to);
    }
    next.copy(current, from, to);
  }

  /** Whether the move that is proposed may have changed the order. */
  boolean reorders() {
    return counted;
  }

  private boolean change(Kind kind) {
    switch (kind) {
      case EXCHANGE -> exchange(from, to);
      case EXCHANGE_STRETCHES -> exchangeStretches();
      case REVERSE -> reverseStretch(from, to);
      case ROTATE -> rotate(steps());
      case REVERSE_ROWS -> {
        from = rowEnd(from, -1);
        to = rowEnd(to, 1);
        reverseStretch(from, to);
      }
      case MOVE_ROWS -> moveRows();
      case RELABEL -> relabel();
      case REORDER_TRIALS -> turnTrials(from, to, coin() ? 0 : steps());
      case REORDER_GAPS -> turn(next.itis, from, Math.min(to, last - 1), coin() ? 0 : steps());
      case EXCHANGE_GAPS -> exchangeGaps();
      case TRANSFER -> transfer();
      case RESIZE -> resize();
    }
    return kind.compareTo(Kind.REORDER_GAPS) < 0;
  }

  private boolean coin() {
    return random.nextLong() < 0;
  }

  /** By how much to rotate the stretch: often by one place, either way. */
  private int steps() {
    return coin() ? 1 + random.nextInt(Math.max(1, to - from)) : coin() ? 1 : to - from;
  }

  /** A gap between phases stays in its place if it belongs to the pool of the trial that comes there. */
  private void exchange(int one, int other) {
    int first = next.order[one];
    int second = next.order[other];
    swap(next.order, one, other);
    for (int phase = 0; phase < next.inner.length; phase++) {
      if (phase >= Math.min(timetable.phases(first), timetable.phases(second))
          || timetable.poolAfter(first, phase) != timetable.poolAfter(second, phase)) {
        swap(next.inner[phase], one, other);
      }
    }
  }

  private void exchangeStretches() {
    int length = Math.min((to - from + 1) / 2, 2 + random.nextInt(4));
    boolean withGaps = coin();
    for (int i = 0; i < length; i++) {
      exchange(from + i, to - length + 1 + i);
      if (withGaps && i + 1 < length) {
        swap(next.itis, from + i, to - length + 1 + i);
      }
    }
  }

  private void reverseStretch(int first, int end) {
    turnTrials(first, end, 0);
    reverse(next.itis, first, end - 1);
  }

  /** The last trial of a trial's row, or the first for the direction −1. */
  private int rowEnd(int trial, int direction) {
    int end = trial;
    while (end + direction >= 0 && end + direction <= last && next.order[end + direction] == next.order[trial]) {
      end += direction;
    }
    return end;
  }

  private void moveRows() {
    from = rowEnd(from, -1);
    to = rowEnd(to, 1);
    int first = rowEnd(from, 1) - from + 1;
    int second = to - rowEnd(to, -1) + 1;
    if (coin()) {
      rotate(coin() ? first : to - from + 1 - second);
    } else {
      reverseStretch(from, to);
      reverseStretch(from + second, to - first);
    }
  }

  /** The stretch shrinks until it is balanced. Then the kth trial of one changes places with the kth of the other. */
  private void relabel() {
    int[] order = current.order;
    int one = order[from];
    int other = order[to];
    from = rowEnd(from, -1);
    int end = rowEnd(to, 1);
    to = from;
    int surplus = 0;
    for (int trial = from; trial <= end; trial++) {
      surplus += order[trial] == one ? 1 : order[trial] == other ? -1 : 0;
      to = surplus == 0 ? trial : to;
    }
    int partner = from;
    for (int trial = from; trial <= to && from < to; trial++) {
      if (order[trial] == one) {
        do {
          partner++;
        } while (order[partner] != other);
        exchange(trial, partner);
      }
    }
  }

  private void rotate(int steps) {
    turnTrials(from, to, steps);
    if (from > 0 && (to == last || coin())) {
      from--;
      turn(next.itis, from, to - 1, steps);
    } else {
      turn(next.itis, from, Math.min(to, last - 1), steps);
    }
  }

  private void turnTrials(int first, int end, int steps) {
    turn(next.order, first, end, steps);
    for (int[] gaps : next.inner) {
      turn(gaps, first, end, steps);
    }
  }

  /** Rotates a stretch by so many steps, or reverses it for none. */
  private static void turn(int[] values, int first, int end, int steps) {
    if (steps > 0) {
      reverse(values, first, Math.min(end, first + steps - 1));
      reverse(values, first + steps, end);
    }
    reverse(values, first, end);
  }

  private static void reverse(int[] values, int first, int end) {
    for (int i = first, j = end; i < j; i++, j--) {
      swap(values, i, j);
    }
  }

  private static void swap(int[] values, int one, int other) {
    int value = values[one];
    values[one] = values[other];
    values[other] = value;
  }

  private int anyPhase(int trial) {
    return next.inner.length == 0 ? 0 : random.nextInt(timetable.phases(next.order[trial]));
  }

  /** The number of the pool of the gap after a phase, or −1 after the run's last event. */
  private int pool(int trial, int phase) {
    int pool = timetable.poolAfter(next.order[trial], phase);
    return pool == Timetable.ITI && trial == last ? -1 : pool;
  }

  private void exchangeGaps() {
    int one = anyPhase(from);
    int other = anyPhase(to);
    if (pool(from, one) >= 0 && pool(from, one) == pool(to, other)) {
      int gap = next.gapsAfter(from, one)[from];
      next.gapsAfter(from, one)[from] = next.gapsAfter(to, other)[to];
      next.gapsAfter(to, other)[to] = gap;
    }
  }

  /** The limits of a gap that is free, or null. */
  private Timetable.@Nullable Pool limits(int trial, int phase) {
    int pool = pool(trial, phase);
    return pool >= 0 && timetable.pools().get(pool).free() ? timetable.pools().get(pool) : null;
  }

  private void transfer() {
    int one = anyPhase(from);
    int other = anyPhase(to);
    Timetable.Pool first = limits(from, one);
    Timetable.Pool second = limits(to, other);
    if (first != null && second != null && from < to) {
      transfer(next.gapsAfter(from, one), from, first, next.gapsAfter(to, other), second);
    }
  }

  /** The second gap is that of the trial {@link #to}. */
  private void transfer(int[] gains, int at, Timetable.Pool first, int[] losses, Timetable.Pool second) {
    int ticks = amount(Math.max(first.min() - gains[at], losses[to] - second.max()),
        Math.min(first.max() - gains[at], losses[to] - second.min()));
    gains[at] += ticks;
    losses[to] -= ticks;
  }

  /** The trials that shift are as many as the stretch has, at the start or at the end of the run. */
  private void resize() {
    int room = timetable.end() - next.starts[last + 1];
    boolean atStart = timetable.leadIn().free() && coin();
    int trial = atStart ? to - from : Math.max(0, last - (to - from) - random.nextInt(2));
    int phase = anyPhase(trial);
    Timetable.Pool limits = limits(trial, phase);
    from = atStart ? 0 : trial;
    to = trial;
    int[] gaps = next.gapsAfter(trial, phase);
    Timetable.Pool lead = timetable.leadIn();
    if (atStart && limits != null) {
      transfer(next.starts, 0, lead, gaps, limits);
    } else if (atStart) {
      next.starts[0] += amount(lead.min() - next.starts[0], Math.min(room, lead.max() - next.starts[0]));
    } else if (limits != null) {
      gaps[trial] += amount(limits.min() - gaps[trial], Math.min(room, limits.max() - gaps[trial]));
    }
  }

  /** A number in a range that holds 0. Its size is spread over all scales, and it often meets a limit. */
  private int amount(int least, int most) {
    int size = 1 + random.nextInt(2 << random.nextInt(Integer.SIZE + 1 - Integer.numberOfLeadingZeros(most - least)));
    return least == 0 || (most > 0 && coin()) ? Math.min(most, size) : Math.max(least, -size);
  }
}
