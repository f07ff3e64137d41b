package io.lagzero.search.local.signature;

import io.lagzero.search.local.signature.CollisionTable.Match;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One round of a search: its walks, and for a meeting their table while they run on the host. Wherever the walks move
 * to, the earlier ones are taken again to fill a table there, so a move changes no finding.
 */
final class Round {
  static final Round NONE = new Round(new Object(), WalkPlan.NONE);

  /**
   * What is kept of a walk.
   *
   * @param steps the steps that it took
   * @param checksum the sum of the high halves of its reports, each made odd; so it is not 0 if there is just one
   * @param match in a meeting, its first report that the table held for the other arc
   */
  record Finding(int steps, int checksum, Match match) {
    static Finding of(WalkPlan.Outcome outcome, Match match) {
      int checksum = 0;
      for (int i = 0; i < outcome.reports().limit(); i++) {
        checksum += (int) (outcome.reports().get(i) >>> 32) | 1;
      }
      return new Finding(outcome.steps(), checksum, match);
    }

    boolean agreesWith(WalkPlan.Outcome outcome) {
      return equals(of(outcome, match));
    }
  }

  /** The search that it belongs to. A device keeps one table for each, and uses it again for the next round. */
  final Object search;
  final WalkPlan plan;
  private volatile @Nullable CollisionTable table;

  Round(Object search, WalkPlan plan) {
    this.search = search;
    this.plan = plan;
  }

  /** Takes one walk. Any thread may call it, with a walker of its own. */
  Finding walkOnHost(long unit, BiFunction<WalkPlan, Long, WalkPlan.Outcome> walker) {
    WalkPlan.Outcome outcome = walker.apply(plan, unit);
    if (!plan.meets()) {
      return Finding.of(outcome, Match.NONE);
    }
    CollisionTable known = table;
    CollisionTable filled = known != null ? known : fill(unit, walker);
    return Finding.of(outcome, filled.add((int) unit, plan.lineOf(unit), outcome.reports()));
  }

  private synchronized CollisionTable fill(long units, BiFunction<WalkPlan, Long, WalkPlan.Outcome> walker) {
    CollisionTable filled = table;
    if (filled == null) {
      filled = new CollisionTable(plan.tableSlots());
      for (int unit = 0; unit < units; unit++) {
        filled.add(unit, plan.lineOf(unit), walker.apply(plan, (long) unit).reports());
      }
      table = filled;
    }
    return filled;
  }

  /** Frees the host's table, which would miss the walks that run elsewhere. */
  void leaveHost() {
    table = null;
  }
}
