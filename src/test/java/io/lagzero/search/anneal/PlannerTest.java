package io.lagzero.search.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagzero.design.BadInputException;
import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.ContrastVariances;
import io.lagzero.experiment.Event;
import io.lagzero.experiment.EventsReference;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import io.lagzero.experiment.plan.BalancedOrder;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.experiment.plan.PlanCriterion;
import io.lagzero.experiment.plan.PlanSettings;
import io.lagzero.experiment.plan.Plans;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.experiment.plan.Timetable;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.report.text.PlanText;
import io.lagzero.search.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  private static final String SMALL = """
      tr: 2
      conditions: {a: {count: 8, duration: 1}, b: {count: 8, duration: 2}}
      iti: {min: 1, max: 5}
      contrasts: {d: a - b}
      """;

  private static Plans plan(String text, PlanSettings settings) {
    return Planner.plan(Protocol.parse(text), settings, 2, Monitor.SILENT);
  }

  private static PlanSettings moves(long count) {
    return PlanSettings.DEFAULT.withMoves(count);
  }

  private static double reference(Experiment experiment, PlanCriterion criterion) {
    return criterion.of(
        new ContrastVariances(experiment, new EventsReference(experiment).information(experiment.runs())).phi());
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {"A | basis: spm", "D | basis: glover+derivative, slice_ref: 0.5, drift: 2",
      "E | basis: spm, rho: -0.2, drift: none", "A | basis: fir, step: 2.5, window: 10, slice_ref: 1"})
  void incrementalUpdatesAgreeWithTheReference(PlanCriterion criterion, String analysis) {
    Protocol protocol = Protocol.parse("""
        tr: 0.735
        runs: 2
        conditions:
          a: {count: 6, duration: 0}
          b: {count: 5, phases: [{name: x, duration: 1.25, gap: {min: 0, max: 3}}, {name: y, duration: 4}]}
        iti: {min: 0, max: 6, distribution: free}
        lead_in: {min: 0, max: 9}
        lead_out: 0
        analysis: {%s}
        """.formatted(analysis));
    Timetable timetable = new Timetable(protocol);
    Start start = Start.draw(timetable, BalancedOrder.of(protocol), List.of(), new SplitMix64(1));
    Chain chain = new Chain(
        new Landscape(start, criterion, List.of(new Responses(timetable, protocol.analysis())), List.of(1.0)), 1);
    for (int i = 0; i < 3; i++) {
      double before = chain.value();
      chain.walk(500, 0.05);
      assertThat(chain.value()).isNotEqualTo(before).isCloseTo(reference(
          protocol.experiment(chain.current().stream().map(Schedule::toRun).toList()), criterion),
          withinPercentage(1e-3));
    }
  }

  /** Four trials, three gaps and three lead-ins: at most 12 orders of the trials times 27 of the gaps times 3. */
  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {"A | spm | false", "D | spm | true", "E | glover | false",
      "A | spm+derivative | false", "A | fir, step: 4, window: 8 | true"})
  void findsTheBestScheduleOfASmallExperiment(PlanCriterion criterion, String basis, boolean free) {
    Protocol protocol = Protocol.parse("""
        tr: 2
        volumes: 16
        conditions: {a: {count: 2, duration: 2}, b: {count: 1, duration: 4}, c: {count: 1, duration: 2}}
        iti: %s
        lead_in: {min: 0, max: 4}
        lead_out: 6
        grid: 2
        max_repeat: 1
        contrasts: {one: a - b, other: c}
        analysis: {basis: %s}
        """.formatted(free ? "{min: 2, max: 6, distribution: free}" : "[2, 4, 6]", basis));
    Analysis tabulated = protocol.analysis().withBasis(protocol.analysis().basis().tabulated());
    double least = Double.POSITIVE_INFINITY;
    for (String order : List.of("abac", "acab", "abca", "acba", "baca", "caba")) {
      for (int code = 0; code < 81; code++) {
        int[] gaps = {2 + code % 3 * 2, 2 + code / 3 % 3 * 2, 2 + code / 9 % 3 * 2, 0};
        List<Event> events = new ArrayList<>();
        int time = code / 27 * 2;
        for (int i = 0; i < 4; i++) {
          int duration = order.charAt(i) == 'b' ? 4 : 2;
          events.add(new Event(time, duration, order.substring(i, i + 1)));
          time += duration + gaps[i];
        }
        if (time + 6 <= 32 && (free || Arrays.stream(gaps).distinct().count() == 4)) {
          least = Math.min(least,
              reference(protocol.experiment(List.of(new Run(16, events))).withAnalysis(tabulated), criterion));
        }
      }
    }
    assertThat(least).isFinite();
    assertThat(Planner.plan(protocol, moves(20_000).withCriterion(criterion), 2, Monitor.SILENT).best().value())
        .isCloseTo(least, withinPercentage(1e-3));
  }

  @Test
  void movesGiveOnePlanOnAnyThreads() {
    Protocol protocol = Protocol.parse(SMALL + "runs: 2");
    Plans one = Planner.plan(protocol, moves(20_001).withTop(2), 1, Monitor.SILENT);
    assertThat(one.moves()).isEqualTo(20_001);
    assertThat(Planner.plan(protocol, moves(20_001).withTop(2), 5, Monitor.SILENT).plans()).isEqualTo(one.plans());
    assertThat(Planner.plan(protocol, moves(20_001).withTop(2).withSeed(2), 1, Monitor.SILENT).best().experiment())
        .isNotEqualTo(one.best().experiment());
    assertThat(one.best().timeSaved()).isBetween(0.2, 0.9);
  }

  /** Left alone, every run of these blocks would take the same order. */
  @Test
  void runsAndPlansAreUnlike() {
    Plans plans = plan("""
        {tr: 2, runs: 2, conditions: {a: {count: 6, duration: 16}, b: {count: 6, duration: 16}}, iti: 4,
         counterbalance: 0, contrasts: {d: a - b}}""", moves(20_000).withTop(3));
    assertThat(plans.plans()).hasSize(3).isSortedAccordingTo(Comparator.comparingDouble(Plan::value));
    for (int i = 0; i < 3; i++) {
      List<Run> runs = plans.plans().get(i).experiment().runs();
      List<Run> others = plans.plans().get((i + 1) % 3).experiment().runs();
      assertThat(List.of(differences(runs.get(0), runs.get(1)), differences(runs.get(0), others.get(0)),
          differences(runs.get(1), others.get(1)))).allMatch(count -> count >= 3);
    }
  }

  private static long differences(Run one, Run other) {
    return IntStream.range(0, one.events().size())
        .filter(i -> !one.events().get(i).type().equals(other.events().get(i).type())).count();
  }

  @Test
  void noPlanIsGivenTwice() {
    Plans plans = plan("{tr: 2, conditions: {a: {count: 2, duration: 8}, b: {count: 2, duration: 8}}, iti: 8, "
        + "max_repeat: 1}", moves(1000).withTop(5));
    assertThat(plans.plans()).hasSize(2);
    assertThat(plans.best().assessment().notes()).anyMatch(note -> note.contains("no further plan"));
  }

  @Test
  void aRobustPlanLosesLessAtItsWorstPeak() {
    String text = SMALL.replace("a - b", "a").replace("max: 5", "max: 12") + "lead_out: 0\n";
    Plan robust = plan(text + "peak: {min: 3, max: 9}", moves(260_000)).best();
    Experiment usual = plan(text, moves(10_000)).best().experiment();
    assertThat(robust.peaks()).hasSize(13).allSatisfy(peak -> {
      assertThat(peak.efficiency()).isBetween(0.5, 1.0);
      assertThat(peak.value()).isEqualTo(
          reference(robust.experiment().withAnalysis(robust.protocol().analysisAt(peak.seconds())), PlanCriterion.A));
    });
    assertThat(robust.peaks().get(4).value()).as("SPM's own peak").isCloseTo(robust.value(), withinPercentage(1e-9));
    assertThat(PlanText.worstEfficiency(robust)).isGreaterThan(robust.peaks().stream().mapToDouble(peak -> peak.best()
        / reference(usual.withAnalysis(robust.protocol().analysisAt(peak.seconds())), PlanCriterion.A)).min()
        .orElseThrow());
  }

  @Test
  void aCostIsWhatPlanningWithoutTheRuleGains() {
    String text = SMALL + "counterbalance: 0\n";
    Plan plan = plan(text + "max_repeat: 1", moves(100_000).withCosts()).best();
    assertThat(plan.costs()).extracting(Plan.Cost::rule)
        .containsExactly("max_repeat", "distribution", "lead_in", "lead_out");
    assertThat(plan.costs().get(0).share())
        .isCloseTo(1 - plan(text, moves(20_000)).best().value() / plan.value(), withinPercentage(5));
  }

  @Test
  void aStopKeepsTheBestSoFar() {
    AtomicInteger polls = new AtomicInteger();
    Plans plans = Planner.plan(Protocol.parse(SMALL), moves(1L << 50).withTop(3).withCosts(), 2, new Monitor() {
      @Override
      public boolean stopRequested() {
        return polls.incrementAndGet() > 200;
      }
    });
    assertThat(plans.interrupted()).isTrue();
    assertThat(plans.plans()).hasSize(1);
    assertThat(plans.best().costs()).isEmpty();
    assertThat(plans.best().value()).isLessThan(plans.best().typical());
  }

  @Test
  void whatNoScheduleCanEstimateIsRefused() {
    assertThatThrownBy(() -> plan("{tr: 2, conditions: {a: {count: 9, duration: 2}}, iti: [2, 4], grid: 2, "
        + "analysis: {basis: fir, step: 1, window: 4}}", moves(100))).isInstanceOf(BadInputException.class)
        .hasMessageContaining("no volume falls into that step");
  }
}
