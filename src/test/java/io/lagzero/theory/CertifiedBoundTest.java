package io.lagzero.theory;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.screen.scanner.ScannerProblems;
import io.lagzero.theory.tangent.Certificate;
import io.lagzero.theory.tangent.TangentBound;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CertifiedBoundTest {
  private static final int ANY = Constraints.UNLIMITED;

  @Test
  void neverPassesTheOptimum() {
    compareWithBruteForce(1, 40);
  }

  @Tag("slow")
  @Test
  void norOnManyMoreProblems() {
    compareWithBruteForce(2, 1000);
  }

  /** Many of the bounds must be close, or a wrong one could hide below the optimum. */
  private static void compareWithBruteForce(long seed, int problems) {
    SplittableRandom random = new SplittableRandom(seed);
    int close = 0;
    for (int done = 0; done < problems; ) {
      Problem problem = smallProblem(random);
      double optimum = ScannerProblems.all(problem.n(), problem.model().types()).stream()
          .filter(problem.constraints()::admits).mapToDouble(design -> Reference.score(problem, design).value()).min()
          .orElseThrow();
      ScannerBoundShares layout = new ScannerBoundShares(problem, problem.criterion().allows().power());
      Certificate found = TangentBound.search(problem, layout.contrasts(), layout.best()).orElse(null);
      if (Double.isFinite(optimum)) {
        done++;
      }
      if (found != null) {
        double least = CertifiedBound.of(problem, found).least();
        assertThat(least).as("%s", problem).isPositive().isLessThanOrEqualTo(optimum);
        assertThat(CertifiedBound.of(problem, disturbed(found, random)).least()).as("%s", problem)
            .isBetween(0.0, optimum);
        close += least > 0.9 * optimum ? 1 : 0;
      }
    }
    assertThat(close).isGreaterThan(problems / 5);
  }

  private static Problem smallProblem(SplittableRandom random) {
    while (true) {
      ScannerModel drawn = ScannerProblems.model(random, 3);
      int types = drawn.types();
      int n = types == 1 ? 10 : types == 2 ? 7 : 5;
      ScannerModel model = random.nextInt(5) == 0 ? drawn.withHighPass(5.0 * n, 3)
          : new ScannerModel(types, drawn.rho(), Math.min(drawn.drift(), random.nextInt(2)), drawn.prescan(),
              drawn.contrasts(), 4, drawn.detection());
      Criterion criterion = new Criterion.Phi(new double[] {0, 0.5, 1, 3, Double.POSITIVE_INFINITY}[random.nextInt(5)]);
      try {
        return new Problem(n, random.nextInt(1, types == 1 ? 5 : 3), model, criterion, limits(random, n, types));
      } catch (BadInputException infeasible) {
        // The options conflict, so others are drawn.
      }
    }
  }

  private static Constraints limits(SplittableRandom random, int n, int types) {
    List<Integer> counts = random.nextInt(3) > 0 ? List.of() : random.ints(types, 1, n / types + 1).boxed().toList();
    return new Constraints(counts, random.nextInt(3) > 0 ? ANY : random.nextInt(1, 3), random.nextInt(5) / 2,
        random.nextInt(3) > 0 ? ANY : random.nextInt(3)).withEndRests(random.nextInt(5) / 2)
        .withMaxRepeat(random.nextInt(4) > 0 ? ANY : random.nextInt(1, 3));
  }

  private static Certificate disturbed(Certificate found, SplittableRandom random) {
    return new Certificate(found.estimation().stream().map(each -> disturbed(each, random)).toList(),
        disturbed(found.detection(), random), disturbed(found.centres(), random),
        disturbed(found.multipliers(), random), disturbed(found.shares(), random));
  }

  private static List<Double> disturbed(List<Double> numbers, SplittableRandom random) {
    return numbers.stream().map(number -> number * random.nextDouble(0.9, 1.1)).toList();
  }

  @Test
  void isSearchedForOnceAndAlwaysAlike() {
    Problem problem = new Problem(60, 5, new ScannerModel(2, 0.3, 1, false), Criterion.A,
        new Constraints(List.of(), ANY, 1, ANY));
    Design design = Design.of(60, t -> t % 2 == 1 || t * t % 7 == 2 ? 0 : 1 + t * t * t % 11 % 2);
    List<Certificate> used = IntStream.range(0, 8).parallel()
        .mapToObj(i -> Verdicts.of(problem, design, Reference.score(problem, design)).certificate()).toList();
    assertThat(used).allSatisfy(each -> assertThat(each).isNotNull().isSameAs(used.get(0)));
    ScannerBoundShares layout = new ScannerBoundShares(problem, 1);
    assertThat(TangentBound.search(problem, layout.contrasts(), layout.best())).contains(used.get(0));
  }
}
