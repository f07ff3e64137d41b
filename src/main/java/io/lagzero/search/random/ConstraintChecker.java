package io.lagzero.search.random;

import io.lagzero.design.Constraints;

/** Checks the limits around one time point. A change keeps a design legal if they hold at every changed point. */
public final class ConstraintChecker {
  private final Constraints constraints;
  private final boolean limitsGaps;

  public ConstraintChecker(Constraints constraints) {
    this.constraints = constraints;
    limitsGaps = constraints.minGap() > 0 || constraints.maxGap() != Constraints.UNLIMITED;
  }

  /** Such limits forbid most changes of one point. */
  public boolean limitsGapsOrRepeats() {
    return limitsGaps || constraints.maxRepeat() != Constraints.UNLIMITED;
  }

  public boolean holdAt(byte[] symbols, int t) {
    int symbol = symbols[t];
    if (symbol != 0 && constraints.maxRun() != Constraints.UNLIMITED
        && next(symbols, t, 1, symbol) - next(symbols, t, -1, symbol) - 1 > constraints.maxRun()) {
      return false;
    } else if ((symbol != 0 && t >= symbols.length - constraints.endRests()) || !repeatsHold(symbols, t)) {
      return false;
    } else if (!limitsGaps) {
      return true;
    }
    int before = next(symbols, t, -1, 0);
    int after = next(symbols, t, 1, 0);
    return symbol == 0 ? gapHolds(symbols, before, after) : gapHolds(symbols, before, t) && gapHolds(symbols, t, after);
  }

  /**
   * Whether they hold on both sides of both seams of a segment that was reversed, or slid by one point. The segment
   * must lie before the rests at the end.
   */
  public boolean holdAcross(byte[] symbols, int first, int last) {
    for (int offset = -1; offset <= 1; offset++) {
      if (!holdAt(symbols, Math.min(symbols.length - 1, Math.max(0, first + offset)))
          || !holdAt(symbols, Math.min(symbols.length - 1, Math.max(0, last + offset)))) {
        return false;
      }
    }
    return true;
  }

  /** A new rest can join two streaks, so at a rest this counts the streak of the event before it. */
  private boolean repeatsHold(byte[] symbols, int t) {
    if (constraints.maxRepeat() == Constraints.UNLIMITED) {
      return true;
    }
    int event = symbols[t] != 0 ? t : next(symbols, t, -1, 0);
    return event < 0 || repeats(symbols, event, -1) + 1 + repeats(symbols, event, 1) <= constraints.maxRepeat();
  }

  /** The events of the same type that come next in a direction, whatever rests lie between. */
  private static int repeats(byte[] symbols, int event, int step) {
    int count = 0;
    for (int t = event + step; t >= 0 && t < symbols.length; t += step) {
      if (symbols[t] == symbols[event]) {
        count++;
      } else if (symbols[t] != 0) {
        break;
      }
    }
    return count;
  }

  private boolean gapHolds(byte[] symbols, int before, int after) {
    int gap = after - before - 1;
    return before < 0 || after >= symbols.length || (gap >= constraints.minGap() && gap <= constraints.maxGap());
  }

  /** The nearest point in a direction that has another symbol, or the first beyond the end. */
  private static int next(byte[] symbols, int from, int step, int symbol) {
    int t = from + step;
    while (t >= 0 && t < symbols.length && symbols[t] == symbol) {
      t += step;
    }
    return t;
  }
}
