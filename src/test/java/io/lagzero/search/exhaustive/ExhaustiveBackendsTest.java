package io.lagzero.search.exhaustive;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.Monitor;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Known;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every size compiles a kernel, so the devices get a sample of what the CPU gets. */
class ExhaustiveBackendsTest {
  private static final List<Problem> SIZES =
      List.of(Problem.hrf(12, 8), new Problem(7, 3, Model.CONTRAST, Criterion.A));

  static List<String> others() {
    return Stream.concat(Stream.of("reference"), Backends.devices().stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("others")
  void equalsBruteForce(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Problem size : SIZES) {
        BruteForce brute = new BruteForce(size.n(), size.k(), size.model());
        for (Criterion criterion : BruteForce.CRITERIA) {
          Problem problem = size.withCriterion(criterion);
          Result result = ExhaustiveSearchTest.search(SweepSpec.exhaustive(problem, 5), backend);
          brute.check(problem, 5, result);
          assertThat(result.stats().backend()).isEqualTo(name);
          assertThat(result.stats().covered()).isEqualTo(ExhaustiveSearchTest.all(problem));
        }
      }
    }
  }

  /** Every bound would drop the best designs of a criterion that prefers a poor matrix. */
  private record Contrary(String label, ToDoubleFunction<Spectrum> function) implements Criterion {
    @Override
    public double value(Spectrum spectrum) {
      return spectrum.isSingular() ? Double.POSITIVE_INFINITY : function.applyAsDouble(spectrum);
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(value(spectrum), 0);
    }
  }

  static List<String> all() {
    return Stream.concat(Stream.of("cpu"), others().stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("all")
  void aCriterionThatAllowsNothingGetsTheListOfBruteForceAndNoProof(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Problem size : SIZES) {
        Set<Design> classes = new BruteForce(size.n(), size.k(), size.model()).classes();
        for (Criterion criterion : List.of(new Contrary("trace", Spectrum::trace),
            new Contrary("-A", spectrum -> -spectrum.phi(1)))) {
          Problem problem = size.withCriterion(criterion);
          Result result = ExhaustiveSearchTest.search(SweepSpec.exhaustive(problem, 5), backend);
          assertThat(result.designs()).extracting(ScoredDesign::design).isEqualTo(classes.stream()
              .sorted(Comparator.comparing(design -> Reference.score(problem, design).rank())).limit(5).toList());
          assertThat(result.designs()).noneMatch(each -> each.verdict().isOptimal());
          assertThat(result.stats().covered()).isEqualTo(ExhaustiveSearchTest.all(problem));
          assertThat(result.stats().optimalCount()).isNull();
          assertThat(result.notes()).singleElement().asString().contains("no exact order");
        }
      }
    }
  }

  /** Too long for brute force, and long enough for the join to split blocks and for queues to fill. */
  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void theLeastEigenvalueOnADeviceLosesNothing(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Problem size : List.of(Problem.hrf(25, 18), Problem.hrf(24, 11))) {
        SweepSpec spec = SweepSpec.exhaustive(size.withCriterion(Criterion.E), 40);
        ExhaustiveSearchTest.assertSameAnswer(
            ExhaustiveSearchTest.search(spec, backend), ExhaustiveSearchTest.search(spec));
      }
    }
  }

  /** At K=2 the ideal designs overflow the kernel's buffer: all 4·C(13, 6)² with 14 ones in 7 runs. */
  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void aFullBufferLosesNothing(String name) {
    try (Backend backend = Backends.open(name)) {
      Result result = ExhaustiveSearchTest.search(SweepSpec.ideal(Problem.hrf(28, 2), 3), backend);
      assertThat(result.stats().optimalCount()).isEqualTo(4 * 1716 * 1716);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void reproducesASampleOfTheKnownOptima(String name) {
    try (Backend backend = Backends.open(name)) {
      Stream.of(Model.HRF, Model.CONTRAST).flatMap(model -> Known.optima(model).stream())
          .filter(known -> (known.problem().n() + 3 * known.problem().k()) % 17 == 0)
          .forEach(known -> ExhaustiveSearchTest.assertReproduces(known,
              ExhaustiveSearchTest.search(SweepSpec.exhaustive(known.problem(), 1), backend)));
    }
  }

  /** At N=64 and at ternary N=32 a sequence fills its word. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"ONE_TYPE,64,24,5000", "ONE_TYPE,37,16,50", "TWO_TYPES,32,9,20000"})
  void theDevicesEqualTheCpuOnLongSequences(Model.Circulant model, int n, int k, int units) {
    Sweep sweep = ExhaustiveSearch.sweep(SweepSpec.exhaustive(new Problem(n, k, model, Criterion.D), 3));
    SweepRun seeded = new SweepRun(sweep, Shard.WHOLE);
    seeded.work(Ranges.EMPTY, Backend.cpu(2), Monitor.SILENT);
    assertThat(Backends.fast().stream().map(name -> {
      SweepRun run = new SweepRun(sweep, Shard.WHOLE);
      run.absorbLeaders(seeded.state());
      try (Backend backend = Backends.open(name)) {
        run.work(Ranges.of(0, Math.min(units, sweep.units())), backend, Monitor.SILENT);
      }
      return List.of(run.state().leaders(), run.state().counts().covered());
    }).distinct()).hasSize(1);
  }
}
