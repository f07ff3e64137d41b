package io.lagzero.screen.circulant;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Drivers;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.Screens;
import io.lagzero.testing.Backends;
import io.lagzero.testing.StandIns;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A device's later stages keep a design that ties with the cut-off or beats it, and drop a slightly worse one. */
class DeviceStagesTest {
  private static final List<Criterion> EXACT = List.of(Criterion.A, Criterion.D, Criterion.E);
  private static final Problem HRF = Problem.hrf(70, 9);
  private static final Problem CONTRAST = new Problem(65, 6, Model.CONTRAST, Criterion.A);
  /** Room for the triangle of order 11 but not 12, with the other arrays of {@link #CONTRAST}. */
  private static final int LITTLE_MEMORY = Float.BYTES * (66 + 24 + 32);

  @AfterEach
  void nothingWasMisusedOrLeaked() {
    StandIns.verifyAndReset();
  }

  private static void withQueue(String name, Consumer<DeviceQueue> test) {
    Backends.require(name);
    try (Device device = Drivers.devices(name).get(0); DeviceQueue queue = device.openQueue()) {
      test.accept(queue);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"opencl", "cuda"})
  void tiesAreKeptAndWorseDesignsAreDropped(String name) {
    withQueue(name, queue -> {
      for (Criterion criterion : EXACT) {
        assertSharp(HRF.withCriterion(criterion), queue, 200, 1.002);
        assertSharp(CONTRAST.withCriterion(criterion), queue, 200, 1.005);
      }
      assertSharp(CONTRAST.withCriterion(Criterion.MS), queue, 200, 1.005);
      for (double p : new double[] {0.5, 3}) {
        assertSharp(HRF.withCriterion(new Criterion.Phi(p)), queue, 200, 4);
        assertSharp(CONTRAST.withCriterion(new Criterion.Phi(p)), queue, 200, 4);
      }
    });
  }

  /** Matrices that are tiny, singular, ill-conditioned or as large as each route takes. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"5, 1, 9", "14, 9, 9", "12, 5, 9", "127, 60, 9", "1023, 64, 1.03", "4099, 33, 1.01", "900, 80, 1.05"})
  void tiesAreKeptAtEverySize(int n, int k, double worse) {
    for (String name : List.of("opencl", "cuda")) {
      withQueue(name, queue -> {
        for (Criterion criterion : EXACT) {
          assertSharp(new Problem(n, k, Model.HRF, criterion), queue, k > 30 ? 40 : 400, worse);
          assertSharp(new Problem(n, k, Model.CONTRAST, criterion), queue, k > 30 ? 16 : 400, worse);
        }
      });
    }
  }

  @Test
  void cublasTakesMatricesThatDoNotFitAGroup() {
    StandIns.reset();
    withQueue("cuda", queue -> EXACT.forEach(criterion -> {
      long calls = StandIns.get("cublas calls");
      assertSharp(CONTRAST.withCriterion(criterion), cramped(queue), 200, 1.005);
      assertThat(StandIns.get("cublas calls")).isGreaterThan(calls + 2);
    }));
  }

  @Test
  void cublasBatchesShrinkWhenMemoryRunsOut() {
    StandIns.reset();
    withQueue("cuda", queue -> {
      StandIns.set("memory", 40_000);
      assertSharp(CONTRAST, cramped(queue), 200, 1.005);
    });
    assertThat(StandIns.get("refusals")).isPositive();
  }

  /** The kernel takes over with one nuisance column fewer, so it keeps a little more. */
  @ParameterizedTest
  @CsvSource({"fail.cublasCreate_v2, 1, false, cublasCreate", "wrong.getrf, 1, false, known-answer test",
      "wrong.getrf, 1, true, test of a batch", "fail.cublas, 4, true, EXECUTION_FAILED"})
  void aFailureOfCublasCostsThatStageAlone(String fault, int value, boolean later, String reason) {
    StandIns.reset();
    List<String> warnings = new ArrayList<>();
    try (Device device = Drivers.devices("cuda").get(0); DeviceQueue queue = device.openQueue()) {
      device.reportTo(warnings::add);
      assertThat(!later || queue.dense().isPresent()).isTrue();
      StandIns.set(fault, value);
      assertSharp(CONTRAST, cramped(queue), 200, 1.5);
      assertThat(queue.dense()).isEmpty();
    }
    assertThat(warnings).singleElement().asString().contains("without cuBLAS", reason);
  }

  /** Bad designs make the host expect few survivors, and then more tie than a list has room for. */
  @ParameterizedTest
  @ValueSource(strings = {"opencl", "cuda"})
  void aListThatOverflowsIsMadeAgain(String name) {
    List<Design> designs = new ArrayList<>(IntStream.range(0, 60_000).mapToObj(i -> Design.of(70, t -> 0)).toList());
    List<Design> ranked = IntStream.range(0, 2).mapToObj(Screens.uniform(HRF, 1)::apply)
        .sorted(Comparator.comparing(design -> Reference.score(HRF, design).rank())).toList();
    designs.set(0, ranked.get(1));
    IntStream.range(10_000, 60_000).forEach(i -> designs.set(i, ranked.get(i == 35_000 ? 0 : 1)));
    BestDesigns best = new BestDesigns(HRF, 1);
    withQueue(name, queue -> new PackedDeviceScreen(HRF, queue).offer(PackedDesigns.of(70, 1, designs), i -> i, best));
    assertThat(best.entries()).singleElement().extracting(BestDesigns.Entry::ordinal).isEqualTo(35_000L);
  }

  /** So many survive the first stage that the later ones run on candidates that the device draws. */
  @ParameterizedTest
  @ValueSource(strings = {"opencl", "cuda"})
  void aSearchThroughEveryStageFindsWhatTheCpuFinds(String name) {
    Problem problem = new Problem(130, 24, Model.CONTRAST, Criterion.A);
    try (Backend device = Backends.open(name); Backend cpu = Backend.cpu(1)) {
      assertThat(LosslessTest.search(problem, 5000, 3, 1, device)).hasSize(3)
          .isEqualTo(LosslessTest.search(problem, 5000, 3, 1, cpu));
    }
  }

  private static DeviceQueue cramped(DeviceQueue queue) {
    return (DeviceQueue) Proxy.newProxyInstance(DeviceQueue.class.getClassLoader(), new Class<?>[] {DeviceQueue.class},
        (proxy, method, arguments) -> {
          try {
            return method.getName().equals("sharedBytes") ? LITTLE_MEMORY : method.invoke(queue, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        });
  }

  /**
   * Takes each of the better designs as the cut-off. A design must be dropped if it is worse by this factor, unless it
   * is so bad that its matrix may be too ill-conditioned to judge.
   */
  static void assertSharp(Problem problem, DeviceQueue queue, int count, double worse) {
    SplittableRandom random = new SplittableRandom(count);
    SequenceShape shape = SequenceShape.of(problem);
    List<Design> designs = IntStream.range(0, count).mapToObj(i -> shape.ternary()
        ? ContrastBatchTest.withRests(random, shape.n(), i % 4)
        : Design.of(shape.n(), t -> random.nextInt(2))).toList();
    List<Rank> ranks = designs.stream().map(design -> Reference.score(problem, design).rank()).toList();
    List<Rank> sorted = ranks.stream().sorted().toList();
    PackedDesigns batch = PackedDesigns.of(shape.n(), shape.planes(), designs);
    PackedDeviceScreen screen = new PackedDeviceScreen(problem, queue);
    for (int place = 0; place < count; place += 1 + place / 3) {
      Rank cutoff = sorted.get(place);
      List<Integer> kept =
          Arrays.stream(screen.survivors(batch, new Thresholds(shape, problem.criterion(), cutoff))).boxed().toList();
      assertThat(kept).as("%s keeps", problem).doesNotHaveDuplicates().containsAll(
          IntStream.range(0, count).filter(i -> ranks.get(i).compareTo(cutoff) <= 0).boxed().toList());
      if (place < count / 2) {
        assertThat(kept.stream().map(i -> ranks.get(i).value() / cutoff.value())).as("%s drops", problem)
            .noneMatch(ratio -> ratio > worse && ratio < 5);
      }
    }
  }
}
