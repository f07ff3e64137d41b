package io.lagzero.theory;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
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
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CertifiedBoundTest {
  private static final int ANY = Constraints.UNLIMITED;

  @Test
  void neverPassesTheOptimum() {
    assertThat(compareWithBruteForce(1, 40, CertifiedBoundTest::smallProblem)).isGreaterThan(8);
  }

  @Test
  void norUnderThePapersModels() {
    assertThat(compareWithBruteForce(3, 12, CertifiedBoundTest::papersProblem)).isGreaterThan(2);
  }

  @Tag("slow")
  @Test
  void norOnManyMoreProblems() {
    assertThat(compareWithBruteForce(2, 1000, CertifiedBoundTest::smallProblem)).isGreaterThan(200);
  }

  @Tag("slow")
  @Test
  void norWhereFarLagsAreBoundedCrudely() {
    assertThat(compareWithBruteForce(4, 10, CertifiedBoundTest::longResponse)).isPositive();
  }

  /** Returns how many bounds are close. Some must be, or a wrong one could hide below the optimum. */
  private static int compareWithBruteForce(long seed, int problems, Function<SplittableRandom, Problem> draw) {
    SplittableRandom random = new SplittableRandom(seed);
    int close = 0;
    for (int done = 0; done < problems; ) {
      Problem problem = feasible(draw, random);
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
    return close;
  }

  private static Problem feasible(Function<SplittableRandom, Problem> draw, SplittableRandom random) {
    while (true) {
      try {
        return draw.apply(random);
      } catch (BadInputException infeasible) {
        // The options conflict, so others are drawn.
      }
    }
  }

  private static Problem smallProblem(SplittableRandom random) {
    ScannerModel drawn = ScannerProblems.model(random, 3);
    int types = drawn.types();
    int n = types == 1 ? 10 : types == 2 ? 7 : 5;
    ScannerModel model = random.nextInt(5) == 0 ? drawn.withHighPass(5.0 * n, 3)
        : new ScannerModel(types, drawn.rho(), Math.min(drawn.drift(), random.nextInt(2)), drawn.prescan(),
            drawn.contrasts(), 4, drawn.detection());
    Criterion criterion = criterion(random);
    return new Problem(n, random.nextInt(1, types == 1 ? 5 : 3), model, criterion, limits(random, n, types));
  }

  /** K goes up to N − 1, where the pre-scan period copies nearly all of the scan. */
  private static Problem papersProblem(SplittableRandom random) {
    Model model = random.nextBoolean() ? Model.HRF : Model.CONTRAST;
    int n = model.types() == 1 ? 9 : 6;
    return new Problem(n, random.nextInt(1, n), model, criterion(random), limits(random, n, model.types()));
  }

  /** Without a shortest gap the states hold 12 points, which is fewer than these lags. */
  private static Problem longResponse(SplittableRandom random) {
    ScannerModel model = new ScannerModel(1, random.nextDouble(-0.5, 0.8), random.nextInt(-1, 1), random.nextBoolean(),
        List.of(), 1.5, random.nextInt(1, 3) / 2.0);
    return new Problem(15, 13, model, criterion(random),
        new Constraints(List.of(random.nextInt(3, 9)), ANY, 0, ANY));
  }

  private static Criterion criterion(SplittableRandom random) {
    return new Criterion.Phi(new double[] {0, 0.5, 1, 3, Double.POSITIVE_INFINITY}[random.nextInt(5)]);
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
