package io.lagzero.workflow;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the findings on one design, or on the whole file. */
record VerifierFindings(List<Verification.Finding> all, int design) {
  VerifierFindings about(int place) {
    return new VerifierFindings(all, place);
  }

  void add(String claim, Verification.Status status, String detail) {
    all.add(new Verification.Finding(design, claim, status, detail));
  }

  /** Records a claim that was recomputed, with what is wrong with it, if anything. Returns whether it holds. */
  boolean check(String claim, @Nullable String fault) {
    add(claim, fault == null ? Verification.Status.RECHECKED : Verification.Status.FALSE, fault == null ? "" : fault);
    return fault == null;
  }
}
