package io.lagzero.screen;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Known;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One body holds every back end equal to the reference, across word boundaries. */
public class SignaturesTest {
  private static final int[][] DEVICE_SIZES = {{2, 1}, {33, 32}, {64, 33}, {65, 64}, {127, 65}, {255, 16}};

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void everyBackEndEqualsTheReferenceAcrossWordBoundaries(String name) {
    SplittableRandom random = new SplittableRandom(1);
    try (Backend backend = Backends.open(name)) {
      for (int[] size : DEVICE_SIZES) {
        for (Model model : List.of(Model.HRF, Model.CONTRAST)) {
          assertEqualsReference(new Problem(size[0], size[1], model, Criterion.A), backend, random, 150);
        }
      }
    }
  }

  @Property(tries = 150, seed = "2")
  void theCpuEqualsTheReferenceAtAnySize(@ForAll @IntRange(min = 2, max = 330) int n, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = random.nextBoolean() ? Model.HRF : Model.CONTRAST;
    try (Backend backend = Backend.cpu(2)) {
      assertEqualsReference(new Problem(n, random.nextInt(1, Math.min(n, 257)), model, Criterion.A), backend, random,
          9);
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void nothingOverflowsAtTheLargestSize(String name) {
    Problem problem = Problem.hrf(Limits.MAX_N, Limits.MAX_K);
    try (Backend backend = Backends.open(name)) {
      Signatures signatures = assertEqualsReference(problem, backend, new SplittableRandom(3), 2);
      assertThat(signatures.scaledTrace(0)).isZero();
      assertThat(signatures.scaledTraceOfSquare(2)).isEqualTo(BigInteger.TWO.pow(2 * 8 + 4 * 14));
    }
  }

  @Property(tries = 60, seed = "3")
  void theSpectrumOfASignatureIsTheReferencesToTheLastBit(@ForAll @IntRange(min = 3, max = 90) int n,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(1, Math.min(n, 20));
    Design design = Known.random(random, n, 1);
    Spectrum fast = SignatureSpectrum.of(Signature.ofBinary(design, k));
    assertThat(fast).isEqualTo(Reference.score(Problem.hrf(n, k), design).spectrum());
    assertThat(fast).isEqualTo(
        Reference.score(new Problem(n, k, Model.CONTRAST, Criterion.A), design.map(s -> s + 1)).spectrum());
  }

  /** Checks constant and alternating designs, and then random ones. */
  public static Signatures assertEqualsReference(Problem problem, Backend backend, SplittableRandom random, int count) {
    int n = problem.n();
    int types = problem.model().types();
    List<Design> designs = new ArrayList<>(
        List.of(Design.of(n, i -> 0), Design.of(n, i -> types), Design.of(n, i -> types - i % 2)));
    Stream.generate(() -> Known.random(random, n, types)).limit(count).forEach(designs::add);
    Signatures actual = Signatures.of(problem, designs, backend);
    assertThat(actual.size()).isEqualTo(designs.size());
    for (int i = 0; i < designs.size(); i++) {
      Signature expected = ((Model.Circulant) problem.model()).signature(designs.get(i), problem.k());
      assertThat(actual.signature(i)).as("%s, design %d", problem, i).isEqualTo(expected);
      assertThat(actual.scaledTrace(i)).isEqualTo(expected.scaledTrace());
      assertThat(actual.scaledTraceOfSquare(i)).isEqualTo(expected.scaledTraceOfSquare());
    }
    return actual;
  }
}
