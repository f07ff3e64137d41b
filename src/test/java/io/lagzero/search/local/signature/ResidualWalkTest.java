package io.lagzero.search.local.signature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceException;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.OrderedExecutor;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.testing.Backends;
import io.lagzero.testing.StandIns;
import io.lagzero.theory.Ideals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The walks of every back end take the steps of their plain definitions. */
class ResidualWalkTest {
  static Subproblem subproblem(Signature target, SignatureMethod method, Xorshift32 random) {
    return Stream.generate(Subproblems.of(target, method, random)::draw).limit(100_000).filter(Objects::nonNull)
        .findFirst().orElseThrow();
  }

  private static WalkPlan plan(int n, int k, SignatureMethod method, int steps, int slots) {
    Subproblem subproblem = subproblem(Ideals.signatures(n, k).get(0), method, new Xorshift32(n, k));
    List<ArcLine> lines = method.meets() ? subproblem.halves() : List.of(subproblem.whole());
    return new WalkPlan(lines, Collections.nCopies(lines.size(), Math.min(62, 2 * method.lags(k))), steps, slots, n,
        method.meets() ? 500 : 0, 1);
  }

  /** The findings of a round whose walks move to the next back end after every so many. */
  private static List<Round.Finding> findings(int n, int k, WalkPlan plan, int walks, int stay, Backend... backends) {
    ResidualWalkTask task = new ResidualWalkTask(n, k);
    task.setRound(new Round(task, plan));
    List<Round.Finding> findings = new ArrayList<>();
    try (StagedBackend staged = StagedBackend.of(backends[0]);
        OrderedExecutor<Round.Finding> executor = new OrderedExecutor<>(task, staged)) {
      for (long from = 0; from < walks; ) {
        long to = Math.min(Math.min(walks, plan.blockEnd(from)), (from / stay + 1) * stay);
        from = executor.run(backends[(int) (from / stay % backends.length)], from, to,
            (unit, finding) -> findings.add(finding), () -> false);
      }
    }
    return findings;
  }

  static void assertLinesEqualReference(int n, int k, SignatureMethod method, int steps, int slots, Backend backend) {
    WalkPlan plan = plan(n, k, method, steps, slots);
    Round round = new Round(plan, plan);
    List<Round.Finding> expected =
        LongStream.range(0, 3).mapToObj(unit -> round.walkOnHost(unit, ReferenceResidualWalk::walk)).toList();
    assertThat(expected).as("some reports at N=%d, K=%d", n, k).anyMatch(finding -> finding.checksum() != 0);
    assertThat(findings(n, k, plan, 3, 3, backend)).as("%s at N=%d, K=%d", method, n, k).isEqualTo(expected);
  }

  /** The table is crowded, so that it matters which entries it keeps. */
  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void aMeetingFindsTheSameWhereverItsWalksRun(String name) {
    WalkPlan one = plan(304, 25, SignatureMethod.SKEW_MEETING, 150, 300);
    List<ArcLine> lines = Stream.of(one, plan(305, 25, SignatureMethod.SKEW_MEETING, 150, 300))
        .flatMap(each -> each.lines().stream()).toList();
    WalkPlan plan = new WalkPlan(lines, List.of(7, 7, 7, 7), 150, 300, 1, 2000, 5);
    try (Backend backend = Backends.open(name); Backend single = Backend.cpu(1)) {
      List<Round.Finding> expected = findings(304, 25, plan, 100, 100, single);
      assertThat(expected.stream().filter(finding -> finding.match().otherUnit() >= 0).count()).isBetween(5L, 95L);
      assertThat(findings(304, 25, plan, 100, 100, backend)).isEqualTo(expected);
      assertThat(findings(304, 25, plan, 100, 23, single, backend)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void residualWalksEqualTheirDefinition(String name) {
    try (Backend backend = Backends.open(name)) {
      for (SignatureMethod method : SignatureMethod.values()) {
        assertLinesEqualReference(301 + method.ordinal(), 21, method, 90, 4000, backend);
        assertLinesEqualReference(1100, method.stride() > 1 ? 64 : 32, method, 110, 50, backend);
      }
    }
  }

  @Test
  void residualWalksEqualTheirDefinitionOnShortLines() {
    try (Backend cpu = Backend.cpu(2)) {
      for (int n : new int[] {31, 32, 33, 63, 64, 65, 66, 127, 128}) {
        for (SignatureMethod method : EnumSet.range(SignatureMethod.WALK, SignatureMethod.SKEW_MEETING)) {
          assertLinesEqualReference(n, 2 + n / 12, method, 100, 500, cpu);
        }
      }
      assertLinesEqualReference(7, 6, SignatureMethod.WALK, 100, 500, cpu);
    }
  }

  /** The stand-in refuses so wide a launch, which spares running it. */
  @Test
  @Tag("slow")
  void aLongRoundFillsAWideDevice() {
    WalkPlan one = plan(600, 63, SignatureMethod.SKEW_MEETING, 60, 8);
    WalkPlan plan = new WalkPlan(one.lines(), one.limits(), 60, 8, 1, 500, 1 << 17);
    StandIns.reset();
    StandIns.set("multiprocessors", 128);
    StandIns.set("threads each", 1536);
    StandIns.set("refused threads", 100_000);
    try (Backend backend = Backend.open("cuda", 1, List.of(), warning -> {})) {
      assertThatThrownBy(() -> findings(600, 63, plan, 1 << 20, 1 << 20, backend))
          .isInstanceOf(DeviceException.class).hasMessageContaining("LAUNCH_FAILED");
      assertThat(StandIns.get("widest launch")).isGreaterThanOrEqualTo(100_000);
    } finally {
      StandIns.reset();
    }
  }

  @Test
  void aReplayEndsInTheStateThatWasReported() {
    Signature target = Ideals.signatures(101, 9).get(0);
    Subproblem subproblem = subproblem(target, SignatureMethod.WALK, new Xorshift32(1, 1));
    WalkPlan plan = new WalkPlan(List.of(subproblem.whole()), List.of(3), 200, 30, 1);
    long[] reports = new ResidualWalk().walk(plan, 0).reports().array();
    assertThat(reports).isNotEmpty();
    for (long report : reports) {
      int[] state = Objects.requireNonNull(new ResidualWalk().replay(plan, 0, report));
      int[] x = Arrays.stream(state, 8, 109).toArray();
      double energy = Math.pow((Arrays.stream(x).sum() - 1) / 2.0, 2)
          + IntStream.range(1, 9).mapToDouble(lag -> Math.pow((Subproblem.correlation(x, lag) - 1) / 4.0, 2)).sum();
      assertThat(energy).isEqualTo((double) (report & WalkPlan.ENERGY_MASK));
    }
    assertThat(new ResidualWalk().replay(plan, 0, -1)).isNull();
  }
}
