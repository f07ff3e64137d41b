package io.lagzero.theory.exact;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.numeric.BoundedCache;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;

/**
 * The one order of designs, from which lists, proofs by search and counts of optima all come. Rounded values decide
 * where they are clearly apart, and near ties are settled on the matrices in integers. docs/methods/theory.md has the
 * method. An order remembers its near ties, and serves any number of threads.
 */
public final class ExactOrder implements Comparator<RankedMatrix> {
  /** Lists are exact up to this K, which no exhaustive search passes. A near tie costs about K⁴ operations. */
  public static final int MAX_K = 64;

  private static final int MAX_WHOLE_P = 64;
  private static final int REMEMBERED = 1 << 12;

  private final Criterion criterion;
  private final Allowance allows;
  private final boolean exact;
  private final BoundedCache<MatrixKey, ExactMatrix> matrices = new BoundedCache<>(REMEMBERED);
  private final BoundedCache<List<MatrixKey>, ExactComparison> comparisons = new BoundedCache<>(REMEMBERED);

  /** The order of a problem's designs: that of their ranks beyond {@link #MAX_K}, or if it allows no other. */
  public ExactOrder(Problem problem) {
    this(problem.criterion(), problem.allowsExactOrder() && problem.k() <= MAX_K);
  }

  private ExactOrder(Criterion criterion, boolean exact) {
    this.criterion = criterion;
    this.allows = criterion.allows();
    this.exact = exact;
  }

  /** The order of ranks alone, for those that are estimates and not the reference's. */
  public static ExactOrder ofRanks(Problem problem) {
    return new ExactOrder(problem.criterion(), false);
  }

  /** Whether two ranks are too near to be trusted, so that the matrices must decide. */
  public boolean isNear(Rank left, Rank right) {
    return exact && Double.isFinite(left.value()) && Double.isFinite(right.value())
        && left.value() <= right.ceiling() && right.value() <= left.ceiling();
  }

  /** Negative if the first is better, zero if they tie. Singular designs tie with each other, and come last. */
  @Override
  public int compare(RankedMatrix left, RankedMatrix right) {
    if (!isNear(left.rank(), right.rank())) {
      return left.rank().compareTo(right.rank());
    } else if (allows.byTraces() && left.key() instanceof MatrixKey.OfSignature first
        && right.key() instanceof MatrixKey.OfSignature second && first.signature().n() == second.signature().n()) {
      // Most good designs share the greatest trace, and their signatures give both traces at once.
      return compareTraces(first.signature(), second.signature());
    }
    return settle(left.key(), right.key()).sign();
  }

  /** The same for two matrices, whatever their ranks. */
  public int compare(MatrixKey left, MatrixKey right) {
    return settle(left, right).sign();
  }

  /** The order of two matrices if it is proven, and empty if nothing decides it. */
  public OptionalInt decide(MatrixKey left, MatrixKey right) {
    ExactComparison comparison = settle(left, right);
    return comparison.proven() ? OptionalInt.of(comparison.sign()) : OptionalInt.empty();
  }

  /** The same for two designs of a circulant model. */
  public static OptionalInt decide(Problem problem, Design left, Design right) {
    return new ExactOrder(problem).decide(key(problem, left), key(problem, right));
  }

  /** At equal traces, entries differ by N·(C − C′), and tr M² by a sum that fits a long at every N and K. */
  private static int compareTraces(Signature left, Signature right) {
    if (left.scaledTrace() != right.scaledTrace()) {
      return Long.compare(right.scaledTrace(), left.scaledTrace());
    }
    long difference = 0;
    for (int lag = 1; lag < left.k(); lag++) {
      long entries = left.scaledEntry(lag) + right.scaledEntry(lag);
      difference += entries * (left.correlation(lag) - right.correlation(lag)) * (left.k() - lag);
    }
    return Long.signum(difference);
  }

  private static MatrixKey key(Problem problem, Design design) {
    problem.check(design);
    if (!problem.model().allowsTheorems()) {
      throw new BadInputException("exact comparison needs the hrf or the contrast model");
    }
    return MatrixKey.of(problem.model(), design, problem.k());
  }

  private ExactComparison settle(MatrixKey left, MatrixKey right) {
    if (left.equals(right)) {
      return ExactComparison.TIE;
    }
    return comparisons.get(List.of(left, right),
        pair -> settle(matrices.get(left, ExactMatrix::of), matrices.get(right, ExactMatrix::of)));
  }

  private ExactComparison settle(ExactMatrix left, ExactMatrix right) {
    if (allows.byTraces() && !left.isSingular() && !right.isSingular()) {
      return ExactComparison.proven(left.compareTraces(right));
    } else if (allows.isPhi() && roundingDecides(left.spectrum(), right.spectrum())) {
      return ExactComparison.proven(
          Double.compare(criterion.value(left.spectrum()), criterion.value(right.spectrum())));
    } else if (left.isSingular() || right.isSingular()) {
      return ExactComparison.proven(Boolean.compare(left.isSingular(), right.isSingular()));
    }
    return compareEigenvalues(left, right);
  }

  /** Over one denominator, the eigenvalues are the roots of two integer polynomials. */
  private ExactComparison compareEigenvalues(ExactMatrix left, ExactMatrix right) {
    BigInteger common = left.denominator().gcd(right.denominator());
    BigInteger factor = right.denominator().divide(common);
    IntegerPolynomial first = left.characteristic().scaled(factor);
    IntegerPolynomial second = right.characteristic().scaled(left.denominator().divide(common));
    DoubleUnaryOperator f = allows.summand();
    if (first.equals(second)) {
      return ExactComparison.TIE;
    } else if (f != null) {
      return EigenvalueSums.compare(f, first, second, left.denominator().multiply(factor).shiftLeft(2));
    }
    return allows.isPhi() ? comparePhi(allows.power(), first, second)
        : new ExactComparison(criterion.rank(left.spectrum()).compareTo(criterion.rank(right.spectrum())), false);
  }

  /** Whether the two values differ by more than the limits on their rounding errors. */
  private boolean roundingDecides(Spectrum left, Spectrum right) {
    double first = criterion.value(left);
    double second = criterion.value(right);
    return Math.abs(first - second) > first * left.uncertainty(1) + second * right.uncertainty(1);
  }

  private static ExactComparison comparePhi(double p, IntegerPolynomial first, IntegerPolynomial second) {
    BigInteger firstDeterminant = first.symmetric(first.degree());
    BigInteger secondDeterminant = second.symmetric(second.degree());
    if (p == 0) {
      return ExactComparison.proven(secondDeterminant.compareTo(firstDeterminant));
    } else if (Double.isInfinite(p)) {
      return ExactComparison.proven(IntegerPolynomial.compareLeastRoots(second, first));
    } else if (p == Math.rint(p) && p <= MAX_WHOLE_P) {
      int whole = (int) p;
      return ExactComparison.proven(first.inversePowerSum(whole).multiply(secondDeterminant.pow(whole))
          .compareTo(second.inversePowerSum(whole).multiply(firstDeterminant.pow(whole))));
    }
    return EigenvalueSums.compareInversePowers(p, first, second);
  }
}
