package io.lagzero.search.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.screen.SignatureSpectrum;
import io.lagzero.search.Likeness;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.signature.SignatureMethod;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Known;
import io.lagzero.theory.Ideals;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches here end by a proof or after a fixed amount of work, so no clock decides a result. */
class LocalSearchTest {
  private static final Duration LONG = Duration.ofMinutes(10);

  private static Result search(Problem problem, LocalSettings settings, Backend backend) {
    try (StagedBackend backends = StagedBackend.of(backend)) {
      return LocalSearch.run(problem, settings, backends, Monitor.SILENT);
    }
  }

  private static Result search(Problem problem, int top, long seed, int threads) {
    try (Backend cpu = Backend.cpu(threads)) {
      return LocalSearch.run(problem, top, seed, LONG, cpu, Monitor.SILENT);
    }
  }

  /** Works in small portions until the best design passes the test, but for at most so many nominal seconds. */
  private static ScoredDesign reach(Problem problem, Backend backend, double seconds, Predicate<ScoredDesign> good) {
    try (StagedBackend backends = StagedBackend.of(backend);
        CirculantSearch run = new CirculantSearch(problem, new LocalSettings(1, 1, LONG), backends, Monitor.SILENT)) {
      for (double portion = 0.0005; portion < seconds / 2 && !good.test(run.result().best()); portion *= 1.3) {
        run.work(portion);
      }
      return run.result().best();
    }
  }

  private static List<Design> designs(Result result) {
    return result.designs().stream().map(ScoredDesign::design).toList();
  }

  /** Under E many neighbours of a good design are good too, and would fill the list. */
  @Test
  void designsAreUnlikeEachOtherWithoutAProofToo() {
    try (Backend cpu = Backend.cpu(1); StagedBackend backends = StagedBackend.of(cpu);
        CirculantSearch run = new CirculantSearch(Problem.hrf(100, 40).withCriterion(Criterion.E),
            new LocalSettings(6, 1, LONG), backends, Monitor.SILENT)) {
      run.workOnCriterion(0.1);
      List<Design> designs = designs(run.result());
      assertThat(designs).hasSize(6);
      for (int i = 0; i < designs.size(); i++) {
        Design design = designs.get(i);
        assertThat(designs.subList(0, i)).noneMatch(other -> Likeness.alike(design, other));
      }
    }
  }

  private static void assertFindsKnownOptima(int stride) {
    try (Backend cpu = Backend.cpu(1)) {
      List<Known.Optimum> known = Stream.of(Model.HRF, Model.CONTRAST).flatMap(model -> Known.optima(model).stream())
          .toList();
      for (int row = 0; row < known.size(); row += stride) {
        Known.Optimum optimum = known.get(row);
        ScoredDesign best = reach(optimum.problem(), cpu, 2, each -> each.score().value() < optimum.phi() * (1 + 1e-9));
        assertThat(best.score().value()).as("%s", optimum).isCloseTo(optimum.phi(), withinPercentage(1e-7));
      }
    }
  }

  @Test
  void findsASampleOfTheKnownOptima() {
    assertFindsKnownOptima(23);
  }

  @Test
  @Tag("slow")
  void findsEveryKnownOptimum() {
    assertFindsKnownOptima(1);
  }

  /** At N=14, K=9 no ideal design exists, and the least energy belongs to a design that is poor by A. */
  @ParameterizedTest
  @ValueSource(strings = {"A", "D", "E", "MS", "phi:0.5", "phi:2", "phi:20"})
  void theCriterionPicksTheDesignWhenTheIdealIsOutOfReach(String criterion) {
    Problem problem = Problem.hrf(14, 9).withCriterion(Criterion.parse(criterion));
    Rank optimum = IntStream.range(0, 1 << 13).mapToObj(bits -> Design.of(14, i -> bits >> i & 1))
        .map(design -> Signature.ofBinary(design, 9)).distinct()
        .map(signature -> problem.criterion().rank(SignatureSpectrum.of(signature)))
        .min(Comparator.naturalOrder()).orElseThrow();
    try (Backend cpu = Backend.cpu(2)) {
      ScoredDesign best = reach(problem, cpu, 2, each -> each.score().rank().compareTo(optimum) <= 0);
      assertThat(best.score().rank()).isEqualTo(optimum);
      assertThat(best.verdict().isOptimal()).isFalse();
    }
  }

  @Test
  void theIdealIsSoughtEvenWhereItProvesNothing() {
    Problem problem = Problem.hrf(303, 25).withCriterion(Criterion.parse("phi:50"));
    assertThat(Ideals.targets(problem)).isEmpty();
    Signature target = Ideals.targets(problem.withCriterion(Criterion.E)).get(0);
    double ideal = problem.criterion().rank(SignatureSpectrum.of(target)).value() * (1 + 1e-9);
    try (Backend cpu = Backend.cpu(2)) {
      ScoredDesign best = reach(problem, cpu, 0.2, each -> each.score().value() <= ideal);
      assertThat(best.score().value()).isLessThanOrEqualTo(ideal);
      assertThat(best.verdict().isOptimal()).isFalse();
    }
  }

  @Test
  void eachCriterionGetsItsOwnDesignAtALargeSize() {
    Problem byA = Problem.hrf(90, 40);
    try (Backend cpu = Backend.cpu(2)) {
      Score a = reach(byA, cpu, 0.4, each -> false).score();
      Score e = reach(byA.withCriterion(Criterion.E), cpu, 0.4, each -> false).score();
      assertThat(a.phiA()).isLessThan(e.phiA());
      assertThat(e.phiE()).isLessThan(a.phiE());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "D", "E", "MS", "phi:0.5"})
  void endsInAProofAtEveryResidueInBothModels(String criterion) {
    for (Model model : List.of(Model.HRF, Model.CONTRAST)) {
      for (int n = 200; n < 204; n++) {
        Problem problem = new Problem(n, 12, model, Criterion.parse(criterion));
        ScoredDesign best = search(problem, 1, 1, 2).best();
        assertThat(best.verdict().isOptimal()).as("%s", problem).isTrue();
        problem.check(best.design());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 301, 302, 303, 597, 598, 599, 600, 16_384})
  void provesDesignsAtK33(int n) {
    assertThat(Ideals.isIdeal(Signature.ofBinary(search(Problem.hrf(n, 33), 1, 1, 2).best().design(), 33))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {900, 901, 902, 903})
  void provesDesignsAtK65(int n) {
    assertThat(Ideals.isIdeal(Signature.ofBinary(search(Problem.hrf(n, 65), 1, 1, 2).best().design(), 65))).isTrue();
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"1000,81", "1001,81", "1002,81", "1003,81", "2001,97"})
  void provesDesignsForLongResponses(int n, int k) {
    assertThat(Ideals.isIdeal(Signature.ofBinary(search(Problem.hrf(n, k), 1, 1, 2).best().design(), k))).isTrue();
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void everyMethodGivesTheDesignsOfTheReference(String name) {
    try (Backend backend = Backends.open(name); Backend reference = Backend.open("reference")) {
      for (SignatureMethod method : SignatureMethod.values()) {
        Problem problem = Problem.hrf(330 + method.ordinal(), method.stride() > 1 ? 19 : 11);
        LocalSettings settings = new LocalSettings(2, 7, LONG, LocalSettings.usualMemory(), method);
        Result result = search(problem, settings, backend);
        assertThat(result.designs()).hasSize(2).allMatch(each -> each.verdict().isOptimal())
            .allMatch(each -> each.origin().equals("local search (" + method.label() + ")"));
        assertThat(designs(result)).isEqualTo(designs(search(problem, settings, reference)));
        assertThat(result.stats().backend()).isEqualTo(name);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void aDeviceFindsTheSameDesignWhenTheIdealIsOutOfReach(String name) {
    Problem problem = Problem.hrf(80, 40);
    try (Backend backend = Backends.open(name); Backend cpu = Backend.cpu(1)) {
      assertThat(reach(problem, backend, 0.01, each -> false).design())
          .isEqualTo(reach(problem, cpu, 0.01, each -> false).design());
    }
  }

  @Test
  void theSeedDecidesTheDesignsAndTheThreadsDoNot() {
    Problem problem = Problem.hrf(301, 28);
    List<Design> designs = designs(search(problem, 5, 1, 1));
    assertThat(designs.stream().map(problem.model().symmetry()::canonical).distinct()).hasSize(5);
    assertThat(designs(search(problem, 5, 1, 3))).isEqualTo(designs);
    assertThat(designs(search(problem, 5, 2, 1))).doesNotContainAnyElementsOf(designs);
  }

  @Test
  void theDesignsOfOneSearchShareNoSubproblem() {
    List<Design> designs = designs(search(Problem.hrf(450, 33), 6, 1, 2));
    assertThat(designs.stream().map(design -> design.toString().substring(0, 17)).distinct()).hasSize(6);
  }

  @Test
  void aMeetingSucceedsInOneMegabyte() {
    try (Backend cpu = Backend.cpu(2)) {
      Result result =
          search(Problem.hrf(400, 41), new LocalSettings(1, 1, LONG, 1 << 20, SignatureMethod.SKEW_MEETING), cpu);
      assertThat(result.best().verdict().isOptimal()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1", "3,2", "65,64", "300,100"})
  void noTimeAtAllStillGivesADesign(int n, int k) {
    try (Backend cpu = Backend.cpu(2)) {
      Result result = LocalSearch.run(Problem.hrf(n, k), 1, 1, Duration.ZERO, cpu, Monitor.SILENT);
      assertThat(result.best().design().length()).isEqualTo(n);
      assertThat(result.stats().complete()).isTrue();
    }
  }

  @Test
  void aStoppedSearchSaysSoAndKeepsItsBest() {
    Monitor untilOneIsFound = new Monitor() {
      private volatile boolean found;

      @Override
      public void progress(double fraction, long candidates, double best) {
        found = Double.isFinite(best);
      }

      @Override
      public boolean stopRequested() {
        return found;
      }
    };
    try (Backend cpu = Backend.cpu(2)) {
      Result result = LocalSearch.run(Problem.hrf(100, 40), 1, 1, LONG, cpu, untilOneIsFound);
      assertThat(result.stats().complete()).isFalse();
      assertThat(result.notes()).containsExactly("The search was interrupted.");
      assertThat(result.best().verdict().efficiency()).isBetween(0.9, 1.0);
    }
  }

  @Test
  void aSecondBackEndIsOpenedOnlyForALongSearch() {
    AtomicInteger opened = new AtomicInteger();
    try (Backend cpu = Backend.cpu(2);
        StagedBackend backends = StagedBackend.staged(cpu, () -> Backend.cpu(opened.incrementAndGet()))) {
      LocalSearch.run(Problem.hrf(301, 33), new LocalSettings(1, 1, LONG), backends, Monitor.SILENT);
      assertThat(opened).hasValue(0);
      assertThat(backends.forLongWork()).isNotSameAs(cpu).isSameAs(backends.forLongWork());
    }
  }

  @Test
  void quickGivesAsManyDesignsAsAreAskedFor() {
    try (Backend cpu = Backend.cpu(2)) {
      List<Design> designs = LocalSearch.quick(Problem.hrf(38, 18), 3, 0.005, cpu, Monitor.SILENT);
      assertThat(designs).hasSize(3).isEqualTo(LocalSearch.quick(Problem.hrf(38, 18), 3, 0.005, cpu, Monitor.SILENT));
    }
  }
}
