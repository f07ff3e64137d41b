package io.lagzero.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.design.Design;
import io.lagzero.testing.Known;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class ReferenceTest {
  @Test
  void scoresTheHadamardSequenceOfTable1() {
    Score score = Reference.score(Problem.hrf(151, 9), Known.table1(151));
    assertThat(score.phiA()).isCloseTo(0.0265011119348, within(1e-13));
    assertThat(score.phiD()).isCloseTo(0.0264960908187, within(1e-13));
    assertThat(score.phiE()).isCloseTo(0.0279836916234, within(1e-13));
  }

  @Test
  void theExtendedSequenceOfTable1IsOrthogonalUpToNineHeights() {
    assertThat(Reference.information(Problem.hrf(132, 9), Known.table1(132)))
        .isDeepEqualTo(SimpleMatrix.identity(9).scale(33).toArray2());
    assertThat(Reference.information(Problem.hrf(132, 10), Known.table1(132))[0][9]).isNotZero();
  }

  @Test
  void reproducesTheValueOfEveryKnownWitness() {
    for (Model model : List.of(Model.HRF, Model.CONTRAST)) {
      assertThat(Known.optima(model)).hasSizeGreaterThan(100).allSatisfy(row ->
          assertThat(Reference.score(row.problem(), row.witness()).value()).isCloseTo(row.phi(), within(1e-12)));
    }
  }

  @Property(tries = 60, seed = "1")
  void contrastIsTheProjectionByThePseudoInverse(@ForAll long seed, @ForAll @IntRange(min = 5, max = 30) int n) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(1, 5);
    Design design = Known.random(random, n, 2);
    SimpleMatrix x1 = shifts(design, 1, k);
    SimpleMatrix x2 = shifts(design, 2, k);
    SimpleMatrix span = SimpleMatrix.ones(n, 1).concatColumns(x1.plus(x2));
    SimpleMatrix f = x1.minus(x2).divide(2);
    SimpleMatrix expected = f.transpose().mult(f.minus(span.mult(span.pseudoInverse()).mult(f)));
    double[][] actual = Reference.information(new Problem(n, k, Model.CONTRAST, Criterion.A), design);
    assertThat(expected.minus(new SimpleMatrix(actual)).normF()).isLessThan(1e-10);
  }

  @Property(tries = 40, seed = "1")
  void withoutRestsBothModelsAreTheCentredProduct(@ForAll long seed, @ForAll @IntRange(min = 9, max = 200) int n) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(1, 9);
    Design binary = Known.random(random, n, 1);
    SimpleMatrix x = shifts(binary, 1, k);
    SimpleMatrix sums = x.transpose().mult(SimpleMatrix.ones(n, 1));
    double[][] expected = x.transpose().mult(x).scale(n).minus(sums.mult(sums.transpose())).divide(n).toArray2();
    assertThat(Reference.information(Problem.hrf(n, k), binary)).isDeepEqualTo(expected);
    assertThat(Reference.information(new Problem(n, k, Model.CONTRAST, Criterion.A), binary.map(symbol -> symbol + 1)))
        .isDeepEqualTo(expected);
  }

  private static SimpleMatrix shifts(Design design, int type, int k) {
    int n = design.length();
    SimpleMatrix x = new SimpleMatrix(n, k);
    for (int row = 0; row < n; row++) {
      for (int column = 0; column < k; column++) {
        x.set(row, column, design.symbol(Math.floorMod(row - column, n)) == type ? 1 : 0);
      }
    }
    return x;
  }

  @Test
  void aSingularDesignScoresInfinityUnderEveryCriterion() {
    for (String criterion : List.of("A", "D", "E", "MS", "phi:2")) {
      Problem problem = Problem.hrf(12, 3).withCriterion(Criterion.parse(criterion));
      assertThat(Reference.score(problem, Design.parse("010101010101")).rank()).isEqualTo(Rank.WORST);
    }
  }

  @Test
  void phiRunsFromDToE() {
    Spectrum spectrum = Spectrum.of(1, 2, 4);
    assertThat(spectrum.phi(0)).isCloseTo(0.5, within(1e-15));
    assertThat(spectrum.phi(1e-12)).isCloseTo(0.5, within(1e-11));
    assertThat(spectrum.phi(2)).isCloseTo(Math.sqrt((1 + 0.25 + 0.0625) / 3), within(1e-15));
    assertThat(spectrum.phi(1e9)).isCloseTo(1, within(1e-8));
    assertThat(new Criterion.Type1("root", x -> 1 / Math.sqrt(x)).value(spectrum))
        .isCloseTo(1.5 + Math.sqrt(0.5), within(1e-15));
  }
}
