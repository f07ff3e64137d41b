package io.lagzero.theory;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Signature;
import org.jspecify.annotations.Nullable;

/** Decides in integers whether a sequence without rests meets a lower bound. docs/methods/theory.md has the proofs. */
final class SignatureProofs {
  private SignatureProofs() {}

  /** The verdict on every design with this signature that is not singular; null unless they are proven optimal. */
  static @Nullable Verdict verdict(LowerBound bound, Signature signature) {
    Problem problem = bound.problem();
    Allowance allows = problem.criterion().allows();
    if (signature.correlation(0) != problem.n()) {
      return null;
    } else if (bound.idealProof() != null && Ideals.isIdeal(signature)) {
      return VerdictReasons.ideal(bound.idealProof());
    } else if (allows.isPhi(Double.POSITIVE_INFINITY) && meetsMinors(signature)) {
      return VerdictReasons.meets(Proof.MINORS_BOUND);
    } else if (allows.byTraces() && signature.rowSum() <= 1 && hasLeastEntries(signature, true)) {
      return VerdictReasons.meets(Proof.EXTREME_TRACES);
    } else if (problem.constraints().counts().size() == problem.model().types()
        && hasLeastEntries(signature, allows.byTraces() || problem.k() <= 2)) {
      return VerdictReasons.meets(Proof.COUNTS_BOUND);
    }
    return null;
  }

  /** Whether every entry off the diagonal is as near zero as the row sum allows, and positive unless signs are free. */
  private static boolean hasLeastEntries(Signature signature, boolean anySign) {
    long least = Ideals.leastScaledEntry(signature.n(), signature.rowSum());
    for (int lag = 1; lag < signature.k(); lag++) {
      long entry = signature.scaledEntry(lag);
      if ((anySign ? Math.abs(entry) : entry) != least) {
        return false;
      }
    }
    return true;
  }

  /**
   * With r = N mod 4, the least eigenvalue of 4M reaches N − r just if C_k is r at the multiples of a period d and
   * r − 4 elsewhere, and d(4 − r + a²/N) ≤ 4. Only at r = 3 and K ≤ 3 can it be greater.
   */
  private static boolean meetsMinors(Signature signature) {
    int n = signature.n();
    int k = signature.k();
    int residue = n % 4;
    if (k == 1 || (residue == 3 && k <= 3)) {
      return false;
    }
    long square = (long) signature.rowSum() * signature.rowSum();
    for (int period = 1; period * ((4L - residue) * n + square) <= 4L * n; period++) {
      if (signature.equals(Ideals.periodic(n, k, signature.rowSum(), period))) {
        return true;
      }
    }
    return false;
  }
}
