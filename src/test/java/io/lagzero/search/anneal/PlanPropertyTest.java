package io.lagzero.search.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.Event;
import io.lagzero.experiment.Run;
import io.lagzero.experiment.plan.BalancedOrder;
import io.lagzero.experiment.plan.Condition;
import io.lagzero.experiment.plan.Gaps;
import io.lagzero.experiment.plan.OrderRules;
import io.lagzero.experiment.plan.PlanSettings;
import io.lagzero.experiment.plan.Plans;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.result.Invocation;
import io.lagzero.result.PlanFile;
import io.lagzero.search.Monitor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks every rule on random experiments, from the definitions and in whole hundredths of a second. */
class PlanPropertyTest {
  private static Gaps gaps(Random random, int count) {
    double min = random.nextInt(4) / 2.0;
    double width = 1 + random.nextInt(6);
    return switch (random.nextInt(5)) {
      case 0 -> Gaps.uniform(min, min + width);
      case 1 -> Gaps.exponential(min, min + width, min + width * (0.15 + 0.3 * random.nextDouble()));
      case 2 -> Gaps.free(min, min + width);
      case 3 -> Gaps.of(List.of(min + 1));
      default -> Gaps.of(List.of(min, min + width, min + 0.5).subList(0, Math.min(3, count)));
    };
  }

  private static Protocol protocol(Random random) {
    int kinds = 1 + random.nextInt(4);
    List<Condition> conditions = new ArrayList<>();
    for (int kind = 0; kind < kinds; kind++) {
      int count = 4 + random.nextInt(5);
      List<Condition.Phase> phases = new ArrayList<>();
      for (int more = random.nextInt(5) / 2; more >= 0; more--) {
        // Two conditions that draw the same gap after a phase of one name share a pool.
        phases.add(new Condition.Phase("p" + more, random.nextInt(5) / 2.0,
            more == 0 ? null : random.nextBoolean() ? Gaps.uniform(1, 4) : gaps(random, count)));
      }
      conditions.add(new Condition("c" + kind, count, phases));
    }
    double lead = random.nextInt(3);
    Protocol.Timing timing = new Protocol.Timing(gaps(random, 3),
        new Protocol.Range(lead, lead + 7 * random.nextInt(2)), random.nextInt(12), random.nextBoolean() ? 0.1 : 0.25,
        random.nextBoolean() ? null : new Protocol.Breaks(2 + random.nextInt(5), 6));
    return new Protocol(0.7 + 0.4 * random.nextInt(3), random.nextBoolean() ? null : 1000, 1 + random.nextInt(3),
        conditions, timing, kinds == 1 || random.nextBoolean() ? null : 3 + random.nextInt(2), random.nextInt(3),
        List.of(), Analysis.DEFAULT, null);
  }

  @Test
  void everyPlanKeepsEveryRule() {
    Random random = new Random(16);
    for (int i = 0; i < 25; i++) {
      Protocol protocol = protocol(random);
      Plans plans = Planner.plan(protocol, PlanSettings.DEFAULT.withMoves(2000).withSeed(i), 1, Monitor.SILENT);
      List<Run> runs = plans.best().experiment().runs();
      assertThat(runs).hasSize(protocol.runs());
      runs.forEach(run -> check(protocol, run));
      if (protocol.conditions().size() > 1) {
        assertThat(runs).doesNotHaveDuplicates();
      }
      assertThat(PlanFile.parse(PlanFile.toJson(plans, Invocation.NONE).getBytes(StandardCharsets.UTF_8)))
          .isEqualTo(plans);
    }
  }

  private static long cents(double seconds) {
    return Math.round(100 * seconds);
  }

  private static void check(Protocol protocol, Run run) {
    Protocol.Timing timing = protocol.timing();
    List<Event> events = run.events();
    Map<List<Object>, List<Long>> pools = new HashMap<>();
    StringBuilder order = new StringBuilder();
    for (int at = 0; at < events.size();) {
      order.append(events.get(at).type().charAt(1));
      Condition condition = protocol.conditions().get(events.get(at).type().charAt(1) - '0');
      for (Condition.Phase phase : condition.phases()) {
        Event event = events.get(at++);
        assertThat(event).isEqualTo(new Event(cents(event.onset()) / 100.0, phase.duration(),
            condition.name() + "." + phase.name()));
        assertThat(cents(event.onset()) % cents(timing.grid())).isZero();
        long end = cents(event.onset() + event.duration());
        boolean pause = phase.gap() == null && timing.breaks() != null && order.length() % timing.breaks().every() == 0;
        if (at < events.size()) {
          pools.computeIfAbsent(List.of(phase.name(), phase.gap() == null ? timing.iti() : phase.gap()),
              key -> new ArrayList<>()).add(cents(events.get(at).onset()) - end - (pause ? 600 : 0));
        } else {
          assertThat(end + cents(timing.leadOut())).isLessThanOrEqualTo(cents(run.volumes() * protocol.tr()));
        }
      }
    }
    assertThat(events.get(0).onset()).isBetween(timing.leadIn().min(), timing.leadIn().max());
    pools.forEach((key, gaps) -> checkGaps((Gaps) key.get(1), gaps.stream().sorted().toList(), timing.grid()));
    checkOrder(protocol, order.toString());
  }

  /** The share (i + ½)/m of the law must lie below a point within half a step of the grid from the ith gap. */
  private static void checkGaps(Gaps law, List<Long> gaps, double grid) {
    assertThat(gaps).allMatch(gap -> gap >= cents(law.min()) && gap <= cents(law.max()));
    double rate = 1e-7;
    double width = law.max() - law.min();
    while (law.distribution() == Gaps.Distribution.EXPONENTIAL
        && law.min() + 1 / rate - width / Math.expm1(rate * width) > law.mean()) {
      rate += 1e-4;
    }
    for (int i = 0; i < gaps.size() && law.distribution() != Gaps.Distribution.FREE; i++) {
      double gap = gaps.get(i) / 100.0;
      if (law.distribution() == Gaps.Distribution.LIST) {
        assertThat(law.values()).contains(gap);
        assertThat(law.values()).allMatch(value ->
            Math.abs(Collections.frequency(gaps, cents(value)) - (double) gaps.size() / law.values().size()) < 1);
      } else {
        assertThat((i + 0.5) / gaps.size()).isBetween(
            Math.expm1(-rate * (gap - 0.51 * grid - law.min())) / Math.expm1(-rate * width),
            Math.expm1(-rate * (gap + 0.51 * grid - law.min())) / Math.expm1(-rate * width));
      }
    }
  }

  private static void checkOrder(Protocol protocol, String order) {
    if (protocol.maxRepeat() != null) {
      assertThat(order).doesNotContainPattern("(.)\\1{" + protocol.maxRepeat() + "}");
    }
    Map<String, Double> expected = Map.of("", (double) order.length());
    for (int length = 1; length <= protocol.counterbalance() + 1; length++) {
      Map<String, Double> longer = new HashMap<>();
      expected.forEach((word, count) -> protocol.conditions().forEach(condition ->
          longer.put(word + condition.name().charAt(1), count * condition.count() / order.length())));
      longer.forEach((word, count) -> assertThat(
          Math.abs(count - IntStream.range(0, order.length()).filter(at -> order.startsWith(word, at)).count()))
          .as(word + " in " + order).isLessThan((word.length() == 1 ? 0 : 2) + 1e-9));
      expected = longer;
    }
  }

  /** Without repeats, each of three conditions lacks 10 − 2 of its own pairs, and 89 pairs exceed 6 × 12 by 17. */
  @Test
  void counterbalanceComesAsNearAsTheRepeatsAllow() {
    Protocol protocol = Protocol.parse("{tr: 2, iti: 2, max_repeat: 1, conditions: {a: &c {count: 30, duration: 1}, "
        + "b: *c, c: *c}}");
    assertThat(new OrderRules(protocol, BalancedOrder.of(protocol)).excess()).isEqualTo(3 * 8 + 17);
  }
}
