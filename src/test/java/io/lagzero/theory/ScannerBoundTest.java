package io.lagzero.theory;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.screen.scanner.ScannerProblems;
import io.lagzero.testing.Known;
import java.util.List;
import java.util.SplittableRandom;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class ScannerBoundTest {
  private static final int ANY = Constraints.UNLIMITED;

  @Test
  void isBelowEveryAdmittedDesign() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 30; round++) {
      ScannerModel model = ScannerProblems.model(random, 2);
      if (model.types() == 2 && model.drift() > 2) {
        continue; // Seven points could not estimate it.
      }
      int types = model.types();
      int n = types == 1 ? 9 : 7;
      Constraints constraints = List.of(Constraints.NONE, new Constraints(List.of(), 1, 0, 2),
          new Constraints(List.of(), ANY, 1, ANY), new Constraints(List.of(3, 2).subList(0, types), 2, 0, ANY))
          .get(round % 4);
      Criterion criterion = new Criterion.Phi(new double[] {0, 0.5, 1, 3, Double.POSITIVE_INFINITY}[round % 5]);
      int k = types == 1 ? random.nextInt(model.detection() > 0 ? 2 : 1, 4) : 2;
      assertShareOfOptimum(new Problem(n, k, model.withDetection(model.detection(), 4), criterion, constraints), 0);
    }
  }

  @Test
  void holdsUnderAHighPassFilter() {
    for (double seconds : new double[] {100, 30, 16}) {
      ScannerModel model = new ScannerModel(1, 0.3, 0, false).withHighPass(seconds, 3);
      assertShareOfOptimum(new Problem(10, 3, model, Criterion.A), 0);
      assertShareOfOptimum(new Problem(10, 3, model.withDetection(0.5, 3), Criterion.E), 0);
    }
  }

  @Test
  void isJustBelowTheOptimumWhereLittleIsGivenAway() {
    ScannerModel compared = new ScannerModel(2, 0, 0, true).withContrasts(List.of(Contrast.parse("1,-1")));
    for (Criterion criterion : List.of(Criterion.A, Criterion.D, Criterion.E)) {
      assertShareOfOptimum(new Problem(11, 2, new ScannerModel(1, 0.2, 0, true), criterion), 0.85);
      assertShareOfOptimum(new Problem(6, 1, compared, criterion, new Constraints(List.of(3, 2), ANY, 0, ANY)), 0.999);
    }
  }

  private static void assertShareOfOptimum(Problem problem, double share) {
    double optimum = ScannerProblems.all(problem.n(), problem.model().types()).stream()
        .filter(problem.constraints()::admits).mapToDouble(design -> Reference.score(problem, design).value()).min()
        .orElseThrow();
    assertThat(ScannerBound.least(problem)).as("%s", problem).isPositive().isBetween(share == 0 ? 0 : share * optimum,
        optimum);
  }

  @Test
  void isNearlyMetByGoodDesigns() {
    assertThat(ScannerProblems.toBeat()).allSatisfy(row ->
        assertThat(ScannerBound.least(row.problem()) / row.phiA()).isBetween(0.985, 1.0));
  }

  @Test
  void isTheClassicalOptimumOfAOneWayLayout() {
    // A-optimality gives rest √Q times the share of each type.
    Problem problem = new Problem(600, 1, new ScannerModel(4, 0, 0, true), Criterion.A);
    assertThat(ScannerBound.least(problem)).isCloseTo(9.0 / 600, Percentage.withPercentage(1e-3));
  }

  @Test
  void claimsNothingUnderTraces() {
    Problem problem = new Problem(40, 3, new ScannerModel(1, 0.3, 0, true), Criterion.MS);
    Design design = Known.random(new SplittableRandom(2), 40, 1);
    assertThat(Verdicts.of(problem, design, Reference.score(problem, design)).status())
        .isEqualTo(Verdict.Status.UNKNOWN);
  }
}
