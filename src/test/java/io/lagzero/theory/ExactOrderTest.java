package io.lagzero.theory;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import java.math.BigInteger;
import java.util.ArrayList;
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
        assertThat(Integer.signum(ExactOrder.compare(problem, left, right))).as("%s %s %s", name, left, right)
            .isEqualTo(expected);
        assertThat(Integer.signum(ExactOrder.compare(problem, right, left))).isEqualTo(-expected);
      }
    }
  }

  private static int rough(double left, double right) {
    return left == right || Math.abs(left - right) < 1e-11 * Math.min(left, right) ? 0 : Double.compare(left, right);
  }

  @Test
  void differentSpectraTieUnderEOnly() {
    Signature constant = Ideals.periodic(31, 8, 1, 1);
    Signature periodic = Ideals.periodic(31, 8, 3, 3);
    Problem problem = Problem.hrf(31, 8);
    assertThat(ExactOrder.compare(problem.withCriterion(Criterion.E), constant, periodic)).isZero();
    assertThat(ExactOrder.compare(problem, constant, periodic)).isNotZero();
  }

  @Test
  void separatesLeastRootsThatNoDoubleCan() {
    // The least roots are L − √2 and L − √3, and the second pair shares the first one.
    BigInteger large = BigInteger.TEN.pow(30);
    Polynomial two = quadratic(large, 2);
    assertThat(Polynomial.compareLeastRoots(two, quadratic(large, 3))).isPositive();
    assertThat(Polynomial.compareLeastRoots(quadratic(large, 3), two)).isNegative();
    assertThat(Polynomial.compareLeastRoots(two, two)).isZero();
  }

  private static Polynomial quadratic(BigInteger centre, int square) {
    return new Polynomial(
        List.of(BigInteger.ONE, centre.shiftLeft(1).negate(), centre.pow(2).subtract(BigInteger.valueOf(square))));
  }
}
