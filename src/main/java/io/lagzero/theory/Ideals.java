package io.lagzero.theory;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Internal;
import io.lagzero.design.Signature;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The signatures that meet a lower bound, so that a search which reaches one ends in a proof. */
@Internal
public final class Ideals {
  private Ideals() {}

  /**
   * The ideal signatures: a² = N mod 2, and every C_k is 0, 1, 2 or −1 as N is 0, 1, 2 or 3 (mod 4). At N ≡ 2 a second
   * one, C_k = 2(−1)^k, has the same spectrum. An ideal signature is not always optimal: see {@link #targets}.
   */
  public static List<Signature> signatures(int n, int k) {
    Signature constant = periodic(n, k, n % 2, n % 4 == 3 ? k : 1);
    return n % 4 == 2 && k > 1 ? List.of(constant, periodic(n, k, 0, 2)) : List.of(constant);
  }

  /** Whether this is one of the {@link #signatures}. */
  public static boolean isIdeal(Signature signature) {
    return signatures(signature.n(), signature.k()).contains(signature);
  }

  /**
   * Signatures without rests that are proven optimal for the problem; empty if theory knows none. No design need have
   * one. Under E, under (M,S) and under exact counts, others may earn a proof too: {@link #proves} knows them all.
   */
  public static List<Signature> targets(Problem problem) {
    if (!problem.allowsTheorems()) {
      return List.of();
    }
    int n = problem.n();
    int k = problem.k();
    List<Integer> counts = problem.constraints().counts();
    if (counts.size() == 2 && counts.get(0) + counts.get(1) != n) {
      return List.of();
    }
    int rowSum = counts.isEmpty() ? n % 2 : Math.abs(n - 2 * counts.get(0));
    Set<Signature> targets =
        new LinkedHashSet<>(rowSum == n % 2 ? signatures(n, k) : List.of(withLeastEntries(n, k, rowSum)));
    if (problem.criterion().allows().isPhi(Double.POSITIVE_INFINITY)) {
      // The longest period keeps the autocorrelations nearest zero, where most sequences are.
      for (int period = n % 4; period >= 1; period--) {
        targets.add(periodic(n, k, rowSum, period));
      }
    }
    targets.removeIf(target -> !proves(problem, target));
    return List.copyOf(targets);
  }

  /** Whether a design that has this signature, obeys the constraints and is not singular is proven optimal. */
  public static boolean proves(Problem problem, Signature signature) {
    return problem.allowsTheorems() && SignatureProofs.verdict(LowerBound.of(problem), signature) != null;
  }

  /** The signature whose C_k is N mod 4 at the multiples of the period, and 4 less elsewhere. */
  public static Signature periodic(int n, int k, int rowSum, int period) {
    int[] correlations = new int[k];
    Arrays.setAll(correlations, lag -> lag == 0 ? n : lag % period == 0 ? n % 4 : n % 4 - 4);
    return new Signature(n, rowSum, correlations);
  }

  /** The signature with this row sum whose entries of 4M are equal, and the least that are not negative. */
  private static Signature withLeastEntries(int n, int k, int rowSum) {
    int least = (int) (((long) rowSum * rowSum + leastScaledEntry(n, rowSum)) / n);
    int[] correlations = new int[k];
    Arrays.setAll(correlations, lag -> lag == 0 ? n : least + Math.floorMod(n - least, 4));
    return new Signature(n, rowSum, correlations);
  }

  /** The least |N·C − a²| over all C ≡ N (mod 4): N times the least size of an entry of 4M. */
  static long leastScaledEntry(int n, int rowSum) {
    long above = Math.floorMod((long) n * n - (long) rowSum * rowSum, 4L * n);
    return Math.min(above, 4L * n - above);
  }
}
