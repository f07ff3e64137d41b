package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;

/**
 * What a {@link Criterion} may say beyond its values. The defaults are safe for any criterion. They stand apart because
 * an interface with both default methods and constants of its own subtypes can deadlock while it is loaded.
 */
public interface CriterionCapabilities {
  /** The criterion's name. */
  String label();

  /** What the searches and theory may assume of it. */
  default Allowance allows() {
    return Allowance.NONE;
  }

  /** What it measures, in words that go before "the estimates". */
  default String measure() {
    return "a function of the information on";
  }

  /** Whether the command line and files can state it. */
  @Internal
  default boolean isNamed() {
    try {
      return Criterion.parse(label()).equals(this);
    } catch (BadInputException unknown) {
      return false;
    }
  }

  /** Its name in a file: the label, after "own " if a reader would take it for another criterion's. */
  @Internal
  default String labelInFiles() {
    try {
      return Criterion.parse(label()).equals(this) ? label() : "own " + label();
    } catch (BadInputException unknown) {
      return label();
    }
  }
}
