package io.lagzero.theory;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;

/** Decides what theory proves of a design. */
public final class Verdicts {
  private Verdicts() {}

  /** The verdict on a design, given its score by the reference. */
  public static Verdict of(Problem problem, Design design, Score score) {
    return Verdict.unknown("no bound applies");
  }
}
