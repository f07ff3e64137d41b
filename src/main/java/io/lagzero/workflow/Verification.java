package io.lagzero.workflow;

import io.lagzero.result.ScoredDesign;
import java.util.List;
import java.util.Locale;

/**
 * What rechecking found.
 *
 * @param designs the designs as the reference scores them, with the verdicts that could be confirmed
 * @param findings one for each claim
 * @param proven whether no claim is false and optimality was proven here, by theory or by a search that was run again
 * @param notes sentences for the user, such as that a file of an earlier format holds a figure by an outdated rule
 */
public record Verification(List<ScoredDesign> designs, List<Finding> findings, boolean proven, List<String> notes) {
  /** What became of a claim. */
  public enum Status {
    /** Recomputed, and true. */
    RECHECKED,
    /** It agrees with all that was recomputed, but only the search can confirm it. */
    RESTS_ON_SEARCH,
    /** Not confirmed: it cannot be recomputed, or it follows an outdated rule that a note names. */
    UNCHECKED,
    /** Contradicted, or without the proof that it names. */
    FALSE;

    /** The name in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One claim.
   *
   * @param design the design's place in the file, counted from 1, or 0 for a claim about the whole file
   * @param claim its kind, such as {@code figure} or {@code verdict}
   * @param status what became of it
   * @param detail the reason in words; for a figure that is true, its name
   */
  public record Finding(int design, String claim, Status status, String detail) {}

  public Verification {
    designs = List.copyOf(designs);
    findings = List.copyOf(findings);
    notes = List.copyOf(notes);
    proven &= findings.stream().noneMatch(finding -> finding.status() == Status.FALSE);
  }

  /** A verification without notes. */
  public Verification(List<ScoredDesign> designs, List<Finding> findings, boolean proven) {
    this(designs, findings, proven, List.of());
  }

  /** The findings of one status. */
  public List<Finding> with(Status status) {
    return findings.stream().filter(finding -> finding.status() == status).toList();
  }

  /** Whether no claim was found false. */
  public boolean holds() {
    return with(Status.FALSE).isEmpty();
  }
}
