package io.lagzero.result.sweep;

import io.lagzero.design.Design;
import io.lagzero.design.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * How far a random or exhaustive search has come. A checkpoint, a shard's result and a Spark task's answer hold this.
 *
 * @param spec the search
 * @param layout names the way the search is cut into units; states of different layouts cannot be joined
 * @param units the work units of the whole search
 * @param shard the part that was to be done
 * @param done the units done
 * @param counts what they add up to
 * @param leaders the best designs so far
 * @param seconds the wall time spent
 */
public record SweepState(SweepSpec spec, String layout, long units, Shard shard, Ranges done, Counts counts,
    List<Leader> leaders, double seconds) {
  /** A design, and the number that decides its ties. */
  public record Leader(Design design, long ordinal) {}

  public SweepState {
    leaders = List.copyOf(leaders);
  }

  /** How another state's search differs from this one's, in words; empty if their units can be joined. */
  public Optional<String> differenceFrom(SweepState other) {
    Map<Object, Function<SweepState, Object>> traits = new LinkedHashMap<>();
    traits.put("kind", state -> state.spec.kind().label());
    traits.put("N", state -> state.spec.problem().n());
    traits.put("K", state -> state.spec.problem().k());
    traits.put("criterion", state -> state.spec.problem().criterion().labelInFiles());
    traits.put(Setting.TOP, state -> state.spec.top());
    traits.put(Setting.SEED, state -> state.spec.seed());
    traits.put(Setting.COUNT, state -> state.spec.count());
    traits.put("problem", state -> "\"" + state.spec.problem().describe() + "\"");
    traits.put("specification", SweepState::spec);
    traits.put("layout", state -> state.layout + " in " + state.units + " units");
    return traits.entrySet().stream()
        .filter(trait -> !trait.getValue().apply(this).equals(trait.getValue().apply(other)))
        .map(trait -> "its " + trait.getKey() + " is " + trait.getValue().apply(other) + ", not "
            + trait.getValue().apply(this))
        .findFirst();
  }

  /** Whether every unit of the whole search is done. */
  public boolean isWhole() {
    return done.size() == units && Ranges.of(0, units).minus(done).isEmpty();
  }
}
