package io.lagzero.screen.scanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Crew;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.engine.dense.CpuDense;
import io.lagzero.result.Ranges;
import io.lagzero.screen.Leaderboard;
import io.lagzero.screen.Screen;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Known;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScannerScreenTest {
  @Test
  void theMatrixFromCorrelationsIsTheReferences() {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : new int[] {31, 63, 64, 65, 127, 128, 129, 200}) {
      for (int round = 0; round < 12; round++) {
        ScannerModel model = ScannerProblems.model(random, 4).withContrasts(List.of()).withDetection(0, 2);
        Problem problem = new Problem(n, 1 + random.nextInt(Math.min(70, (n - 4) / model.types())), model, Criterion.A);
        Design design = Known.random(random, n, model.types());
        Scan scan = new Scan(problem);
        double[] fast = new Gram(scan).of(design.symbols());
        double[][] expected = Reference.information(problem, design);
        double error = 0;
        for (int i = 0; i < scan.order; i++) {
          for (int j = 0; j <= i; j++) {
            double ridge = i == j ? scan.ridge[0] : 0;
            error = Math.max(error, Math.abs(fast[i * scan.order + j] - expected[i][j] - ridge));
          }
        }
        assertThat(error).as("%s", problem).isLessThan(1e-11);
      }
    }
  }

  @Test
  void theDenseBoundIsJustBelowTheReferenceAndTheSineBoundBelowThat() {
    SplittableRandom random = new SplittableRandom(2);
    for (int round = 0; round < 200; round++) {
      ScannerModel model = ScannerProblems.model(random, 4).withDetection(0, 2);
      Problem problem = new Problem(90, random.nextInt(1, 7), model, ScannerProblems.criterion(random, model));
      Design design = Known.random(random, 90, model.types());
      Scan scan = new Scan(problem);
      double[] matrix = new Gram(scan).of(design.symbols());
      DenseBound dense = new DenseBound(scan, problem.criterion(), CpuDense.INSTANCE);
      dense.add(matrix);
      double value = Reference.score(problem, design).value();
      assertThat(dense.bounds(new double[] {Double.POSITIVE_INFINITY})[0]).as("%s", problem)
          .isBetween(value - 1e-4 * Math.abs(value), value);
      assertThat(new SineBound(scan, problem.criterion()).estimation(matrix)).isLessThanOrEqualTo(value);
    }
  }

  @Test
  void keepsTheExactTopOfEveryKindOfProblem() {
    SplittableRandom random = new SplittableRandom(3);
    for (int round = 0; round < 60; round++) {
      Problem problem = ScannerProblems.problem(random, random.nextInt(30, 70));
      assertExactTop(problem, Backend.cpu(1), 150);
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void devicesKeepTheExactTop(String name) {
    try (Backend backend = Backends.open(name)) {
      ScannerModel compared = new ScannerModel(3, 0.3, 2, false).withContrasts(List.of(Contrast.parse("1,-1,0")));
      assertExactTop(new Problem(65, 5, compared, Criterion.D), backend, 200);
      assertExactTop(new Problem(96, 33, new ScannerModel(1, -0.2, 1, true), Criterion.A), backend, 100);
    }
  }

  @Test
  void aWrongCountFromADeviceStopsTheRun() {
    Problem problem = new Problem(40, 4, new ScannerModel(2, 0.3, 1, true), Criterion.A);
    DeviceQueue idle = (DeviceQueue) Proxy.newProxyInstance(getClass().getClassLoader(),
        new Class<?>[] {DeviceQueue.class}, (proxy, method, arguments) -> switch (method.getName()) {
          case "compile" -> (Kernel) (items, args, in, out) -> {};
          case "dense" -> CpuDense.INSTANCE;
          default -> "idle device";
        });
    List<Design> batch = List.of(Known.random(new SplittableRandom(4), 40, 2));
    Screen screen = ScannerScreen.onDevice(problem, idle);
    assertThatThrownBy(() -> screen.offer(batch, new long[1], new Leaderboard(problem, 1)))
        .isInstanceOf(DisagreementException.class).hasMessageContaining("idle device");
  }

  /** The batch has designs without rests, without a type, sparse ones and repeats, so many are singular or tie. */
  static void assertExactTop(Problem problem, Backend backend, int count) {
    SplittableRandom random = new SplittableRandom(count);
    int types = problem.model().types();
    List<Design> batch = new ArrayList<>();
    Leaderboard expected = new Leaderboard(problem, 5);
    for (int i = 0; i < count; i++) {
      batch.add(switch (i % 8) {
        case 1 -> Design.of(problem.n(), t -> 1 + random.nextInt(types));
        case 2 -> Known.random(random, problem.n(), types - 1);
        case 3 -> Design.of(problem.n(), t -> random.nextInt(8) == 0 ? 1 + random.nextInt(types) : 0);
        case 4 -> batch.get(i - 4).map(symbol -> symbol == 0 ? 0 : symbol % types + 1);
        default -> Known.random(random, problem.n(), types);
      });
      expected.offer(batch.get(i), i);
    }
    Leaderboard board = new Leaderboard(problem, 5);
    Task<Boolean> task = new Task<>() {
      @Override
      public Worker<Boolean> onReference() {
        throw new AssertionError("the reference is the yardstick here");
      }

      @Override
      public Worker<Boolean> onCpu() {
        return worker(ScannerScreen.onCpu(problem));
      }

      @Override
      public Worker<Boolean> onDevice(DeviceQueue queue) {
        return worker(ScannerScreen.onDevice(problem, queue));
      }

      private Worker<Boolean> worker(Screen screen) {
        return (from, to) -> {
          screen.offer(batch.subList((int) from, (int) to), LongStream.range(from, to).toArray(), board);
          return true;
        };
      }
    };
    try (Crew<Boolean> crew = backend.prepare(task)) {
      crew.run(Ranges.of(0, count), (from, to, outcome) -> {}, () -> false);
    }
    assertThat(board.entries()).as("%s", problem).isEqualTo(expected.entries());
  }
}
