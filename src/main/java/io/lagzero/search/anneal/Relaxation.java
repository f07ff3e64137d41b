package io.lagzero.search.anneal;

import io.lagzero.experiment.plan.Condition;
import io.lagzero.experiment.plan.Gaps;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.experiment.plan.Timetable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A protocol without one of its rules. Every schedule of the protocol keeps the rules that are left.
 *
 * @param rule the key of the rule in an experiment file, or "distribution" for the laws of the gaps
 */
record Relaxation(String rule, Protocol protocol) {
  /** One for each rule that the protocol has. The runs keep their length. */
  static List<Relaxation> of(Timetable timetable) {
    Protocol given = timetable.protocol();
    Protocol.Timing timing = given.timing();
    List<Condition> conditions = given.conditions();
    Integer repeats = given.maxRepeat();
    int balance = given.counterbalance();
    Protocol.Range anyLead = new Protocol.Range(0, Math.max(timing.leadIn().max(),
        Math.min(Protocol.LONGEST, timetable.volumes() * given.tr())));
    Protocol same = with(timetable, conditions, timing, repeats, balance);
    return Stream.of(new Relaxation("max_repeat", with(timetable, conditions, timing, null, balance)),
        new Relaxation("counterbalance", with(timetable, conditions, timing, repeats, 0)),
        new Relaxation("distribution", with(timetable, conditions.stream().map(Relaxation::freed).toList(),
            with(timing, freed(timing.iti()), timing.leadIn(), timing.leadOut()), repeats, balance)),
        new Relaxation("lead_in",
            with(timetable, conditions, with(timing, timing.iti(), anyLead, timing.leadOut()), repeats, balance)),
        new Relaxation("lead_out",
            with(timetable, conditions, with(timing, timing.iti(), timing.leadIn(), 0), repeats, balance)))
        .filter(each -> !each.protocol().equals(same)).toList();
  }

  private static Protocol with(Timetable timetable, List<Condition> conditions, Protocol.Timing timing,
      @Nullable Integer maxRepeat, int counterbalance) {
    Protocol given = timetable.protocol();
    return new Protocol(given.tr(), timetable.volumes(), given.runs(), conditions, timing, maxRepeat, counterbalance,
        given.contrasts(), given.analysis(), given.peak());
  }

  private static Protocol.Timing with(Protocol.Timing timing, Gaps iti, Protocol.Range leadIn, double leadOut) {
    return new Protocol.Timing(iti, leadIn, leadOut, timing.grid(), timing.breaks());
  }

  private static Gaps freed(Gaps gaps) {
    return gaps.min() == gaps.max() ? gaps : Gaps.free(gaps.min(), gaps.max());
  }

  private static Condition freed(Condition condition) {
    return new Condition(condition.name(), condition.count(), condition.phases().stream().map(phase ->
        new Condition.Phase(phase.name(), phase.duration(), phase.gap() == null ? null : freed(phase.gap()))).toList());
  }
}
