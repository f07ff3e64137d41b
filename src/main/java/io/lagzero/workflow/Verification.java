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
 */
public record Verification(List<ScoredDesign> designs, List<Finding> findings, boolean proven) {
  /** What became of a claim. */
  public enum Status {
    /** Recomputed, and true. */
    RECHECKED,
    /** It agrees with all that was recomputed, but only the search can confirm it. */
    RESTS_ON_SEARCH,
    /** It cannot be recomputed. */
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
   * @param claim its kind, such as {@code figures} or {@code verdict}
   * @param status what became of it
   * @param detail the reason, in words
   */
  public record Finding(int design, String claim, Status status, String detail) {}

  public Verification {
    designs = List.copyOf(designs);
    findings = List.copyOf(findings);
    proven &= findings.stream().noneMatch(finding -> finding.status() == Status.FALSE);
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
