package io.lagzero.screen.scanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Drivers;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.Screens;
import io.lagzero.screen.scanner.ScannerKernels.Stage;
import io.lagzero.search.random.Sampler;
import io.lagzero.testing.Backends;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kernels of the scanner model lose no design, and keep few that they need not. */
class ScannerDeviceTest {
  private static final ScannerModel COMPARED =
      new ScannerModel(3, 0.3, 2, false).withContrasts(List.of(Contrast.parse("1,-1,0"), Contrast.parse("1,1,-2")));
  private static final Problem WEIGHTED = new Problem(96, 5, COMPARED.withHighPass(36, 2).withDetection(0.3, 2),
      Criterion.D, Constraints.NONE.withEndRests(3));
  private static final Problem WIDE = new Problem(130, 33, new ScannerModel(1, -0.2, 1, true), Criterion.A);

  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void drawnAndUploadedDesignsGiveTheExactTop(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Problem problem : List.of(WEIGHTED, WIDE)) {
        assertDrawsTheTop(problem, backend, 150);
        ScannerScreenTest.assertExactTop(problem, backend, 80);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void soDoDesignsThatTheHostDrawsUnderConstraints(String name) {
    try (Backend backend = Backends.open(name)) {
      assertDrawsTheTop(constrained(WEIGHTED, new Constraints(List.of(), 2, 0, 5).withEndRests(3)), backend, 100);
      assertDrawsTheTop(constrained(WIDE, new Constraints(List.of(60), 5, 0, 9)), backend, 50);
      Constraints runs = new Constraints(List.of(), 3, 0, Constraints.UNLIMITED);
      assertDrawsTheTop(new Problem(70, 5, Model.HRF, Criterion.A, runs.withEndRests(66)), backend, 50);
      assertDrawsTheTop(new Problem(70, 5, Model.CONTRAST, Criterion.A, runs), backend, 300);
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void everyStageIsLosslessAndTheLastIsTight(String name) {
    onQueue(name, queue -> List.of(WEIGHTED, WIDE).forEach(problem -> assertBounds(problem, queue, true)));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void soAreThoseOfTheOtherCriteriaAndOfLargeOrders(String name) {
    onQueue(name, queue -> List.of(new Problem(100, 6, COMPARED, Criterion.E),
        new Problem(100, 6, COMPARED, Criterion.MS), new Problem(64, 8, COMPARED.withDetection(1, 2), Criterion.A),
        new Problem(20, 4, new ScannerModel(1, 0, ScannerModel.NO_DRIFT, true), Criterion.MS),
        new Problem(1023, 64, new ScannerModel(1, 0.3, 2, false), Criterion.D),
        new Problem(600, 24, new ScannerModel(4, 0.2, 0, true).withHighPass(128, 2), Criterion.A),
        new Problem(700, 3, new ScannerModel(20, 0.1, 1, false), Criterion.D))
        .forEach(problem -> assertBounds(problem, queue, true)));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void noStageLosesADesignOfAnyKindOfProblem(String name) {
    SplittableRandom random = new SplittableRandom(8);
    onQueue(name, queue -> IntStream.range(0, 8)
        .mapToObj(i -> ScannerProblems.problem(random, i == 0 ? 4000 : random.nextInt(30, 300)))
        .filter(ScannerDeviceScreen::serves).forEach(problem -> assertBounds(problem, queue, false)));
  }

  @Test
  void theHostKeepsWhatTheKernelsCannotHold() {
    ScannerModel model = new ScannerModel(4, 0.3, 2, false);
    assertThat(ScannerDeviceScreen.serves(new Problem(1023, 24, model, Criterion.A))).isTrue();
    assertThat(List.of(new Problem(1023, 32, model, Criterion.A),
        new Problem(100, 4, model, new Criterion.Type1("-log", value -> -Math.log(value)))))
        .noneMatch(each -> Screens.task(each, Sampler.of(each, 1), new BestDesigns(each, 1)).runsOnDevice());
  }

  @Test
  void aDeviceThatMiscountsOrDiscardsTheControlStopsTheRun() {
    onQueue("opencl", queue -> {
      assertDisagrees(queue, "cross-correlations", args -> {
        args[3]++; // Another counter draws other designs.
        return args;
      });
      assertDisagrees(queue, "cut-off", args -> {
        args[4] = Float.floatToRawIntBits(-50); // No design is within this limit.
        return args;
      });
    });
  }

  private static void assertDisagrees(DeviceQueue queue, String subject, UnaryOperator<long[]> fault) {
    DeviceQueue faulty = proxy(DeviceQueue.class, queue, result -> !(result instanceof Kernel kernel) ? result
        : Proxy.newProxyInstance(Kernel.class.getClassLoader(), new Class<?>[] {Kernel.class}, (self, launch, all) -> {
          all[1] = fault.apply((long[]) all[1]);
          return launch.invoke(kernel, all);
        }));
    FreeCandidates candidates = (FreeCandidates) Sampler.of(WIDE, 1);
    assertThatThrownBy(() -> new ScannerDeviceScreen(WIDE, faulty).drawing(candidates, new BestDesigns(WIDE, 1))
        .run(0, 40)).isInstanceOf(DisagreementException.class).hasMessageContainingAll(queue.deviceName(), subject);
  }

  private static <T> T proxy(Class<T> type, T target, UnaryOperator<Object> change) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type},
        (self, method, arguments) -> change.apply(method.invoke(target, arguments))));
  }

  private static Problem constrained(Problem problem, Constraints constraints) {
    return new Problem(problem.n(), problem.k(), problem.model(), problem.criterion(), constraints);
  }

  private static void onQueue(String name, Consumer<DeviceQueue> use) {
    Backends.require(name);
    try (Device device = Drivers.devices(name).get(0); DeviceQueue queue = device.openQueue()) {
      use.accept(queue);
    }
  }

  /** Each design survives each stage at its own value. At a little less, the last stage discards a random one. */
  private static void assertBounds(Problem problem, DeviceQueue queue, boolean tight) {
    ScannerKernels kernels = new ScannerKernels(problem);
    assertThat(kernels.serve()).as("%s", problem).isTrue();
    List<Design> designs = ScannerScreenTest.awkward(problem, 6);
    List<Rank> ranks = designs.stream().map(design -> Reference.score(problem, design).rank()).toList();
    List<PackedDesigns> batch = List.of(PackedDesigns.of(problem.n(), problem.model().types(), designs));
    List<Stage> all = kernels.stages(queue.isGpu());
    double nearly = kernels.scan.order < 50 ? 0.97 : 0.9; // The ridge grows with the order.
    for (Stage stage : all) {
      ScannerStages stages = new ScannerStages(kernels, List.of(stage), queue);
      for (int i = 0; i < designs.size(); i++) {
        assertThat(stages.survivors(batch, designs.size(), 0, ranks.get(i).ceiling(), designs::get))
            .as("%s", problem).contains(i);
      }
      double share = stage == all.get(all.size() - 1) ? nearly : 0.5;
      if (tight) {
        assertThat(stages.survivors(batch, designs.size(), 0, share * ranks.get(0).value(), designs::get))
            .as("%s at %s", problem, share).doesNotContain(0);
      }
    }
  }

  static void assertDrawsTheTop(Problem problem, Backend backend, int count) {
    LongFunction<Design> candidates = Sampler.of(problem, 3);
    long first = 1L << 40;
    BestDesigns expected = new BestDesigns(problem, 5);
    LongStream.range(first, first + count).forEach(index -> expected.offer(candidates.apply(index), index));
    BestDesigns best = new BestDesigns(problem, 5);
    try (WorkerPool<Counts> pool = backend.prepare(Screens.sampledTask(problem, candidates, best))) {
      pool.run(Ranges.of(first, first + count), (from, to, outcome) -> {}, () -> false);
    }
    assertThat(best.entries()).as("%s", problem).isEqualTo(expected.entries());
  }
}
