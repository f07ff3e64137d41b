package io.lagzero.search.local;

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
class WalksTest {
  static <R> List<R> outcomes(Task<List<R>> task, Backend backend, int units) {
    List<R> outcomes = new ArrayList<>();
    try (Venue venue = Venue.of(backend); Rounds<R> rounds = new Rounds<>(task, venue)) {
      rounds.run(backend, 0, units, (unit, outcome) -> outcomes.add(outcome), () -> false);
    }
    return outcomes;
  }

  static Frame frame(Signature target, Method method, Dice dice) {
    return method.skew() ? Stream.generate(new SkewFrames(target, dice)::draw).limit(20).filter(Objects::nonNull)
        .findFirst().orElseThrow() : Frame.plain(target, method.meets(), dice);
  }

  private static Walks walks(int n, int k, Method method, int steps, int slots) {
    Frame frame = frame(Ideals.signatures(n, k).get(0), method, new Dice(n, k));
    List<Line> lines = method.meets() ? frame.halves() : List.of(frame.whole());
    return new Walks(lines, Collections.nCopies(lines.size(), Math.min(62, 2 * method.lags(k))), steps, slots, n);
  }

  static void assertLinesEqualReference(int n, int k, Method method, int steps, int slots, Backend backend) {
    Walks walks = walks(n, k, method, steps, slots);
    LineTask task = new LineTask(n, k);
    task.setWalks(walks);
    List<Walks.Trail> expected = LongStream.range(0, 3).mapToObj(unit -> ReferenceLineWalk.walk(walks, unit)).toList();
    assertThat(expected).as("some reports at N=%d, K=%d", n, k).anyMatch(trail -> trail.reports().hasRemaining());
    assertThat(outcomes(task, backend, 3)).as("%s at N=%d, K=%d", method, n, k).isEqualTo(expected);
  }

  static void assertTracesEqualReference(int n, int k, boolean balanced, int steps, Backend backend) {
    TraceWalk.Plan plan = new TraceWalk.Plan(n, k, balanced, steps, n);
    assertThat(outcomes(new TraceTask(plan), backend, 2)).as("N=%d, K=%d", n, k)
        .containsExactly(TraceWalk.byDefinition(plan, 0), TraceWalk.byDefinition(plan, 1));
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void lineWalksEqualTheirDefinition(String name) {
    try (Backend backend = Backends.open(name)) {
      for (Method method : Method.values()) {
        assertLinesEqualReference(301 + method.ordinal(), 21, method, 90, 4000, backend);
        assertLinesEqualReference(1100, method.skew() ? 64 : 32, method, 110, 50, backend);
      }
    }
  }

  @Test
  void lineWalksEqualTheirDefinitionOnShortLines() {
    try (Backend cpu = Backend.cpu(2)) {
      for (int n : new int[] {31, 32, 33, 63, 64, 65, 66, 127, 128}) {
        for (Method method : Method.values()) {
          assertLinesEqualReference(n, 2 + n / 12, method, 100, 500, cpu);
        }
      }
      assertLinesEqualReference(7, 6, Method.WALK, 100, 500, cpu);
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
      TraceWalk.Plan none = new TraceWalk.Plan(n, k, false, 0, 1);
      Design start = new MirrorWalk(none).walk(unit).design();
      long cheapest = IntStream.rangeClosed(0, n / 2).mapToLong(point ->
          none.energy(Design.of(n, i -> start.symbol(i) ^ (i == point || i == n - point ? 1 : 0)))).min().orElseThrow();
      assertThat(new MirrorWalk(new TraceWalk.Plan(n, k, false, 1, 1)).walk(unit).energy()).isEqualTo(cheapest >> 3);
    }
    Signature end = Signature.ofBinary(new MirrorWalk(new TraceWalk.Plan(n, k, false, 99, 1)).walk(0).design(), k);
    assertThat(IntStream.range(0, k / 2).map(j -> Math.abs(end.correlation(2 * j + 1)))).containsOnly(n % 4);
  }

  @Test
  void aReplayEndsInTheStateThatWasReported() {
    Signature target = Ideals.signatures(101, 9).get(0);
    Frame frame = frame(target, Method.WALK, new Dice(1, 1));
    Walks walks = new Walks(List.of(frame.whole()), List.of(3), 200, 30, 1);
    long[] reports = new LineWalk().walk(walks, 0).reports().array();
    assertThat(reports).isNotEmpty();
    for (long report : reports) {
      int[] state = Objects.requireNonNull(new LineWalk().replay(walks, 0, report));
      int[] x = Arrays.stream(state, 8, 109).toArray();
      double energy = Math.pow((Arrays.stream(x).sum() - 1) / 2.0, 2)
          + IntStream.range(1, 9).mapToDouble(lag -> Math.pow((Frame.correlation(x, lag) - 1) / 4.0, 2)).sum();
      assertThat(energy).isEqualTo((double) (report & Walks.ENERGY_MASK));
    }
    assertThat(new LineWalk().replay(walks, 0, -1)).isNull();
  }

  @Test
  void aDeviceThatWalksOtherwiseIsCaught() {
    Backends.require("opencl");
    try (DeviceQueue queue = Drivers.devices("opencl").get(0).openQueue()) {
      Worker<List<Long>> wrong = Rounds.checkedWorker(queue, Rounds.worker(unit -> unit + 1, 8), unit -> unit, 1, 8);
      assertThatThrownBy(() -> wrong.run(0, 8)).isInstanceOf(DisagreementException.class)
          .hasMessageContaining("differs from the same walk on the CPU");
    }
  }
}
