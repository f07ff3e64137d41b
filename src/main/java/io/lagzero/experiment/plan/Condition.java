package io.lagzero.experiment.plan;

import io.lagzero.design.BadInputException;
import io.lagzero.experiment.Experiment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of trial.
 *
 * @param name what it is called
 * @param count its trials in each run
 * @param phases the events of one trial, in order
 */
public record Condition(String name, int count, List<Phase> phases) {
  private static final int MAX_PHASES = 20;

  /**
   * One event of a trial.
   *
   * @param name what it is called; empty if the trial has no other
   * @param duration its seconds
   * @param gap what lies between it and the next phase; null for the last
   */
  public record Phase(String name, double duration, @Nullable Gaps gap) {
    public Phase {
      Protocol.checkRange("a duration", duration, duration);
    }
  }

  public Condition {
    phases = List.copyOf(phases);
    if (name.isBlank() || count < 1 || phases.isEmpty()) {
      throw new BadInputException("the condition '" + name + "' needs a name, a count of at least 1 and an event");
    }
    Experiment.atMost(phases.size(), MAX_PHASES, "phases a trial");
    for (int i = 0; i < phases.size(); i++) {
      if ((phases.get(i).gap() == null) != (i == phases.size() - 1)) {
        throw new BadInputException("each phase of '" + name + "' needs a gap, but for the last, which iti follows");
      }
    }
  }

  /** A condition whose trials are one event. */
  public Condition(String name, int count, double duration) {
    this(name, count, List.of(new Phase("", duration, null)));
  }

  /** The types of its phases, such as {@code recall.cue}. */
  public List<String> types() {
    return phases.stream().map(phase -> phase.name().isEmpty() ? name : name + "." + phase.name()).toList();
  }
}
