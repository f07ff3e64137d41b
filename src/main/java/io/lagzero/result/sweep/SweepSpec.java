package io.lagzero.result.sweep;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import java.util.Locale;

/**
 * All that decides the work units and the answer of a random or exhaustive search.
 *
 * @param kind what is searched
 * @param problem what the designs are for
 * @param top how many designs are kept
 * @param seed the seed of a random search, and otherwise 0
 * @param count the candidates of a random search, and otherwise 0
 */
public record SweepSpec(Kind kind, Problem problem, int top, long seed, long count) {
  /** What is searched. */
  public enum Kind {
    /** Seeded random candidates. */
    RANDOM,
    /** Every sequence, for the best. */
    EXHAUSTIVE,
    /** Every sequence, for the ideal ones. */
    IDEAL;

    /** The name in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public SweepSpec {
    Limits.checkTop(top);
    if (kind == Kind.RANDOM && count < 1) {
      throw new BadInputException(Setting.COUNT + " must be at least 1, but is " + count);
    }
  }

  /** A search of {@code count} random candidates. */
  public static SweepSpec random(Problem problem, long count, long seed, int top) {
    return new SweepSpec(Kind.RANDOM, problem, top, seed, count);
  }

  /** A search of every sequence for the best. */
  public static SweepSpec exhaustive(Problem problem, int top) {
    return new SweepSpec(Kind.EXHAUSTIVE, problem, top, 0, 0);
  }

  /** A search of every sequence for the ideal ones. */
  public static SweepSpec ideal(Problem problem, int top) {
    return new SweepSpec(Kind.IDEAL, problem, top, 0, 0);
  }
}
