package io.lagzero.search.scanner;

import io.lagzero.design.Constraints;

/** Checks runs and gaps around one time point. A change keeps them legal if they hold at every changed point. */
final class LocalRules {
  private final Constraints constraints;
  private final boolean limitsGaps;

  LocalRules(Constraints constraints) {
    this.constraints = constraints;
    limitsGaps = constraints.minGap() > 0 || constraints.maxGap() != Constraints.UNLIMITED;
  }

  boolean limitsGaps() {
    return limitsGaps;
  }

  boolean holdAt(byte[] symbols, int t) {
    int symbol = symbols[t];
    if (symbol != 0 && constraints.maxRun() != Constraints.UNLIMITED
        && next(symbols, t, 1, symbol) - next(symbols, t, -1, symbol) - 1 > constraints.maxRun()) {
      return false;
    } else if (!limitsGaps) {
      return true;
    }
    int before = next(symbols, t, -1, 0);
    int after = next(symbols, t, 1, 0);
    return symbol == 0 ? gapHolds(symbols, before, after) : gapHolds(symbols, before, t) && gapHolds(symbols, t, after);
  }

  /** Whether they hold on both sides of both seams of a stretch that was reversed, or slid by one point. */
  boolean holdAcross(byte[] symbols, int first, int last) {
    for (int offset = -1; offset <= 1; offset++) {
      if (!holdAt(symbols, Math.min(symbols.length - 1, Math.max(0, first + offset)))
          || !holdAt(symbols, Math.min(symbols.length - 1, Math.max(0, last + offset)))) {
        return false;
      }
    }
    return true;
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
