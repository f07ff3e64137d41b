package io.lagzero.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Score;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.family.Family;
import io.lagzero.testing.Known;
import io.lagzero.theory.exact.ExactMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the verdicts of theory to brute force. */
public class VerdictsTest {
  private static final List<Criterion> CRITERIA = List.of(Criterion.A, Criterion.D, Criterion.E, Criterion.MS,
      new Criterion.Phi(0.5), new Criterion.Phi(2), new Criterion.Phi(7.5),
      new Criterion.Type1("log", value -> -Math.log(value)),
      new Criterion.Type1("mixed", value -> 1 / (value * value) - Math.sqrt(value)));

  private static Verdict verdict(Problem problem, Design design) {
    return Verdicts.of(problem, design, Reference.score(problem, design));
  }

  /** One design of each symmetry class. */
  public static List<Design> classes(Model model, int n) {
    int base = model.types() + 1;
    return IntStream.range(0, (int) Math.pow(base, n))
        .mapToObj(code -> Design.of(n, i -> code / (int) Math.pow(base, i) % base))
        .filter(design -> model.symmetry().canonical(design).equals(design)).toList();
  }

  @ParameterizedTest
  @EnumSource(Model.Circulant.class)
  void nothingContradictsTheTablesOfOptima(Model model) {
    SplittableRandom random = new SplittableRandom(1);
    int proven = 0;
    for (Known.Optimum row : Known.optima(model)) {
      Problem problem = row.problem();
      LowerBound bound = LowerBound.of(problem);
      assertThat(bound.phi()).as("%s", row).isLessThanOrEqualTo(row.phi() * (1 + 1e-12));
      boolean optimal = verdict(problem, row.witness()).isOptimal();
      assertThat(optimal).as("a witness that meets the bound is proven: %s", row)
          .isEqualTo(row.phi() < bound.phi() * (1 + 1e-11));
      proven += optimal ? 1 : 0;
      for (int trial = 0; trial < 5; trial++) {
        Design design = Known.random(random, problem.n(), model.types());
        Score score = Reference.score(problem, design);
        assertThat(Verdicts.of(problem, design, score).efficiency())
            .isLessThanOrEqualTo(row.phi() / score.value() + 1e-12);
      }
    }
    assertThat(proven).isGreaterThan(30);
  }

  @ParameterizedTest
  @CsvSource({"ONE_TYPE, 12", "TWO_TYPES, 7"})
  void nothingContradictsBruteForce(Model.Circulant model, int longest) {
    IntStream.rangeClosed(2, longest).forEach(n -> checkAll(model, n));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"ONE_TYPE, 13", "ONE_TYPE, 14", "ONE_TYPE, 15", "ONE_TYPE, 19", "TWO_TYPES, 8", "TWO_TYPES, 9",
      "TWO_TYPES, 10", "TWO_TYPES, 11"})
  void nothingContradictsLongerBruteForce(Model.Circulant model, int n) {
    checkAll(model, n);
  }

  private static void checkAll(Model model, int n) {
    List<Design> designs = classes(model, n);
    for (int k = 1; k < n; k++) {
      Problem base = new Problem(n, k, model, Criterion.A);
      Map<Design, Spectrum> spectra = new LinkedHashMap<>();
      designs.forEach(design -> spectra.put(design, Reference.score(base, design).spectrum()));
      CRITERIA.forEach(criterion -> check(base.withCriterion(criterion), spectra));
    }
  }

  private static void check(Problem problem, Map<Design, Spectrum> spectra) {
    Criterion criterion = problem.criterion();
    Spectrum best = Collections.min(spectra.values(), Comparator.comparing(criterion::rank));
    spectra.forEach((design, spectrum) -> {
      Verdict verdict = Verdicts.of(problem, design, Score.of(spectrum, criterion));
      double efficiency = verdict.efficiency();
      Supplier<String> what = () -> problem + " " + design + " " + verdict;
      if (spectrum.isSingular()) {
        assertThat(efficiency).as(what).isZero();
        return;
      }
      // Efficiency e means that the design is as good as the optimum with e times the information.
      double scaled =
          criterion.value(Spectrum.of(Arrays.stream(best.eigenvalues()).map(x -> x * efficiency).toArray()));
      assertThat(criterion.value(spectrum)).as(what).isLessThanOrEqualTo(scaled + (verdict.isOptimal() ? 1e-12 : 0));
      if (verdict.isOptimal() && criterion.equals(Criterion.MS)) {
        assertThat(spectrum.traceOfSquare()).as(what).isCloseTo(best.traceOfSquare(), within(1e-9));
      } else if (!verdict.isOptimal() && criterion instanceof Criterion.Phi && problem.constraints().isNone()) {
        assertThat(efficiency).as(what).isLessThan(1 - 1e-9);
      }
    });
  }

  @ParameterizedTest
  @CsvSource({"ONE_TYPE, 11", "ONE_TYPE, 12", "TWO_TYPES, 7"})
  void boundsUnderExactCountsHold(Model.Circulant model, int n) {
    Map<List<Integer>, List<Design>> byCounts = classes(model, n).stream().collect(Collectors.groupingBy(
        design -> IntStream.rangeClosed(1, model.types()).mapToObj(design::count).toList()));
    byCounts.forEach((counts, designs) -> {
      for (int k = 1; k <= 4 && !counts.contains(0); k++) {
        Problem free = new Problem(n, k, model, Criterion.A);
        Map<Design, Spectrum> spectra = new HashMap<>();
        designs.forEach(design -> spectra.put(design, Reference.score(free, design).spectrum()));
        if (spectra.values().stream().anyMatch(spectrum -> !spectrum.isSingular())) {
          CRITERIA.forEach(criterion -> check(new Problem(n, free.k(), model, criterion,
              new Constraints(counts, Constraints.UNLIMITED, 0, Constraints.UNLIMITED)), spectra));
        }
      }
    });
  }

  @Test
  void exactCountsAllowTheirOwnProof() {
    Constraints sparse = new Constraints(List.of(3), Constraints.UNLIMITED, 0, Constraints.UNLIMITED);
    Problem problem = new Problem(13, 4, Model.HRF, Criterion.A, sparse);
    Design design = Design.parse("1101000000000");
    assertThat(verdict(problem, design).isOptimal()).isTrue();
    assertThat(Ideals.targets(problem)).containsExactly(Signature.ofBinary(design, 4));
    assertThat(verdict(Problem.hrf(13, 4), design).efficiency()).isLessThan(0.8);
    assertThat(verdict(problem, Design.parse("1101000001000")).status()).isEqualTo(Verdict.Status.UNKNOWN);
  }

  /** The bound must hold for all these matrices, whether or not a sequence has them, so larger N can be tried. */
  @Test
  void theSplitBoundHoldsForEveryToeplitzMatrixNearTheIdeal() {
    checkSplitBound(3, 6);
  }

  @Tag("slow")
  @Test
  void theSplitBoundHoldsForLargerMatrices() {
    checkSplitBound(7, 7);
  }

  private static void checkSplitBound(int smallest, int largest) {
    for (int k = smallest; k <= largest; k++) {
      for (int n = 11; n <= 59; n += 8) {
        List<Spectrum> spectra = new ArrayList<>();
        for (int code = 0; code < 1 << 2 * (k - 1); code++) {
          int[] correlations = new int[k];
          for (int lag = 0; lag < k; lag++) {
            correlations[lag] = lag == 0 ? n : 4 * (code >> 2 * (lag - 1) & 3) - 5;
          }
          spectra.add(ExactMatrix.of(new Signature(n, 1, correlations)).spectrum());
        }
        for (double p : new double[] {0, 1, 2, 5, 30, Double.POSITIVE_INFINITY}) {
          double least = spectra.stream().mapToDouble(spectrum -> spectrum.phi(p)).min().orElseThrow();
          assertThat(LowerBound.of(new Problem(n, k, Model.HRF, new Criterion.Phi(p))).phi())
              .as("N=%d K=%d p=%s", n, k, p).isBetween(least * 0.8, least * (1 + 1e-13));
        }
      }
    }
  }

  @Test
  void paleyIsNotOptimalBelowTheRootOfTheCubic() {
    assertThat(verdict(Problem.hrf(19, 9), Family.PALEY.design(19)).efficiency()).isBetween(0.99, 0.219892 / 0.22);
    assertThat(verdict(Problem.hrf(23, 9), Family.PALEY.design(23)).by()).contains("Theorem 2.2");
    assertThat(ThreeModFour.meetsTheorem(21, 9)).isFalse();
    assertThat(ThreeModFour.meetsTheorem(22, 9)).isTrue();
    assertThat(ThreeModFour.meetsTheorem(259, 256)).as("the cubic is positive between its lesser roots").isFalse();
    assertThat(Ideals.targets(Problem.hrf(19, 9))).isEmpty();
  }

  @Test
  void hadamardSequencesLoseTheirProofAsTheCriterionNearsE() {
    Problem problem = Problem.hrf(151, 9);
    Design design = Known.table1(151);
    assertThat(verdict(problem.withCriterion(new Criterion.Phi(2)), design).isOptimal()).isTrue();
    assertThat(verdict(problem.withCriterion(new Criterion.Phi(500)), design).isOptimal()).isFalse();
    assertThat(verdict(problem.withCriterion(Criterion.E), design).efficiency())
        .isCloseTo(152.0 * 142 / 151 / 148, within(1e-10));
    assertThat(Ideals.targets(problem.withCriterion(Criterion.E))).hasSize(3).noneMatch(Ideals::isIdeal);
  }

  @Test
  void theScannerModelThatEqualsHrfHasItsVerdicts() {
    Model same = new ScannerModel(1, 0, 0, true).withDetection(0, 1.5);
    assertThat(verdict(new Problem(132, 9, same, Criterion.A), Known.table1(132)))
        .isEqualTo(verdict(Problem.hrf(132, 9), Known.table1(132))).matches(Verdict::isOptimal);
    assertThat(verdict(new Problem(132, 9, new ScannerModel(1, 0.3, 0, true), Criterion.A), Known.table1(132))
        .isOptimal()).isFalse();
    assertThat(verdict(Problem.hrf(132, 10), Known.table1(132)).isOptimal()).isFalse();
  }

  @Test
  void aNearMissAtTheLargestSizeIsNotOptimal() {
    Signature ideal = Ideals.signatures(16_383, 256).get(0);
    int[] correlations = IntStream.range(0, 256).map(lag -> lag == 255 ? 3 : ideal.correlation(lag)).toArray();
    for (Criterion criterion : List.of(Criterion.A, Criterion.D, Criterion.MS, new Criterion.Phi(2))) {
      Problem problem = new Problem(16_383, 256, Model.HRF, criterion);
      assertThat(Ideals.proves(problem, ideal)).isTrue();
      assertThat(Ideals.proves(problem, new Signature(16_383, 1, correlations))).isFalse();
    }
  }
}
