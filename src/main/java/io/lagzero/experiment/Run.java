package io.lagzero.experiment;

import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One run of the scanner.
 *
 * @param volumes the number of analysed volumes
 * @param events what happens, in any order; they may overlap or coincide
 */
public record Run(int volumes, List<Event> events) {
  public Run {
    Setting.VOLUMES.within(volumes, 2, Limits.MAX_N);
    events = List.copyOf(events);
  }

  /** The trials that start before a time, in order. A trial is the events of one onset, as a task and its modulator. */
  List<List<Event>> trials(double before) {
    Map<Double, List<Event>> byOnset = new TreeMap<>();
    events.stream().filter(event -> event.onset() < before)
        .forEach(event -> byOnset.computeIfAbsent(event.onset() + 0.0, onset -> new ArrayList<>()).add(event));
    return List.copyOf(byOnset.values());
  }
}
