package io.lagzero.search.local.signature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Drivers;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.OrderedExecutor;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.search.local.criterion.EnergyWalk;
import io.lagzero.search.local.criterion.EnergyWalkTask;
import io.lagzero.search.local.criterion.SkewEnergyWalk;
import io.lagzero.testing.Backends;
import io.lagzero.theory.Ideals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The walks of every back end take the steps of their plain definitions. */
public class WalkPlanTest {
  static <R> List<R> outcomes(Task<List<R>> task, Backend backend, int units) {
    List<R> outcomes = new ArrayList<>();
    try (StagedBackend venue = StagedBackend.of(backend); OrderedExecutor<R> rounds = new OrderedExecutor<>(task, venue)) {
      rounds.run(backend, 0, units, (unit, outcome) -> outcomes.add(outcome), () -> false);
    }
    return outcomes;
  }

  static Subproblem frame(Signature target, SignatureMethod method, Xorshift32 random) {
    return method.skew() ? Stream.generate(new SkewSubproblems(target, random)::draw).limit(20).filter(Objects::nonNull)
        .findFirst().orElseThrow() : Subproblem.plain(target, method.meets(), random);
  }

  private static WalkPlan walks(int n, int k, SignatureMethod method, int steps, int slots) {
    Subproblem frame = frame(Ideals.signatures(n, k).get(0), method, new Xorshift32(n, k));
    List<ArcLine> lines = method.meets() ? frame.halves() : List.of(frame.whole());
    return new WalkPlan(lines, Collections.nCopies(lines.size(), Math.min(62, 2 * method.lags(k))), steps, slots, n);
  }

  public static void assertLinesEqualReference(int n, int k, SignatureMethod method, int steps, int slots, Backend backend) {
    WalkPlan walks = walks(n, k, method, steps, slots);
    ResidualWalkTask task = new ResidualWalkTask(n, k);
    task.setWalks(walks);
    List<WalkPlan.Trail> expected = LongStream.range(0, 3).mapToObj(unit -> ReferenceResidualWalk.walk(walks, unit)).toList();
    assertThat(expected).as("some reports at N=%d, K=%d", n, k).anyMatch(trail -> trail.reports().hasRemaining());
    assertThat(outcomes(task, backend, 3)).as("%s at N=%d, K=%d", method, n, k).isEqualTo(expected);
  }

  public static void assertTracesEqualReference(int n, int k, boolean balanced, int steps, Backend backend) {
    EnergyWalk.Plan plan = new EnergyWalk.Plan(n, k, balanced, steps, n);
    assertThat(outcomes(new EnergyWalkTask(plan), backend, 2)).as("N=%d, K=%d", n, k)
        .containsExactly(EnergyWalk.byDefinition(plan, 0), EnergyWalk.byDefinition(plan, 1));
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void lineWalksEqualTheirDefinition(String name) {
    try (Backend backend = Backends.open(name)) {
      for (SignatureMethod method : SignatureMethod.values()) {
        assertLinesEqualReference(301 + method.ordinal(), 21, method, 90, 4000, backend);
        assertLinesEqualReference(1100, method.skew() ? 64 : 32, method, 110, 50, backend);
      }
    }
  }

  @Test
  void lineWalksEqualTheirDefinitionOnShortLines() {
    try (Backend cpu = Backend.cpu(2)) {
      for (int n : new int[] {31, 32, 33, 63, 64, 65, 66, 127, 128}) {
        for (SignatureMethod method : SignatureMethod.values()) {
          assertLinesEqualReference(n, 2 + n / 12, method, 100, 500, cpu);
        }
      }
      assertLinesEqualReference(7, 6, SignatureMethod.WALK, 100, 500, cpu);
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void traceWalksEqualTheirDefinition(String name) {
    try (Backend backend = Backends.open(name)) {
      assertTracesEqualReference(2, 1, false, 20, backend);
      assertTracesEqualReference(7, 6, true, 40, backend);
      assertTracesEqualReference(64, 17, false, 60, backend);
      assertTracesEqualReference(97, 70, true, 30, backend);
      assertTracesEqualReference(513, 9, false, 12, backend);
    }
  }

  @ParameterizedTest
  @CsvSource({"12,7", "30,9", "32,17", "100,32", "102,33", "18,10"})
  void aMirrorWalkTakesTheCheapestMove(int n, int k) {
    for (int unit = 0; unit < 30; unit++) {
      EnergyWalk.Plan none = new EnergyWalk.Plan(n, k, false, 0, 1);
      Design start = new SkewEnergyWalk(none).walk(unit).design();
      long cheapest = IntStream.rangeClosed(0, n / 2).mapToLong(point ->
          none.energy(Design.of(n, i -> start.symbol(i) ^ (i == point || i == n - point ? 1 : 0)))).min().orElseThrow();
      assertThat(new SkewEnergyWalk(new EnergyWalk.Plan(n, k, false, 1, 1)).walk(unit).energy()).isEqualTo(cheapest >> 3);
    }
    Signature end = Signature.ofBinary(new SkewEnergyWalk(new EnergyWalk.Plan(n, k, false, 99, 1)).walk(0).design(), k);
    assertThat(IntStream.range(0, k / 2).map(j -> Math.abs(end.correlation(2 * j + 1)))).containsOnly(n % 4);
  }

  @Test
  void aReplayEndsInTheStateThatWasReported() {
    Signature target = Ideals.signatures(101, 9).get(0);
    Subproblem frame = frame(target, SignatureMethod.WALK, new Xorshift32(1, 1));
    WalkPlan walks = new WalkPlan(List.of(frame.whole()), List.of(3), 200, 30, 1);
    long[] reports = new ResidualWalk().walk(walks, 0).reports().array();
    assertThat(reports).isNotEmpty();
    for (long report : reports) {
      int[] state = Objects.requireNonNull(new ResidualWalk().replay(walks, 0, report));
      int[] x = Arrays.stream(state, 8, 109).toArray();
      double energy = Math.pow((Arrays.stream(x).sum() - 1) / 2.0, 2)
          + IntStream.range(1, 9).mapToDouble(lag -> Math.pow((Subproblem.correlation(x, lag) - 1) / 4.0, 2)).sum();
      assertThat(energy).isEqualTo((double) (report & WalkPlan.ENERGY_MASK));
    }
    assertThat(new ResidualWalk().replay(walks, 0, -1)).isNull();
  }

  @Test
  void aDeviceThatWalksOtherwiseIsCaught() {
    Backends.require("opencl");
    try (DeviceQueue queue = Drivers.devices("opencl").get(0).openQueue()) {
      Worker<List<Long>> wrong = OrderedExecutor.checkedWorker(queue, OrderedExecutor.worker(unit -> unit + 1, 8), unit -> unit, 1, 8);
      assertThatThrownBy(() -> wrong.run(0, 8)).isInstanceOf(DisagreementException.class)
          .hasMessageContaining("differs from the same walk on the CPU");
    }
  }
}
