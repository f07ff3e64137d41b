package io.lagzero.theory;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Signature;
import java.math.BigInteger;

/**
 * Orders designs of a circulant model without rounding, to tell true ties from near ones. The order is exact for A, D,
 * E, (M,S) and whole p up to 64. Under any other criterion, designs tie just if their spectra are equal, and are
 * otherwise ordered by their rounded values. A comparison takes about K⁴ operations on long integers.
 */
@Internal
public final class ExactOrder {
  private static final int MAX_WHOLE_P = 64;

  private ExactOrder() {}

  /** Negative if the first design is better, zero if they tie. Singular designs tie with each other, and come last. */
  public static int compare(Problem problem, Design left, Design right) {
    problem.check(left);
    problem.check(right);
    int k = problem.k();
    if (!Ideals.applies(problem)) {
      throw new BadInputException("exact comparison needs the hrf or the contrast model");
    } else if (problem.model().equals(Model.CONTRAST)) {
      return compare(problem.criterion(), ExactMatrix.ofContrast(left, k), ExactMatrix.ofContrast(right, k));
    }
    return compare(problem, Signature.ofBinary(left, k), Signature.ofBinary(right, k));
  }

  /** The same for the matrices Toeplitz(C) − (a²/N)·J of two signatures, which must be those of real sequences. */
  public static int compare(Problem problem, Signature left, Signature right) {
    return left.equals(right) ? 0 : compare(problem.criterion(), ExactMatrix.of(left), ExactMatrix.of(right));
  }

  /** The same for a {@code contrast} design, which may have rests, and the signature of one that has none. */
  public static int compare(Problem problem, Design left, Signature right) {
    return compare(problem.criterion(), ExactMatrix.ofContrast(left, problem.k()), ExactMatrix.of(right));
  }

  static int compare(Criterion criterion, ExactMatrix left, ExactMatrix right) {
    BigInteger common = left.denominator().gcd(right.denominator());
    Polynomial first = left.characteristic().scaled(right.denominator().divide(common));
    Polynomial second = right.characteristic().scaled(left.denominator().divide(common));
    BigInteger firstDeterminant = first.symmetric(first.degree());
    BigInteger secondDeterminant = second.symmetric(second.degree());
    if (first.equals(second)) {
      return 0;
    } else if (criterion.equals(Criterion.D) || firstDeterminant.signum() == 0 || secondDeterminant.signum() == 0) {
      return secondDeterminant.compareTo(firstDeterminant);
    } else if (criterion.equals(Criterion.E)) {
      return Polynomial.compareLeastRoots(second, first);
    } else if (criterion instanceof Criterion.Phi phi && phi.p() == Math.rint(phi.p()) && phi.p() <= MAX_WHOLE_P) {
      int p = (int) phi.p();
      return first.inversePowerSum(p).multiply(secondDeterminant.pow(p))
          .compareTo(second.inversePowerSum(p).multiply(firstDeterminant.pow(p)));
    }
    boolean traces = criterion.equals(Criterion.MS);
    int order = traces ? 0 : Double.compare(criterion.value(left.spectrum()), criterion.value(right.spectrum()));
    // At equal trace, tr M² falls as the second symmetric function rises. The later ones only make the order total.
    for (int count = 1; order == 0 && count <= (traces ? 2 : first.degree()); count++) {
      order = second.symmetric(count).compareTo(first.symmetric(count));
    }
    return order;
  }
}
