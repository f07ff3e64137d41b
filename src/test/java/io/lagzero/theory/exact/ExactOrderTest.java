package io.lagzero.theory.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.theory.Ideals;
import io.lagzero.theory.VerdictsTest;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactOrderTest {
  /** At these sizes, values that differ at all differ by far more than rounding. */
  @ParameterizedTest
  @CsvSource({"ONE_TYPE, 12, 5", "ONE_TYPE, 11, 8", "ONE_TYPE, 9, 1", "ONE_TYPE, 10, 2", "TWO_TYPES, 7, 3"})
  void agreesWithTheReferenceOnNeighboursInRank(Model.Circulant model, int n, int k) {
    for (String name : List.of("A", "D", "E", "MS", "phi:2", "phi:9", "phi:1.5")) {
      Problem problem = new Problem(n, k, model, Criterion.parse(name));
      Map<Design, Rank> ranks = new HashMap<>();
      List<Design> designs = new ArrayList<>(VerdictsTest.classes(model, n));
      designs.forEach(design -> ranks.put(design, Reference.score(problem, design).rank()));
      designs.sort(Comparator.comparing(ranks::get));
      for (int i = 1; i < designs.size(); i++) {
        Design left = designs.get(i - 1);
        Design right = designs.get(i);
        int expected = rough(ranks.get(left).value(), ranks.get(right).value());
        expected = expected != 0 ? expected : rough(ranks.get(left).tieBreak(), ranks.get(right).tieBreak());
        assertThat(Integer.signum(compare(problem, left, right))).as("%s %s %s", name, left, right)
            .isEqualTo(expected);
        assertThat(Integer.signum(compare(problem, right, left))).isEqualTo(-expected);
      }
    }
  }

  private static int compare(Problem problem, Design left, Design right) {
    return new ExactOrder(problem)
        .compare(MatrixKey.of(problem.model(), left, problem.k()), MatrixKey.of(problem.model(), right, problem.k()));
  }

  private static int rough(double left, double right) {
    return left == right || Math.abs(left - right) < 1e-11 * Math.min(left, right) ? 0 : Double.compare(left, right);
  }

  @Test
  void differentSpectraTieUnderEOnly() {
    MatrixKey constant = MatrixKey.of(Ideals.periodic(31, 8, 1, 1));
    MatrixKey periodic = MatrixKey.of(Ideals.periodic(31, 8, 3, 3));
    Problem problem = Problem.hrf(31, 8);
    assertThat(new ExactOrder(problem.withCriterion(Criterion.E)).compare(constant, periodic)).isZero();
    assertThat(new ExactOrder(problem).compare(constant, periodic)).isNotZero();
  }

  @Test
  void separatesLeastRootsThatNoDoubleCan() {
    // The least roots are L − √2 and L − √3, and the second pair shares the first one.
    BigInteger large = BigInteger.TEN.pow(30);
    IntegerPolynomial two = quadratic(large, 2);
    assertThat(IntegerPolynomial.compareLeastRoots(two, quadratic(large, 3))).isPositive();
    assertThat(IntegerPolynomial.compareLeastRoots(quadratic(large, 3), two)).isNegative();
    assertThat(IntegerPolynomial.compareLeastRoots(two, two)).isZero();
  }

  @Test
  void enclosesRootsThatAreRepeatedWholeOrIrrational() {
    // (x − 3)²(x² − 4x + 2), whose other roots are 2 ± √2.
    BigInteger root = BigInteger.TWO.shiftLeft(400).sqrt();
    BigInteger unit = BigInteger.ONE.shiftLeft(200);
    BigInteger three = unit.multiply(BigInteger.valueOf(3));
    assertThat(Roots.of(polynomial(1, -10, 35, -48, 18), 200)).containsExactly(
        unit.shiftLeft(1).subtract(root), three, three, unit.shiftLeft(1).add(root).add(BigInteger.ONE));
  }

  @Test
  void sumsArePartedFarBeyondTheDigitsOfADouble() {
    // The two pairs of roots have one mean, and the convex λ^−p favours the narrower by a relative 10⁻⁶⁰.
    BigInteger large = BigInteger.TEN.pow(30);
    for (double p : new double[] {1e-20, 0.1, 2.5, 1e40}) {
      assertThat(EigenvalueSums.compareInversePowers(p, quadratic(large, 2), quadratic(large, 3)))
          .isEqualTo(ExactComparison.proven(-1));
    }
  }

  @Test
  void aTrueTieOfIrrationalSumsIsNeverProvenEitherWay() {
    // 1/√32 + 1/√32 = 1/√18 + 1/√72.
    IntegerPolynomial first = polynomial(1, -64, 1024);
    IntegerPolynomial second = polynomial(1, -90, 1296);
    assertThat(EigenvalueSums.compareInversePowers(0.5, first, second).proven()).isFalse();
    assertThat(EigenvalueSums.compare(x -> 1 / Math.sqrt(x), first, second, BigInteger.ONE).proven()).isFalse();
    assertThat(EigenvalueSums.compareInversePowers(Math.nextUp(0.5), first, second))
        .isEqualTo(ExactComparison.proven(-1));
  }

  /** N·4M of the ideal at N ≡ 3 has the eigenvalue (N+1)(N−K) once, and N(N+1) otherwise. */
  @Test
  void findsTheCharacteristicPolynomialOfALargeMatrix() {
    List<BigInteger> expected = new ArrayList<>(Collections.nCopies(40, BigInteger.valueOf(1023 * 1024)));
    expected.set(0, BigInteger.valueOf(1024 * (1023 - 40)));
    assertThat(Roots.of(ExactMatrix.of(Ideals.signatures(1023, 40).get(0)).characteristic(), 0)).isEqualTo(expected);
  }

  private static IntegerPolynomial polynomial(long... coefficients) {
    return new IntegerPolynomial(Arrays.stream(coefficients).mapToObj(BigInteger::valueOf).toList());
  }

  private static IntegerPolynomial quadratic(BigInteger centre, int square) {
    return new IntegerPolynomial(
        List.of(BigInteger.ONE, centre.shiftLeft(1).negate(), centre.pow(2).subtract(BigInteger.valueOf(square))));
  }
}
