package io.lagzero.search.anneal;

import io.lagzero.experiment.plan.OrderRules;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.experiment.plan.Timetable;
import io.lagzero.numeric.SplitMix64;
import java.util.ArrayList;
import java.util.List;

/**
 * Random runs that keep every rule, and how unlike the runs of a plan must stay.
 *
 * @param runs the runs
 * @param excess the excess of the counterbalance that is allowed
 * @param earlier earlier plans, each of whose runs the same run of this plan must be unlike
 * @param distance the least {@link Schedule#distance} of such runs, and of two runs of this plan
 */
record Start(List<Schedule> runs, int excess, List<List<Schedule>> earlier, int distance) {
  private static final int TRIES = 50;
  private static final int MOVES_A_TRIAL = 12;
  private static final int FEWEST_MOVES = 100;
  private static final int REACH = 64;
  private static final List<ScheduleMoves.Kind> SHUFFLING =
      List.of(ScheduleMoves.Kind.EXCHANGE, ScheduleMoves.Kind.REVERSE, ScheduleMoves.Kind.REORDER_TRIALS);

  /** Each run is the first of some draws that is unlike enough, or else the most unlike, which lowers the distance. */
  static Start draw(Timetable timetable, int[] balanced, List<List<Schedule>> earlier, SplitMix64 random) {
    int excess = new OrderRules(timetable.protocol(), balanced).excess();
    int distance = wantedDistance(timetable.protocol());
    List<Schedule> runs = new ArrayList<>();
    while (runs.size() < timetable.protocol().runs()) {
      Start partial = new Start(runs, excess, earlier, distance);
      Schedule best = shuffled(timetable, balanced, excess, random);
      for (int i = 1; i < TRIES && partial.nearest(best, runs.size(), runs) < distance; i++) {
        Schedule other = shuffled(timetable, best.order, excess, random);
        best = partial.nearest(other, runs.size(), runs) >= partial.nearest(best, runs.size(), runs) ? other : best;
      }
      distance = partial.nearest(best, runs.size(), runs);
      runs.add(best);
    }
    return new Start(runs, excess, List.copyOf(earlier), distance);
  }

  /** Orders should differ at half as many places as two random ones do. With one condition, the times should differ. */
  static int wantedDistance(Protocol protocol) {
    double same = protocol.conditions().stream().mapToDouble(each -> (double) each.count() * each.count()).sum();
    return Math.max(1, 2 * (int) Math.ceil((protocol.trials() - same / protocol.trials()) / 2));
  }

  /** A random walk through the orders that keep the rules, and then random gaps. */
  static Schedule shuffled(Timetable timetable, int[] order, int excess, SplitMix64 random) {
    ScheduleMoves moves = new ScheduleMoves(Schedule.draw(timetable, order, random), excess, random);
    for (int i = 0; i < FEWEST_MOVES + MOVES_A_TRIAL * order.length; i++) {
      if (moves.propose(SHUFFLING.get(i % SHUFFLING.size()), 1 + random.nextInt(Math.min(REACH, 2 * order.length)))) {
        moves.keep();
      }
    }
    return Schedule.draw(timetable, moves.current.order, random);
  }

  /** The distance from a run to the nearest that it must be unlike, or {@link #distance} if that is less. */
  int nearest(Schedule schedule, int run, List<Schedule> plan) {
    int nearest = distance;
    for (int other = 0; other < plan.size(); other++) {
      nearest = other == run ? nearest : schedule.distance(plan.get(other), nearest);
    }
    for (int other = 0; other < earlier.size(); other++) {
      nearest = schedule.distance(earlier.get(other).get(run), nearest);
    }
    return nearest;
  }

  Timetable timetable() {
    return runs.get(0).timetable;
  }

  /** The same runs, in a timetable whose rules are looser. */
  Start under(Timetable looser) {
    List<Schedule> copies = new ArrayList<>();
    for (Schedule run : runs) {
      Schedule copy = new Schedule(looser);
      copy.copy(run, 0, run.order.length - 1);
      copies.add(copy);
    }
    return new Start(copies, excess, earlier, distance);
  }
}
