package io.lagzero.screen.circulant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Task;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.ContraryCriterion;
import io.lagzero.screen.Screens;
import io.lagzero.search.Monitor;
import io.lagzero.search.random.RandomSearch;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.testing.Backends;
import io.lagzero.theory.exact.ExactOrder;
import io.lagzero.theory.exact.RankedMatrix;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The screens keep exactly what scoring every candidate by eigenvalues keeps. */
class LosslessTest {
  private static final List<Criterion> CRITERIA = List.of(Criterion.A, Criterion.D, Criterion.E, Criterion.MS,
      new Criterion.Phi(0.5), new Criterion.Phi(3), new Criterion.Phi(20),
      new Criterion.Type1("log", x -> -StrictMath.log(x)));
  /** The reference's answers, which every back end is held to. */
  private static final Map<List<Object>, List<BestDesigns.Entry>> EXPECTED = new HashMap<>();

  @Property(tries = 90, seed = "4")
  void theCpuLosesNothing(@ForAll @IntRange(min = 2, max = 70) int n, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = new Problem(n, random.nextInt(1, Math.min(n, 14)),
        random.nextInt(3) == 0 ? Model.CONTRAST : Model.HRF, CRITERIA.get(random.nextInt(CRITERIA.size())));
    try (Backend backend = Backend.cpu(random.nextInt(1, 4))) {
      assertLossless(problem, random.nextInt(1, 2500), random.nextInt(1, 9), seed, backend);
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void noBackEndLosesAnything(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Criterion criterion : CRITERIA.subList(0, 4)) {
        assertLossless(new Problem(14, 9, Model.HRF, criterion), 5000, 5, 1, backend);
        assertLossless(new Problem(65, 6, Model.CONTRAST, criterion), 3000, 5, 2, backend);
      }
      assertLossless(Problem.hrf(255, 16), 4000, 10, 3, backend);
      assertLossless(Problem.hrf(127, 65), 700, 2, 4, backend);
      assertLossless(Problem.hrf(4099, 3), 2000, 4, 5, backend);
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void noBoundIsUsedThatTheCriterionDoesNotAllow(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Criterion criterion : ContraryCriterion.values()) {
        assertLossless(new Problem(14, 9, Model.HRF, criterion), 1500, 5, 1, backend);
        assertLossless(new Problem(65, 6, Model.CONTRAST, criterion), 600, 5, 2, backend);
      }
    }
  }

  /** The dense stage adds a ridge, which under this criterion would put a design behind its own rank. */
  @Test
  void theDenseStageKeepsATieUnderACriterionThatIsNotMonotone() {
    Problem problem = new Problem(65, 6, Model.CONTRAST, ContraryCriterion.LEAST_TRACE);
    Design design = Screens.uniform(problem, 2).apply(0);
    Rank own = Reference.score(problem, design).rank();
    assertThat(own).isNotEqualTo(Rank.WORST);
    assertThat(ContrastBatch.mayReach(problem, List.of(design), own)).containsExactly(true);
  }

  /** With one height, a tenth of all candidates tie for first place, more than a list has room for at first. */
  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void aFullSurvivorBufferDropsNothing(String name) {
    Problem problem = Problem.hrf(64, 1);
    int count = 40 * DeviceScreen.LEAST_ROOM;
    int top = 3 * DeviceScreen.LEAST_ROOM;
    LongFunction<Design> candidates = Screens.uniform(problem, 6);
    List<Long> expected =
        LongStream.range(0, count).filter(i -> candidates.apply(i).count(1) == 32).limit(top).boxed().toList();
    try (Backend backend = Backends.open(name)) {
      BestDesigns best = new BestDesigns(problem, top);
      assertThat(run(backend, Screens.uniformTask(problem, 6, count, 0, best, () -> {}), count, best).stream()
          .map(BestDesigns.Entry::ordinal).toList()).hasSize(top).isEqualTo(expected);
    }
  }

  @Test
  void theBestByTracesIsNotTheBestByEigenvalues() {
    try (Backend backend = Backend.cpu(2)) {
      List<Result> results = Stream.of(Criterion.MS, Criterion.A).map(criterion -> SweepRun.run(
          new RandomSearch(SweepSpec.random(Problem.hrf(14, 9).withCriterion(criterion), 100_000, 0, 20)), backend,
          Monitor.SILENT)).toList();
      Rank byTraces = results.get(0).best().score().rank();
      assertThat(results.get(0).designs().stream().map(ScoredDesign::score).filter(s -> s.rank().equals(byTraces))
          .mapToDouble(Score::phiA).min().orElseThrow()).isCloseTo(0.3788, within(1e-4));
      assertThat(results.get(1).best().score().phiA()).isCloseTo(0.3436, within(1e-4));
    }
  }

  @Test
  void aRankThatTheReferenceDeniesStopsTheRun() {
    BestDesigns best = new BestDesigns(Problem.hrf(7, 3), 1);
    best.offer(Design.parse("0010111"), Rank.of(0.1, 0), 0);
    assertThatThrownBy(() -> best.confirm(entry -> "")).isInstanceOf(DisagreementException.class);
  }

  @Test
  void ternaryCandidatesAreUniform() {
    LongFunction<Design> candidates = Screens.uniform(new Problem(100, 2, Model.CONTRAST, Criterion.A), 7);
    for (int symbol = 0; symbol < 3; symbol++) {
      int wanted = symbol;
      assertThat(LongStream.range(0, 3000).map(i -> candidates.apply(i).count(wanted)).sum())
          .isCloseTo(100_000, within(1000L));
    }
  }

  /** Checks both the candidates that a back end makes and the same ones uploaded from the host. */
  static void assertLossless(Problem problem, int count, int top, long seed, Backend backend) {
    LongFunction<Design> candidates = Screens.uniform(problem, seed);
    List<BestDesigns.Entry> expected =
        EXPECTED.computeIfAbsent(List.of(problem, count, top, seed), key -> scoreAll(problem, candidates, count, top));

    assertThat(search(problem, count, top, seed, backend)).as("%s", problem).isEqualTo(expected);
    BestDesigns uploaded = new BestDesigns(problem, top);
    assertThat(run(backend, Screens.task(problem, candidates, uploaded), count, uploaded)).as("%s", problem)
        .isEqualTo(expected);
  }

  static List<BestDesigns.Entry> search(Problem problem, int count, int top, long seed, Backend backend) {
    BestDesigns best = new BestDesigns(problem, top);
    return run(backend, Screens.uniformTask(problem, seed, count, 0, best, () -> {}), count, best);
  }

  private static List<BestDesigns.Entry> scoreAll(Problem problem, LongFunction<Design> all, int count, int top) {
    Set<Design> classes = new HashSet<>();
    return LongStream.range(0, count).mapToObj(i -> {
      Design design = all.apply(i);
      return new BestDesigns.Entry(design, Reference.score(problem, design).rank(), i,
          problem.model().symmetry().canonical(design));
    }).map(entry -> Map.entry(entry, RankedMatrix.of(problem, entry.design(), entry.rank())))
        .sorted(Map.Entry.comparingByValue(new ExactOrder(problem))).map(Map.Entry::getKey)
        .filter(entry -> classes.add(entry.canonical())).limit(top).toList();
  }

  private static List<BestDesigns.Entry> run(Backend backend, Task<Counts> task, int count, BestDesigns best) {
    try (WorkerPool<Counts> crew = backend.prepare(task)) {
      crew.run(Ranges.of(0, count), (from, to, counts) -> {}, () -> false);
    }
    return best.entries();
  }
}
