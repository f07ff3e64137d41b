package io.lagzero.workflow.verify;

import io.lagzero.workflow.Verification;
import io.lagzero.workflow.Verification.Status;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the findings on one design, or on the whole file, and the notes that go with them. */
record Findings(List<Verification.Finding> all, Set<String> notes, int design) {
  Findings() {
    this(new ArrayList<>(), new LinkedHashSet<>(), 0);
  }

  Findings about(int place) {
    return new Findings(all, notes, place);
  }

  Findings copy() {
    return new Findings(new ArrayList<>(all), new LinkedHashSet<>(notes), design);
  }

  void add(String claim, Status status, String detail) {
    all.add(new Verification.Finding(design, claim, status, detail));
  }

  /** Records a claim that was recomputed, with what is wrong with it, if anything. Returns whether it holds. */
  boolean check(String claim, @Nullable String fault) {
    add(claim, fault == null ? Status.RECHECKED : Status.FALSE, fault == null ? "" : fault);
    return fault == null;
  }

  void unchecked(String claim, String why) {
    add(claim, Status.UNCHECKED, why);
  }

  /** Records what a file of format 1 states by a rule that no longer holds. That is no forgery, but it is not true. */
  void outdated(String claim, OutdatedRule rule, String detail) {
    unchecked(claim, detail);
    notes.add(rule.note());
  }
}
