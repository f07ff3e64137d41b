package io.lagzero.theory;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What is proven of a design under its problem's criterion.
 *
 * @param status how much is proven
 * @param by the reason, in words
 * @param efficiency 1 if optimal, a proven lower bound if bounded, and null if unknown
 * @param restsOnSearch whether the proof is an exhaustive search, which the design alone cannot confirm
 */
public record Verdict(Status status, String by, @Nullable Double efficiency, boolean restsOnSearch) {
  /** How much is proven. */
  public enum Status {
    OPTIMAL,
    BOUNDED,
    UNKNOWN;

    /** The name in tables and JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Proven optimal by a theorem, or by meeting a lower bound. */
  public static Verdict optimal(String by) {
    return new Verdict(Status.OPTIMAL, by, 1.0, false);
  }

  /** Proven to have at least this efficiency. */
  public static Verdict bounded(String by, double efficiency) {
    return new Verdict(Status.BOUNDED, by, efficiency, false);
  }

  /** Nothing is proven, for this reason. */
  public static Verdict unknown(String why) {
    return new Verdict(Status.UNKNOWN, why, null, false);
  }

  /** The same claim, marked as resting on an exhaustive search. */
  public Verdict fromSearch() {
    return new Verdict(status, by, efficiency, true);
  }

  /** Whether no design is better. */
  public boolean isOptimal() {
    return status == Status.OPTIMAL;
  }
}
