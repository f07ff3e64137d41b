package io.lagzero;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.family.Family;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.search.Monitor;
import io.lagzero.testing.Backends;
import io.lagzero.theory.Ideals;
import io.lagzero.theory.Proof;
import io.lagzero.theory.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** This file adds two criteria that are not of type 1. Nothing else knows of them, and every search must be right. */
class OwnCriterionTest {
  /** The condition number plus the greatest eigenvalue. It is not monotone: less information can be better. */
  private record Conditioning() implements Criterion {
    @Override
    public String label() {
      return "conditioning";
    }

    @Override
    public double value(Spectrum spectrum) {
      double[] values = spectrum.eigenvalues();
      double greatest = values[values.length - 1];
      return spectrum.isSingular() ? Double.POSITIVE_INFINITY : greatest / values[0] + greatest;
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(value(spectrum), 0);
    }
  }

  /** It is monotone, but negative, and prefers an uneven spectrum, so Lemma 2.4 would discard its best designs. */
  private record BestDirection() implements Criterion {
    @Override
    public String label() {
      return "best direction";
    }

    @Override
    public double value(Spectrum spectrum) {
      return spectrum.isSingular() ? Double.POSITIVE_INFINITY : -spectrum.eigenvalues()[spectrum.order() - 1];
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(value(spectrum), 0);
    }

    @Override
    public Allowance allows() {
      return Allowance.MONOTONE;
    }
  }

  private static final int TOP = 4;
  private static final SearchOptions OPTIONS = SearchOptions.DEFAULT.withTop(TOP);
  /** Odd and even N have exhaustive searches of their own. */
  private static final List<Problem> PROBLEMS = Stream.of(new Conditioning(), new BestDirection())
      .flatMap(criterion -> Stream.of(
          new Problem(9, 4, Model.HRF, criterion),
          new Problem(10, 4, Model.HRF, criterion),
          new Problem(7, 2, Model.CONTRAST, criterion),
          new Problem(6, 2, Model.CONTRAST, criterion),
          new Problem(9, 3, new ScannerModel(1, 0.3, 1, false), criterion),
          new Problem(6, 2, new ScannerModel(2, 0.3, 0, true), criterion)))
      .toList();
  private static final Map<Problem, double[]> BRUTE_FORCE = new ConcurrentHashMap<>();

  static List<Problem> problems() {
    return PROBLEMS;
  }

  @ParameterizedTest
  @MethodSource("problems")
  void listsAreThoseOfBruteForce(Problem problem) {
    assertLists(problem, "cpu");
  }

  /** One problem of each model. */
  @ParameterizedTest
  @ValueSource(ints = {0, 8, 5})
  void localSearchAndDesignReachTheOptimum(int index) {
    assertOptimum(PROBLEMS.get(index), "cpu");
  }

  /** Each problem has kernels of its own to compile. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"reference", "cpu", "opencl", "cuda"})
  void everySearchAgreesOnEveryBackEnd(String backend) {
    Backends.require(backend);
    for (Problem problem : PROBLEMS) {
      assertLists(problem, backend);
      assertOptimum(problem, backend);
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theoryProvesNothing(Problem problem) {
    assertThat(Ideals.targets(problem)).isEmpty();
    sequences(problem).stream().limit(100).map(design -> Lagzero.score(problem, design))
        .filter(scored -> !scored.score().spectrum().isSingular()).forEach(OwnCriterionTest::assertUnproven);
  }

  @Test
  void evenTheIdealDesignIsUnproven() {
    Design ideal = Design.parse("0" + Family.PALEY.design(11).rotate(3));
    assertThat(Lagzero.score(Problem.hrf(12, 4), ideal).verdict().proof()).isEqualTo(Proof.SECTION_2_3);
    assertUnproven(Lagzero.score(Problem.hrf(12, 4).withCriterion(new Conditioning()), ideal));
    assertUnproven(Lagzero.score(Problem.hrf(12, 4).withCriterion(new BestDirection()), ideal));
  }

  private static void assertLists(Problem problem, String backend) {
    try (Lagzero lagzero = Lagzero.open(backend)) {
      List<Design> all = sequences(problem);
      assertBest(problem, lagzero.best(problem, all, TOP), TOP);
      // At this seed, so many candidates hold all the best classes.
      assertBest(problem, lagzero.searchRandom(problem, 6L * all.size(), OPTIONS), TOP);
      if (problem.model().hasSignature()) {
        Result exhaustive = lagzero.searchExhaustive(problem, OPTIONS);
        assertBest(problem, exhaustive, TOP);
        assertThat(exhaustive.stats().covered()).isEqualTo(all.size());
        assertThat(exhaustive.stats().optimalCount()).isNull();
        assertThat(exhaustive.notes()).anyMatch(note -> note.contains("exact order"));
      }
    }
  }

  private static void assertOptimum(Problem problem, String backend) {
    try (Lagzero lagzero = Lagzero.open(backend)) {
      assertBest(problem, lagzero.searchLocal(problem, untilOptimal(problem)), 1);
      assertBest(problem, lagzero.design(problem, untilOptimal(problem)), 1);
    }
  }

  /** With no proof to end it, a search would use all its time. */
  private static SearchOptions untilOptimal(Problem problem) {
    double optimum = bruteForce(problem)[0];
    AtomicBoolean reached = new AtomicBoolean();
    return SearchOptions.DEFAULT.withTime(Duration.ofSeconds(30)).withMonitor(new Monitor() {
      @Override
      public void progress(double fraction, long candidates, double best) {
        reached.compareAndSet(false, best < optimum + 1e-6);
      }

      @Override
      public boolean stopRequested() {
        return reached.get();
      }
    });
  }

  private static void assertBest(Problem problem, Result result, int top) {
    assertThat(result.designs()).as("%s", problem).hasSize(top).allSatisfy(OwnCriterionTest::assertUnproven);
    for (int place = 0; place < top; place++) {
      assertThat(result.designs().get(place).score().value()).as("place %d of %s", place, problem)
          .isCloseTo(bruteForce(problem)[place], within(1e-9));
    }
  }

  private static void assertUnproven(ScoredDesign scored) {
    assertThat(scored.verdict().status()).as("%s", scored).isEqualTo(Verdict.Status.UNKNOWN);
    assertThat(scored.verdict().proof()).isEqualTo(Proof.NONE);
  }

  /** The value of every class of sequences, best first. */
  private static double[] bruteForce(Problem problem) {
    return BRUTE_FORCE.computeIfAbsent(problem, each -> sequences(each).stream().map(each.model().symmetry()::canonical)
        .distinct().mapToDouble(design -> Reference.score(each, design).value()).sorted().toArray());
  }

  private static List<Design> sequences(Problem problem) {
    int base = problem.model().types() + 1;
    return IntStream.range(0, (int) Math.pow(base, problem.n()))
        .mapToObj(code -> Design.of(problem.n(), i -> code / (int) Math.pow(base, i) % base)).toList();
  }
}
