package io.lagzero.search.anneal;

import io.lagzero.experiment.Event;
import io.lagzero.experiment.Run;
import io.lagzero.experiment.plan.Condition;
import io.lagzero.experiment.plan.Timetable;
import io.lagzero.numeric.SplitMix64;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One run, in ticks: the order of its trials, and its gaps. */
final class Schedule {
  final Timetable timetable;
  /** The condition of each trial. */
  final int[] order;
  /** The gap after each trial. That after the last is 0. */
  final int[] itis;
  /** By phase and trial, the gap after a phase that is not the trial's last; otherwise 0. */
  final int[][] inner;
  /** The onset of each trial, and then the end of the last. The first is the lead-in, and the rest follow from it. */
  final int[] starts;
  /** By condition, the ticks of a trial's events. */
  private final int[] lengths;

  Schedule(Timetable timetable) {
    int kinds = timetable.protocol().conditions().size();
    this.timetable = timetable;
    order = new int[timetable.protocol().trials()];
    itis = new int[order.length];
    inner = new int[IntStream.range(0, kinds).map(timetable::phases).max().orElseThrow() - 1][order.length];
    starts = new int[order.length + 1];
    lengths = IntStream.range(0, kinds)
        .map(kind -> IntStream.range(0, timetable.phases(kind)).map(phase -> timetable.length(kind, phase)).sum())
        .toArray();
  }

  /** This order, with gaps in a random order and a random lead-in. Free gaps shrink evenly until they fit. */
  static Schedule draw(Timetable timetable, int[] order, SplitMix64 random) {
    Schedule schedule = new Schedule(timetable);
    System.arraycopy(order, 0, schedule.order, 0, order.length);
    Timetable.Pool lead = timetable.leadIn();
    schedule.deal(0, random);
    int room = timetable.end() - schedule.starts[order.length];
    long wanted = timetable.pools().stream().filter(Timetable.Pool::free)
        .mapToLong(pool -> pool.ticks().stream().mapToLong(gap -> gap - pool.min()).sum()).sum();
    schedule.deal(wanted <= room ? 1 : (double) room / wanted, random);
    schedule.starts[0] += random.nextInt(
        1 + Math.min(lead.max() - lead.min(), timetable.end() - schedule.starts[order.length]));
    schedule.layOut(0, order.length - 1);
    return schedule;
  }

  /** Deals out each pool. A free gap keeps a share of what it has above its minimum. */
  private void deal(double share, SplitMix64 random) {
    List<List<Integer>> left = timetable.pools().stream().<List<Integer>>map(pool -> new ArrayList<>(pool.ticks()))
        .toList();
    for (int trial = 0; trial < order.length; trial++) {
      for (int phase = 0; phase < timetable.phases(order[trial]); phase++) {
        int number = timetable.poolAfter(order[trial], phase);
        Timetable.Pool pool = timetable.pools().get(number);
        List<Integer> gaps = left.get(number);
        if (!gaps.isEmpty()) {
          int gap = gaps.remove(random.nextInt(gaps.size()));
          gapsAfter(trial, phase)[trial] = pool.free() ? pool.min() + (int) (share * (gap - pool.min())) : gap;
        }
      }
    }
    starts[0] = timetable.leadIn().min();
    layOut(0, order.length - 1);
  }

  /** The array that holds, at the trial's index, the gap after one of its phases. */
  int[] gapsAfter(int trial, int phase) {
    return phase == timetable.phases(order[trial]) - 1 ? itis : inner[phase];
  }

  /** Sets the starts that follow from a change of these trials, and returns the last trial that has moved. */
  int layOut(int from, int to) {
    for (int trial = from; trial < order.length; trial++) {
      int next = starts[trial] + lengths[order[trial]] + itis[trial] + timetable.pause(trial);
      for (int[] gaps : inner) {
        next += gaps[trial];
      }
      if (trial >= to && next == starts[trial + 1]) {
        return trial;
      }
      starts[trial + 1] = next;
    }
    return order.length - 1;
  }

  boolean fits() {
    return starts[order.length] <= timetable.end();
  }

  /** Whether a trial has the same events in both. */
  boolean sameTrial(Schedule other, int trial) {
    boolean same = order[trial] == other.order[trial] && starts[trial] == other.starts[trial];
    for (int phase = 0; phase < inner.length; phase++) {
      same &= inner[phase][trial] == other.inner[phase][trial];
    }
    return same;
  }

  /** Twice the number of places at which the orders differ; or 1 if only the times do. It stops counting at a cap. */
  int distance(Schedule other, int cap) {
    int distance = 0;
    for (int trial = 0; trial < order.length && distance < cap; trial++) {
      distance += order[trial] == other.order[trial] ? 0 : 2;
    }
    for (int trial = 0; trial < order.length && distance == 0; trial++) {
      distance = sameTrial(other, trial) ? 0 : 1;
    }
    return Math.min(cap, distance);
  }

  /** Takes over some trials of another schedule. */
  void copy(Schedule source, int from, int to) {
    int count = to - from + 1;
    System.arraycopy(source.order, from, order, from, count);
    System.arraycopy(source.itis, from, itis, from, count);
    System.arraycopy(source.starts, from, starts, from, count + 1);
    for (int phase = 0; phase < inner.length; phase++) {
      System.arraycopy(source.inner[phase], from, inner[phase], from, count);
    }
  }

  Schedule copy() {
    Schedule copy = new Schedule(timetable);
    copy.copy(this, 0, order.length - 1);
    return copy;
  }

  /** The ticks from the onset of a phase to that of the next, within a trial. */
  int step(int trial, int phase) {
    return timetable.length(order[trial], phase) + (phase < inner.length ? inner[phase][trial] : 0);
  }

  Run toRun() {
    List<Event> events = new ArrayList<>();
    for (int trial = 0; trial < order.length; trial++) {
      Condition condition = timetable.protocol().conditions().get(order[trial]);
      List<String> types = condition.types();
      int tick = starts[trial];
      for (int phase = 0; phase < types.size(); phase++) {
        events.add(new Event(timetable.seconds(tick), condition.phases().get(phase).duration(), types.get(phase)));
        tick += step(trial, phase);
      }
    }
    return new Run(timetable.volumes(), events);
  }
}
