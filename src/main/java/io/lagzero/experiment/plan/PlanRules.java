package io.lagzero.experiment.plan;

import io.lagzero.design.Internal;
import io.lagzero.experiment.Event;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Checks a schedule against its protocol, from the events alone. */
@Internal
public final class PlanRules {
  private final Protocol protocol;
  private final Timetable timetable;
  private final int excess;

  public PlanRules(Protocol protocol) {
    this(new Timetable(protocol), BalancedOrder.of(protocol));
  }

  /** For a caller that already has the protocol's timetable and its {@link BalancedOrder}. */
  public PlanRules(Timetable timetable, int[] balanced) {
    this.timetable = timetable;
    protocol = timetable.protocol();
    excess = new OrderRules(protocol, balanced).excess();
  }

  /** A sentence for each rule that an experiment breaks; none if it keeps them all. */
  public List<String> broken(Experiment experiment) {
    if (!experiment.types().equals(protocol.types()) || experiment.runs().size() != protocol.runs()
        || !experiment.equals(protocol.experiment(experiment.runs()))) {
      return List.of("the TR, types, number of runs, contrasts or analysis are not those that were asked for");
    }
    List<String> found = new ArrayList<>();
    for (int i = 0; i < protocol.runs(); i++) {
      String name = "run " + (i + 1) + " ";
      check(experiment.runs().get(i), fault -> found.add(name + fault));
    }
    return found.stream().distinct().toList();
  }

  private void check(Run run, Consumer<String> faults) {
    int[] order = order(run.events());
    if (run.volumes() != timetable.volumes()) {
      faults.accept("has " + run.volumes() + " volumes, and not " + timetable.volumes());
    } else if (order.length != protocol.trials() || IntStream.range(0, protocol.conditions().size()).anyMatch(kind ->
        Arrays.stream(order).filter(each -> each == kind).count() != protocol.conditions().get(kind).count())) {
      faults.accept("does not have the counts, phases and durations of its conditions");
    } else {
      OrderRules rules = new OrderRules(protocol, order);
      if (!rules.allowsRepeats(order, 0, order.length - 1)) {
        faults.accept("breaks max_repeat");
      }
      if (rules.excess() > excess) {
        faults.accept("is not counterbalanced");
      }
      checkTimes(run.events(), order, faults);
    }
  }

  /** The conditions of the trials; empty if the events are not whole trials. */
  private int[] order(List<Event> events) {
    List<String> firsts = protocol.conditions().stream().map(each -> each.types().get(0)).toList();
    IntStream.Builder order = IntStream.builder();
    int at = 0;
    while (at < events.size()) {
      int kind = firsts.indexOf(events.get(at).type());
      if (kind < 0 || at + timetable.phases(kind) > events.size()) {
        return new int[0];
      }
      Condition condition = protocol.conditions().get(kind);
      for (int phase = 0; phase < timetable.phases(kind); phase++) {
        Event event = events.get(at++);
        if (!event.equals(
            new Event(event.onset(), condition.phases().get(phase).duration(), condition.types().get(phase)))) {
          return new int[0];
        }
      }
      order.add(kind);
    }
    return order.build().toArray();
  }

  private void checkTimes(List<Event> events, int[] order, Consumer<String> faults) {
    double grid = protocol.timing().grid();
    int[] ticks = events.stream().mapToInt(event -> (int) Math.rint(event.onset() / grid)).toArray();
    if (IntStream.range(0, ticks.length)
        .anyMatch(i -> Math.abs(events.get(i).onset() / grid - ticks[i]) > Timetable.SLACK)) {
      faults.accept("has an onset off the grid");
    }
    if (ticks[0] < timetable.leadIn().min() || ticks[0] > timetable.leadIn().max()) {
      faults.accept("breaks lead_in");
    }
    Event last = events.get(events.size() - 1);
    if (last.onset() + last.duration() + protocol.timing().leadOut()
        > timetable.volumes() * protocol.tr() + 2 * Timetable.SLACK * grid) {
      faults.accept("breaks lead_out");
    }
    List<List<Integer>> gaps = timetable.pools().stream().<List<Integer>>map(pool -> new ArrayList<>()).toList();
    int at = 0;
    for (int trial = 0; trial < order.length; trial++) {
      for (int phase = 0; phase < timetable.phases(order[trial]) && at + 1 < ticks.length; phase++, at++) {
        int pool = timetable.poolAfter(order[trial], phase);
        gaps.get(pool).add(ticks[at + 1] - ticks[at] - timetable.length(order[trial], phase)
            - (pool == Timetable.ITI ? timetable.pause(trial) : 0));
      }
    }
    for (int i = 0; i < gaps.size(); i++) {
      Timetable.Pool pool = timetable.pools().get(i);
      if (pool.free() ? gaps.get(i).stream().anyMatch(gap -> gap < pool.min() || gap > pool.max())
          : !gaps.get(i).stream().sorted().toList().equals(pool.ticks())) {
        faults.accept("does not have the gaps between " + (i == Timetable.ITI ? "trials" : "phases") + " of its law");
      }
    }
  }
}
