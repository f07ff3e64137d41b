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
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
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
  private static final List<Criterion> IN_KERNEL = List.of(Criterion.A, Criterion.D, Criterion.E, Criterion.MS);
  private static final List<Criterion> ALL = Stream.concat(IN_KERNEL.stream(), Stream.of(new Criterion.Phi(0.5),
      new Criterion.Phi(40), new Criterion.Phi(1e-9), new Criterion.Type1("minus log", x -> -Math.log(x)))).toList();
  private static final List<Model> DENSE = List.of(Model.CONTRAST, new ScannerModel(1, 0.9, 3, true),
      new ScannerModel(2, 0.3, 2, false).withDetection(0.4, 2), new ScannerModel(2, 0, 0, true).withDetection(1, 2),
      new ScannerModel(3, -0.2, 0, true).withHighPass(40, 2).withContrasts(List.of(Contrast.parse("1,-1,0"))));

  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void theKernelEqualsTheReference(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Criterion criterion : List.of(Criterion.D, Criterion.E)) {
        assertEqualsReference(Problem.hrf(70, 5).withCriterion(criterion), backend, new SplittableRandom(1), 301);
      }
      assertEqualsReference(Problem.hrf(23, 18), backend, new SplittableRandom(1), 301);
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
  void theCpuEqualsTheReferenceUnderEveryOtherModel() {
    SplittableRandom random = new SplittableRandom(3);
    try (Backend backend = Backend.cpu(2)) {
      for (Model model : DENSE) {
        for (Criterion criterion : model.asScanner().detection() > 0 ? ALL.subList(0, 3) : ALL) {
          assertEqualsReference(new Problem(random.nextInt(30, 80), 5, model, criterion), backend, random, 20);
        }
      }
    }
  }

  /** The other tests would pass if every design went to the reference. */
  @Test
  void ordinaryAndIdealDesignsNeedNoReference() {
    SplittableRandom random = new SplittableRandom(4);
    for (Model model : Stream.concat(Stream.of(Model.HRF), DENSE.stream()).toList()) {
      List<Design> designs = new ArrayList<>();
      Stream.generate(() -> Known.random(random, 151, model.types())).limit(20).forEach(designs::add);
      if (model.hasSignature()) {
        designs.add(model.fromBinary(Known.table1(151)));
      }
      for (Criterion criterion : ALL.subList(0, model.asScanner().detection() > 0 ? 3 : ALL.size() - 1)) {
        double[] values = new double[designs.size()];
        BatchValues.onHost(new Problem(151, 9, model, criterion))
            .evaluate(PackedDesigns.of(151, model.types(), designs), values, 0);
        assertThat(Arrays.stream(values)).as("%s %s", model, criterion).allMatch(value -> value > 0);
      }
    }
  }

  /** The criterion allows a closed form that is not its own, so the fast path is off by a known factor. */
  @Test
  void aWrongValueInTheSampleStopsTheRun() {
    Criterion wrong = new Criterion() {
      @Override
      public String label() {
        return "nearly A";
      }

      @Override
      public Allowance allows() {
        return A.allows();
      }

      @Override
      public double value(Spectrum spectrum) {
        return A.value(spectrum) * (1 + 2e-9);
      }

      @Override
      public Rank rank(Spectrum spectrum) {
        return Rank.of(value(spectrum), 0);
      }
    };
    try (Backend backend = Backend.cpu(1);
        BatchValues values = new BatchValues(Problem.hrf(151, 9).withCriterion(wrong), backend)) {
      assertThatThrownBy(() -> values.of(PackedDesigns.of(151, 1, List.of(Known.table1(151)))))
          .isInstanceOf(DisagreementException.class);
    }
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
