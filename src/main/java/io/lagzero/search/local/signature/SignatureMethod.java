package io.lagzero.search.local.signature;

import io.lagzero.design.BadInputException;
import java.util.Arrays;
import java.util.Locale;

/** A way to search for a design with a given signature. docs/methods/local-search.md describes each. */
public enum SignatureMethod {
  /** A tabu walk over single flips. */
  WALK,
  /** Two arcs that walk apart, until their residuals cancel. */
  MEETING,
  /** A walk over mirrored pairs of flips, which leave the odd lags alone. */
  SKEW_WALK,
  /** The even and the odd points of a skew-symmetric sequence, as two arcs that meet. */
  SKEW_MEETING,
  /** A meeting whose flips also turn the next point, which leaves only the multiples of 4 among the lags. */
  PAIRED_MEETING;

  /** The method with this name. */
  public static SignatureMethod parse(String name) {
    return Arrays.stream(values()).filter(method -> method.label().equals(name)).findFirst().orElseThrow(
        () -> new BadInputException("unknown method '" + name
        + "': use auto, walk, meeting, skew-walk, skew-meeting or paired-meeting"));
  }

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The points that one move flips. The lags that a walk has to settle are the multiples of this. */
  public int stride() {
    return switch (this) {
      case WALK, MEETING -> 1;
      case SKEW_WALK, SKEW_MEETING -> 2;
      case PAIRED_MEETING -> 4;
    };
  }

  boolean meets() {
    return this != WALK && this != SKEW_WALK;
  }

  /** The lags that a walk has to settle. */
  int lags(int k) {
    return (k - 1) / stride();
  }
}
