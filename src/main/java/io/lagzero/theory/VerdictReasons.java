package io.lagzero.theory;

/** The verdicts of theory, each with its proof in words. Programs read the {@link Proof}, so the words may change. */
final class VerdictReasons {
  private static final String PAPER = " of Cheng and Kao (2015)";

  private VerdictReasons() {}

  /** Optimal, because the design has the ideal signature, which this proof shows to be the best. */
  static Verdict ideal(Proof proof) {
    return Verdict.optimal(proof, "ideal signature: " + met(proof));
  }

  /** Optimal, because the design meets this bound. */
  static Verdict meets(Proof bound) {
    return Verdict.optimal(bound, met(bound));
  }

  /** At least so efficient, relative to this bound. */
  static Verdict comparedWith(Proof bound, double efficiency) {
    return Verdict.bounded(bound, "compared with " + name(bound), efficiency);
  }

  private static String met(Proof proof) {
    return switch (proof) {
      case SECTION_2_3 -> "universally optimal by section 2.3" + PAPER;
      case THEOREM_3_4B -> "universally optimal by Theorem 3.4(b)" + PAPER;
      case LEMMA_2_5 -> "Lemma 2.5" + PAPER;
      case THEOREM_3_3 -> "Theorem 3.3" + PAPER;
      case THEOREM_2_2 -> "Theorem 2.2" + PAPER + ", as K >= 4 and N >= N0(K)";
      case THEOREM_3_2 -> "Theorem 3.2" + PAPER + ", as K >= 4 and N >= N0(K)";
      case EXTREME_TRACES -> "it has the greatest trace and the least trace of the square";
      default -> "it meets " + name(proof);
    };
  }

  private static String name(Proof bound) {
    return switch (bound) {
      case IDEAL_BOUND -> "the ideal design";
      case TWO_TRACE_BOUND -> "the two-trace bound of Lemma 2.4" + PAPER;
      case COUNTS_BOUND -> "the two-trace bound for designs with these counts";
      case SPLIT_BOUND -> "the split bound for N = 3 (mod 4)";
      case MINORS_BOUND -> "the bound that the 2x2 minors set on the least eigenvalue";
      case SCANNER_BOUND -> "the bound for this noise and the best mix of types";
      case TANGENT_BOUND -> "the bound that a tangent certifies for this scan";
      default -> throw new IllegalArgumentException(bound + " is not a bound");
    };
  }
}
