package io.lagzero.screen.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.Backend;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Known;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every value is the reference's to a relative 10⁻⁹, also for designs that are singular or nearly so. */
class BatchValuesTest {
  private static final List<Criterion> IN_KERNEL =
      List.of(Criterion.A, Criterion.D, Criterion.E, new Criterion.Phi(2), new Criterion.Phi(0.5), Criterion.MS);
  private static final List<Criterion> ALL = Stream.concat(IN_KERNEL.stream(), Stream.of(new Criterion.Phi(40),
      new Criterion.Phi(1e-9), new Criterion.Phi(1e-300), new Criterion.Phi(1e12), new Criterion.Phi(1e300),
      new Criterion.Type1("inverse root", x -> 1 / Math.sqrt(x)))).toList();
  private static final List<Model> DENSE = List.of(Model.CONTRAST, new ScannerModel(1, 0.9, 3, true),
      new ScannerModel(2, 0.3, 2, false).withDetection(0.4, 2), new ScannerModel(2, 0, 0, true).withDetection(1, 2),
      new ScannerModel(3, -0.2, 0, true).withHighPass(40, 2).withContrasts(List.of(Contrast.parse("1,-1,0"))));

  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void theKernelEqualsTheReference(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Problem problem : ValueKernelCase.SMALL) {
        assertEqualsReference(problem, backend, new SplittableRandom(1), 101);
        assertNeedsNoReference(problem, backend);
      }
      assertEqualsReference(Problem.hrf(23, 18), backend, new SplittableRandom(1), 301);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void theKernelsEqualTheReferenceUnderEveryModel(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Problem problem : everyProblem(101, 7)) {
        assertEqualsReference(problem, backend, new SplittableRandom(5), 60);
        assertNeedsNoReference(problem, backend);
      }
      for (Criterion criterion : List.of(Criterion.A, Criterion.E)) {
        Problem large = new Problem(300, 32, Model.CONTRAST, criterion);
        assertThat(new ValueProgram(large).hasKernel()).isTrue();
        assertEqualsReference(large, backend, new SplittableRandom(5), 20);
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void everyBackEndEqualsTheReferenceAtTheEdges(String name) {
    try (Backend backend = Backends.open(name)) {
      for (int[] size : new int[][] {{2, 1}, {5, 2}, {64, 16}, {65, 63}, {300, 256}}) {
        for (Criterion criterion : IN_KERNEL) {
          assertEqualsReference(Problem.hrf(size[0], size[1]).withCriterion(criterion), backend,
              new SplittableRandom(2), size[1] > 64 ? 3 : 200);
        }
      }
    }
  }

  @Property(tries = 70, seed = "1")
  void theCpuEqualsTheReferenceUnderHrf(@ForAll @IntRange(min = 2, max = 140) int n, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Criterion criterion = ALL.get(random.nextInt(ALL.size()));
    Problem problem = new Problem(n, random.nextInt(1, Math.min(n, 24)), Model.HRF, criterion);
    try (Backend backend = Backend.cpu(2)) {
      assertEqualsReference(problem, backend, random, 20);
    }
  }

  @Test
  void theCpuEqualsTheReferenceUnderEveryModel() {
    SplittableRandom random = new SplittableRandom(3);
    try (Backend backend = Backend.cpu(2)) {
      for (Problem problem : everyProblem(random.nextInt(30, 80), 5)) {
        assertEqualsReference(problem, backend, random, 20);
      }
      assertEqualsReference(new Problem(70, 11, DENSE.get(2), Criterion.A), backend, random, 600);
    }
  }

  @Test
  void ordinaryAndIdealDesignsNeedNoReference() {
    try (Backend backend = Backend.cpu(1)) {
      everyProblem(151, 9).forEach(problem -> assertNeedsNoReference(problem, backend));
    }
  }

  /** So short a design has few distinct autocorrelations, which often makes zero entries and multiple eigenvalues. */
  @Test
  void degenerateMatricesNeedNoReference() {
    List<Design> designs = IntStream.range(0, 400).mapToObj(bits -> Design.of(20, t -> (bits * 2621 + 7) >> t & 1))
        .filter(design -> Reference.score(Problem.hrf(20, 9), design).value() < 10).toList();
    assertThat(designs).hasSizeGreaterThan(100);
    for (Criterion criterion : ALL) {
      Problem problem = Problem.hrf(20, 9).withCriterion(criterion);
      double[] values = onHost(problem, designs);
      IntStream.range(0, values.length).forEach(i -> BatchValues.check(problem, designs.get(i), values[i]));
    }
  }

  /** Its condition number is 6.6·10⁷, and the expected value comes from rational arithmetic. */
  @Test
  void aNearlySingularDesignLosesNoMoreThanItsConditionNumberAllows() {
    Problem problem = Problem.hrf(47, 46);
    List<Design> design = List.of(Design.parse("00111001000101001010011010100011111010001101000"));
    assertThat(onHost(problem, design)[0]).isNaN();
    try (Backend backend = Backend.cpu(1); BatchValues values = new BatchValues(problem, backend)) {
      assertThat(values.of(PackedDesigns.of(47, 1, design))[0])
          .isEqualTo(Reference.score(problem, design.get(0)).value())
          .isCloseTo(38_978.536_209_277_36, withinPercentage(100 * 1e-16 * 6.6e7));
    }
  }

  /** The sum is 0 for this design but for rounding, so no relative error can be promised. */
  @Test
  void aSumThatCancelsIsLeftToTheReference() {
    List<Design> design = List.of(Known.random(new SplittableRandom(6), 151, 1));
    double mean = Reference.score(Problem.hrf(151, 9), design.get(0)).value();
    Criterion cancelling = new Criterion.Type1("centred", x -> 1 / x - mean);
    assertThat(onHost(Problem.hrf(151, 9).withCriterion(cancelling), design)[0]).isNaN();
  }

  @Test
  void aCriterionThatAllowsNothingGetsTheEigenvaluesOfTheReference() {
    Criterion own = new Watched(Criterion.A, Allowance.NONE, 1, new AtomicInteger());
    try (Backend backend = Backend.cpu(1)) {
      for (Model model : List.of(Model.HRF, Model.CONTRAST)) {
        assertEqualsReference(new Problem(40, 5, model, own), backend, new SplittableRandom(7), 20);
      }
    }
  }

  @Test
  void aMatrixThatDoesNotFitADeviceStaysOnTheCores() {
    assertThat(new ValueProgram(new Problem(1023, 32, new ScannerModel(2, 0.3, 2, false), Criterion.E)).hasKernel())
        .isTrue();
    assertThat(new ValueProgram(new Problem(1023, 64, Model.CONTRAST, Criterion.A)).hasKernel()).isFalse();
    assertThat(new ValueProgram(Problem.hrf(1023, 65).withCriterion(Criterion.E)).hasKernel()).isFalse();
  }

  /** The criterion allows a closed form that is not its own, so the fast path is off by a known factor. */
  @Test
  void aWrongValueInTheSampleStopsTheRun() {
    Criterion wrong = new Watched(Criterion.A, Criterion.A.allows(), 1 + 2e-9, new AtomicInteger());
    try (Backend backend = Backend.cpu(1);
        BatchValues values = new BatchValues(Problem.hrf(151, 9).withCriterion(wrong), backend)) {
      assertThatThrownBy(() -> values.of(PackedDesigns.of(151, 1, List.of(Known.table1(151)))))
          .isInstanceOf(DisagreementException.class);
    }
  }

  /** A multiple of a criterion, which counts how often the reference asks for its value. */
  private record Watched(Criterion plain, Allowance allows, double factor, AtomicInteger calls) implements Criterion {
    @Override
    public String label() {
      return "watched " + plain.label();
    }

    @Override
    public double value(Spectrum spectrum) {
      calls.incrementAndGet();
      return factor * plain.value(spectrum);
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(factor * plain.value(spectrum), 0);
    }
  }

  /** Detection takes Φ_p alone. */
  private static List<Problem> everyProblem(int n, int k) {
    return Stream.concat(Stream.of(Model.HRF), DENSE.stream())
        .flatMap(model -> ALL.stream().filter(each -> model.asScanner().detection() == 0 || each.allows().isPhi())
            .map(criterion -> new Problem(n, k, model, criterion))).toList();
  }

  private static double[] onHost(Problem problem, List<Design> designs) {
    double[] values = new double[designs.size()];
    new ValueProgram(problem).onHost(Integer.MAX_VALUE)
        .evaluate(PackedDesigns.of(problem.n(), problem.model().types(), designs), values, 0);
    return values;
  }

  /** A test of the values alone would pass if every design went to the reference. Only the sample's one may. */
  private static void assertNeedsNoReference(Problem problem, Backend backend) {
    SplittableRandom random = new SplittableRandom(4);
    Model model = problem.model();
    List<Design> designs = new ArrayList<>();
    Stream.generate(() -> Known.random(random, problem.n(), model.types())).limit(20).forEach(designs::add);
    if (model.hasSignature()) {
      designs.add(model.fromBinary(problem.n() == 151 ? Known.table1(151) : Known.random(random, problem.n(), 1)));
    }
    AtomicInteger calls = new AtomicInteger();
    Problem watched = problem.withCriterion(new Watched(problem.criterion(), problem.criterion().allows(), 1, calls));
    Reference.score(watched, designs.get(0));
    int once = calls.getAndSet(0);
    try (BatchValues values = new BatchValues(watched, backend)) {
      values.of(PackedDesigns.of(problem.n(), model.types(), designs));
    }
    assertThat(calls).as("%s", problem).hasValue(once);
  }

  /** Takes uniform designs, sparse ones, those without rests, and periodic ones with up to two slips. */
  static void assertEqualsReference(Problem problem, Backend backend, SplittableRandom random, int count) {
    int n = problem.n();
    int types = problem.model().types();
    List<Design> designs = IntStream.range(0, count).mapToObj(i -> {
      int period = random.nextInt(1, 9);
      int[] slips = random.ints(2, 0, 2 * n).toArray();
      return switch (i % 5) {
        case 1 -> Design.of(n, t -> t == slips[0] || t == slips[1] ? types : t / period % (types + 1));
        case 2 -> Design.of(n, t -> random.nextInt(12) == 0 ? random.nextInt(types + 1) : 0);
        case 3 -> Design.of(n, t -> 1 + random.nextInt(types));
        default -> Known.random(random, n, types);
      };
    }).toList();
    try (BatchValues values = new BatchValues(problem, backend)) {
      double[] actual = values.of(PackedDesigns.of(n, types, designs).slice(1, count));
      assertThat(actual).hasSize(count - 1);
      for (int i = 1; i < count; i++) {
        assertThat(actual[i - 1]).as("%s: %s", problem, designs.get(i))
            .isCloseTo(Reference.score(problem, designs.get(i)).value(), withinPercentage(1e-7));
      }
    }
  }
}
