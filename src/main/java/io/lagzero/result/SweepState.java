package io.lagzero.result;

import io.lagzero.design.Design;
import java.util.List;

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

  /** Whether every unit of the whole search is done. */
  public boolean isWhole() {
    return done.equals(Ranges.of(0, units));
  }
}
