package io.lagzero.engine.dense;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.engine.DenseStage;
import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Drivers;
import io.lagzero.screen.circulant.ContrastBatch;
import io.lagzero.testing.Backends;
import io.lagzero.testing.StandIns;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dense stages, and the filter for contrast designs on top of them, against the reference. */
class DenseStageTest {
  private static void withDense(String name, Consumer<DenseStage> test) {
    if (name.equals("cpu")) {
      test.accept(CpuDense.INSTANCE);
      return;
    }
    Backends.require(name);
    try (Device device = Drivers.devices(name).get(0); DeviceQueue queue = device.openQueue()) {
      Assumptions.assumeTrue(queue.dense().onDevice() || !StandIns.realGpu(), "cuBLAS 12 is not installed");
      assertThat(queue.dense().onDevice()).isTrue();
      test.accept(queue.dense());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "cuda"})
  void gramsAndInversesAreThoseOfEjmlAndSingularOnesAreNamed(String name) {
    int rows = 41;
    int columns = 7;
    int count = 5;
    double[] matrices = new SplittableRandom(1).doubles(rows * columns * count).toArray();
    Arrays.fill(matrices, rows * columns, rows * columns + rows, 0);
    for (int i = 3 * rows * columns; i < (3 * columns + 1) * rows; i++) {
      matrices[i] = matrices[i + rows] / 3 + matrices[i + 2 * rows];
    }
    withDense(name, dense -> {
      double[] grams = dense.gram(matrices, rows, columns, count);
      double[] inverses = grams.clone();
      assertThat(dense.invert(inverses, columns, count)).containsExactly(true, false, true, false, true);
      for (int i = 0; i < count; i += 2) {
        SimpleMatrix a = matrix(matrices, rows, columns, i);
        SimpleMatrix gram = a.transpose().mult(a);
        assertThat(matrix(grams, columns, columns, i).minus(gram).elementMaxAbs()).isLessThan(1e-12);
        assertThat(matrix(inverses, columns, columns, i).minus(gram.invert()).elementMaxAbs()).isLessThan(1e-12);
      }
      assertThat(dense.invert(dense.gram(new double[0], rows, columns, 0), columns, 0)).isEmpty();
    });
  }

  private static SimpleMatrix matrix(double[] batch, int rows, int columns, int index) {
    return new SimpleMatrix(rows, columns, false,
        Arrays.copyOfRange(batch, index * rows * columns, (index + 1) * rows * columns));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "cuda"})
  void theContrastFilterKeepsEveryTieAndDropsWhatIsClearlyWorse(String name) {
    List<Criterion> criteria = List.of(Criterion.A, Criterion.D, Criterion.E, Criterion.MS, new Criterion.Phi(0.5),
        new Criterion.Phi(3), new Criterion.Type1("square", value -> 1 / (value * value)));
    SplittableRandom random = new SplittableRandom(2);
    withDense(name, dense -> {
      for (int[] size : new int[][] {{5, 1}, {9, 3}, {12, 5}, {63, 9}, {64, 16}, {65, 2}, {200, 66}}) {
        Problem problem = new Problem(size[0], size[1], Model.CONTRAST, Criterion.A);
        List<Design> designs = IntStream.range(0, size[0] > 100 ? 8 : 80)
            .mapToObj(i -> withRests(random, size[0], i % 4)).toList();
        List<Spectrum> spectra = designs.stream().map(design -> Reference.score(problem, design).spectrum()).toList();
        criteria.forEach(criterion -> checkCutoffs(problem.withCriterion(criterion), designs, spectra, dense));
      }
    });
  }

  /** No rests and periodic rests make [j, E] rank-deficient. */
  private static Design withRests(SplittableRandom random, int n, int kind) {
    return Design.of(n, i -> switch (kind) {
      case 0 -> random.nextInt(3);
      case 1 -> i == 0 ? 0 : 1 + random.nextInt(2);
      case 2 -> i % 3 == 0 ? 0 : 1 + random.nextInt(2);
      default -> 1 + random.nextInt(2);
    });
  }

  private static void checkCutoffs(Problem problem, List<Design> designs, List<Spectrum> spectra, DenseStage dense) {
    List<Rank> ranks = spectra.stream().map(problem.criterion()::rank).toList();
    for (Rank cutoff : ranks.subList(0, 4)) {
      boolean[] kept = ContrastBatch.mayReach(problem, designs, cutoff, dense);
      for (int i = 0; i < kept.length; i++) {
        if (ranks.get(i).compareTo(cutoff) <= 0) {
          assertThat(kept[i]).as("%s keeps %s", problem, designs.get(i)).isTrue();
        } else if (Double.isFinite(ranks.get(i).value()) && ranks.get(i).value() > 1.05 * cutoff.value()) {
          assertThat(kept[i]).as("%s drops %s", problem, designs.get(i)).isFalse();
        }
      }
    }
  }
}
