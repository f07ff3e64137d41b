package io.lagzero.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.engine.Backend;
import io.lagzero.family.Family;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.testing.Known;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignerTest {
  private static Result design(Problem problem, int top, Duration time) {
    try (Backend cpu = Backend.cpu(2)) {
      return Designer.design(problem, top, 1, time, cpu, Monitor.SILENT);
    }
  }

  private static Result design(Problem problem) {
    return design(problem, 1, Duration.ofMinutes(10));
  }

  private static Result each(IntStream lengths, int k, Monitor monitor) {
    try (Backend cpu = Backend.cpu(2); StagedBackend venue = StagedBackend.of(cpu)) {
      return Designer.designEach(lengths.mapToObj(n -> Problem.hrf(n, k)).toList(),
          new LocalSettings(1, 1, Duration.ofMinutes(10)), venue, monitor);
    }
  }

  /** With no time to search, so that it holds on any machine. At some of these the first member is not the best. */
  @ParameterizedTest
  @CsvSource({"108,40,A", "74,50,A", "101,50,E", "116,50,D", "128,30,A", "129,30,E", "130,60,A", "145,40,MS"})
  void isNeverWorseThanAFamily(int n, int k, String criterion) {
    Problem problem = Problem.hrf(n, k).withCriterion(Criterion.parse(criterion));
    assertNoFamilyIsBetter(problem);
    assertNoFamilyIsBetter(new Problem(n, k / 4, Model.CONTRAST, problem.criterion()));
  }

  @Test
  void isNeverWorseThanAFamilyInTheScannerModelOrUnderConstraints() {
    assertNoFamilyIsBetter(new Problem(60, 12, new ScannerModel(1, 0.3, 2, false), Criterion.A));
    assertNoFamilyIsBetter(new Problem(80, 6, new ScannerModel(2, 0.3, 1, true), Criterion.A));
    assertNoFamilyIsBetter(new Problem(64, 12, Model.HRF, Criterion.A, Constraints.NONE.withEndRests(4)));
  }

  @Test
  void isNeverWorseThanABlockDesignForDetection() {
    assertNoFamilyIsBetter(new Problem(60, 8, new ScannerModel(1, 0.3, 2, true).withDetection(1, 2), Criterion.A));
  }

  private static void assertNoFamilyIsBetter(Problem problem) {
    List<String> families = Stream.concat(Arrays.stream(Family.values()).map(Family::label), Stream.of("block"))
        .toList();
    double designed = design(problem, 1, Duration.ZERO).best().score().value();
    try (Backend cpu = Backend.cpu(2)) {
      FamilyComparison.Settings settings = new FamilyComparison.Settings(families, 1, Duration.ZERO, 1);
      assertThat(FamilyComparison.run(List.of(problem), settings, cpu, Monitor.SILENT).designs()).as("%s", problem)
          .isNotEmpty().allMatch(row -> designed <= row.score().value() * (1 + 1e-12));
    }
  }

  @Test
  void constructsWhereItCan() {
    for (Model model : List.of(Model.HRF, Model.CONTRAST)) {
      Result result = design(new Problem(151, 9, model, Criterion.A));
      assertThat(result.best().origin()).isEqualTo("construction (paley)");
      assertThat(result.best().verdict().isOptimal()).isTrue();
      assertThat(result.stats().candidates()).isLessThan(10);
    }
  }

  @Test
  void searchesWhenTheConstructionIsNotOptimal() {
    assertThat(design(Problem.hrf(132, 9)).best().origin()).isEqualTo("construction (paley+1)");
    for (Problem problem : List.of(Problem.hrf(132, 20), Problem.hrf(151, 9).withCriterion(Criterion.E))) {
      ScoredDesign best = design(problem).best();
      assertThat(best.origin()).startsWith("local search");
      assertThat(best.verdict().isOptimal()).isTrue();
    }
  }

  @Test
  void finishesWithAnExhaustiveSearchBelowTheThresholdOfTheTheorem() {
    Result result = design(Problem.hrf(19, 9));
    assertThat(result.best().score().phiA()).isCloseTo(0.219892, within(1e-6));
    assertThat(result.best().verdict().isOptimal()).isTrue();
    assertThat(result.stats().covered()).isEqualTo(BigInteger.ONE.shiftLeft(19));
  }

  @Test
  void provesASampleOfTheKnownOptima() {
    for (Model model : List.of(Model.HRF, Model.CONTRAST)) {
      List<Known.Optimum> known = Known.optima(model);
      for (int row = 0; row < known.size(); row += 47) {
        ScoredDesign best = design(known.get(row).problem()).best();
        assertThat(best.score().value()).as("%s", best).isCloseTo(known.get(row).phi(), withinPercentage(1e-7));
        assertThat(best.verdict().isOptimal()).as("%s", best).isTrue();
      }
    }
  }

  @Test
  void tooLittleTimeForAnExhaustiveSearchGivesABoundAndAdvice() {
    Result result = design(Problem.hrf(40, 24), 1, Duration.ofMillis(1));
    assertThat(result.best().verdict().isOptimal()).isFalse();
    assertThat(result.best().verdict().efficiency()).isBetween(0.0, 1.0);
    assertThat(result.notes()).singleElement().asString().contains("exhaustive search", "`time`");
  }

  @Test
  void provesEveryLengthFrom24To600AtK9() {
    assertThat(each(IntStream.rangeClosed(24, 600), 9, Monitor.SILENT).designs()).hasSize(577)
        .allMatch(each -> each.verdict().isOptimal());
  }

  @ParameterizedTest
  @CsvSource({"64,17", "300,32", "300,33"})
  @Tag("slow")
  void provesEveryLengthUpTo600(int from, int k) {
    assertThat(each(IntStream.rangeClosed(from, 600), k, Monitor.SILENT).designs()).hasSize(601 - from)
        .allMatch(each -> each.verdict().isOptimal());
  }

  @Test
  void anInterruptedRangeKeepsTheSizesThatAreDone() {
    Result result = each(IntStream.rangeClosed(100, 109), 9, new Monitor() {
      private volatile boolean enough;

      @Override
      public void progress(double fraction, long candidates, double best) {
        enough = fraction >= 0.3;
      }

      @Override
      public boolean stopRequested() {
        return enough;
      }
    });
    assertThat(result.designs()).extracting(each -> each.problem().n()).containsExactly(100, 101, 102);
    assertThat(result.stats().complete()).isFalse();
    assertThat(result.notes()).containsExactly("The search was interrupted after 3 of 10 sizes.");
  }
}
