package io.lagzero.theory;

import java.util.Arrays;

/**
 * What a verdict rests on. An optimal design meets the theorem or bound that is named, and a bounded one is compared
 * with it. The problem and the sequence are all that a recheck needs, unless the proof is a search. A certificate
 * only spares the recheck some work.
 */
public enum Proof {
  /** The verdict gives no reason that this release knows. */
  UNSTATED("unstated"),
  /** Nothing is proven, because no bound is known for the problem. */
  NONE("none"),
  /** Nothing is proven, because the design breaks a constraint. */
  BREAKS_CONSTRAINT("breaks-constraint"),
  /** The information matrix is singular, so the efficiency is 0. */
  SINGULAR("singular"),
  /** Section 2.3 of Cheng and Kao (2015): one HRF, and N = 0 (mod 4). */
  SECTION_2_3("section-2.3"),
  /** Lemma 2.5: one HRF, and N = 1 (mod 4). */
  LEMMA_2_5("lemma-2.5"),
  /** Theorem 2.2: one HRF, N = 3 (mod 4), K ≥ 4 and N ≥ N₀(K). */
  THEOREM_2_2("theorem-2.2"),
  /** Theorem 3.2: as Theorem 2.2, for the contrast. */
  THEOREM_3_2("theorem-3.2"),
  /** Theorem 3.3: the contrast, and N = 1 (mod 4). */
  THEOREM_3_3("theorem-3.3"),
  /** Theorem 3.4(b): the contrast, and N = 0 (mod 4). */
  THEOREM_3_4B("theorem-3.4b"),
  /** The greatest trace and the least trace of the square, which is what (M,S) asks for. */
  EXTREME_TRACES("extreme-traces"),
  /** The ideal design, where a theorem proves that none is better. */
  IDEAL_BOUND("ideal-bound"),
  /** The two-trace bound of Lemma 2.4. */
  TWO_TRACE_BOUND("two-trace-bound"),
  /** The two-trace bound for the designs that have the given counts. */
  COUNTS_BOUND("counts-bound"),
  /** The split bound for N = 3 (mod 4). */
  SPLIT_BOUND("split-bound"),
  /** The bound that the 2×2 minors set on the least eigenvalue. */
  MINORS_BOUND("minors-bound"),
  /** The scanner model's bound, for its noise and the best mix of types. */
  SCANNER_BOUND("scanner-bound"),
  /** A search of every sequence. */
  EXHAUSTIVE_SEARCH("exhaustive-search"),
  /** The scanner model's bound by a tangent, which knows gaps, runs and detection. A result holds its certificate. */
  TANGENT_BOUND("tangent-bound");

  private final String label;

  Proof(String label) {
    this.label = label;
  }

  /** The identifier in JSON, which no release changes. */
  public String label() {
    return label;
  }

  /** The proof with this {@link #label}. Later releases may add proofs, so any other text is {@link #UNSTATED}. */
  public static Proof of(String label) {
    return Arrays.stream(values()).filter(proof -> proof.label.equals(label)).findFirst().orElse(UNSTATED);
  }
}
