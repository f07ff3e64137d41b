package io.lagzero.engine.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.Screens;
import io.lagzero.screen.Signatures;
import io.lagzero.search.Monitor;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.testing.Cli;
import io.lagzero.testing.StandIns;
import io.lagzero.workflow.Sweeps;
import io.lagzero.workflow.diagnostics.Diagnostics;
import io.lagzero.workflow.diagnostics.SelfTest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches on two stand-in GPUs that fail in every way. Nothing is lost or leaked, and wrong results are caught. */
class FaultTest {
  private static final String RANDOM = "search random -n 255 -k 16 --count 2e6 --top 5 --json";
  private static final String CONTRAST = "search random -n 65 -k 9 --model contrast --count 20000 --top 5 --json";
  private static final String EXHAUSTIVE = "search exhaustive -n 24 -k 13 --top 3 --json";
  private static final Problem USUAL = Problem.hrf(255, 16);
  /** Two for the known-answer test, and one for each stream's warm-up. */
  private static final int LAUNCHES_BEFORE_WORK = 4;

  @BeforeEach
  void twoDevices() {
    StandIns.reset();
    StandIns.set("devices", 2);
  }

  @AfterEach
  void nothingWasMisusedOrLeaked() {
    StandIns.verifyAndReset();
  }

  private static void assertSameAsCpu(Cli run, String search) {
    JsonNode expected = Cli.run(search + " --backend cpu").json();
    assertThat(run.json().get("designs")).isEqualTo(expected.get("designs"));
    for (String count : search.equals(EXHAUSTIVE) ? List.of("covered", "optimal_count") : List.of("candidates")) {
      assertThat(run.json().get("stats").get(count)).isNotNull().isEqualTo(expected.get("stats").get(count));
    }
  }

  @Test
  void bothDevicesWorkByDefaultWithTwoStreamsEach() {
    Cli run = Cli.run(RANDOM + " --backend cuda");
    assertSameAsCpu(run, RANDOM);
    assertThat(run.err()).isEmpty();
    assertThat(StandIns.get("launches.0")).isGreaterThan(LAUNCHES_BEFORE_WORK);
    assertThat(StandIns.get("launches.1")).isGreaterThan(LAUNCHES_BEFORE_WORK);
    assertThat(StandIns.get("streams")).isEqualTo(2);
  }

  @Test
  void aDeviceCanBeChosen() {
    assertSameAsCpu(Cli.run(CONTRAST + " --backend cuda --device 1"), CONTRAST);
    assertThat(StandIns.get("launches.0")).isZero();
    assertThat(StandIns.get("cublas calls")).as("these matrices fit a group's memory").isZero();
    Cli refused = Cli.run(RANDOM + " --backend cuda --device 0,2");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("no device 2", "0 to 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {RANDOM, CONTRAST, EXHAUSTIVE})
  void theWorkOfAFailedLaunchIsDoneAgainOnTheOtherDevice(String search) {
    StandIns.set("fail.launch.0", LAUNCHES_BEFORE_WORK + 1);
    Cli run = Cli.run(search + " --backend cuda --threads 2");
    assertSameAsCpu(run, search);
    assertThat(run.err()).contains("device 0", "CUDA_ERROR_LAUNCH_FAILED").hasLineCount(1);
  }

  @Test
  void whenTheLastDeviceFailsTheCheckpointKeepsWhatWasDone(@TempDir Path folder) {
    StandIns.set("fail.launch.1", LAUNCHES_BEFORE_WORK + 3);
    Cli failed = Cli.run(RANDOM + " --backend cuda --device 1 --checkpoint", folder.resolve("state"));
    assertThat(failed.code()).isEqualTo(1);
    assertThat(failed.err()).contains("CUDA_ERROR_LAUNCH_FAILED");
    assertThat(folder.resolve("state")).exists();
    assertSameAsCpu(Cli.run(RANDOM + " --backend cuda --checkpoint", folder.resolve("state")), RANDOM);
  }

  @Test
  void batchesShrinkWhenMemoryRunsOut() {
    List<Design> designs = LongStream.range(0, 5000).mapToObj(Screens.uniform(USUAL, 1)).toList();
    try (Backend backend = Backend.open("cuda")) {
      StandIns.set("memory", 40_000); // As if another program had taken the rest since.
      Signatures signatures = Signatures.of(USUAL, designs, backend);
      assertThat(IntStream.range(0, designs.size()).mapToObj(signatures::signature).toList())
          .isEqualTo(designs.stream().map(design -> Signature.ofBinary(design, USUAL.k())).toList());
    }
    assertThat(StandIns.get("refusals")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cuDevicePrimaryCtxRetain", "cuStreamCreate", "cuEventCreate", "cuModuleGetFunction",
      "cuMemAlloc_v2", "cuMemAllocHost_v2", "cuMemcpyHtoDAsync_v2", "cuLaunchKernel", "cuMemcpyDtoHAsync_v2",
      "cuEventRecord"})
  void anyCallMayFailAtAnyTime(String call) {
    SweepSpec spec = SweepSpec.random(new Problem(65, 9, Model.CONTRAST, Criterion.A), 3000, 1, 3);
    List<ScoredDesign> expected = SweepRun.run(Sweeps.of(spec), Backend.cpu(1), Monitor.SILENT).designs();
    int injected = 0;
    for (int nth : new int[] {1, 2, 3, 5, 8, 13, 34}) {
      StandIns.set("fail." + call, nth);
      try (Backend backend = Backend.open("cuda", 2, List.of(), warning -> {})) {
        assertThat(SweepRun.run(Sweeps.of(spec), backend, Monitor.SILENT).designs()).isEqualTo(expected);
      }
      injected += StandIns.get("fail." + call) == 0 ? 1 : 0;
    }
    assertThat(injected).isGreaterThan(1);
  }

  @Test
  void aDeviceThatIsWrongFromTheStartGetsNoWork() {
    StandIns.set("wrong.0", 4);
    Cli run = Cli.run(RANDOM + " --backend cuda");
    assertSameAsCpu(run, RANDOM);
    assertThat(run.err()).contains("device 0", "known-answer test");
    assertThat(StandIns.get("launches.0")).isEqualTo(1);
    Cli selftest = Cli.run("selftest --backend cuda --device 0");
    assertThat(selftest.code()).isEqualTo(1);
    assertThat(selftest.out()).contains("FAILED  known-answer test");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aDeviceThatGoesWrongLaterStopsTheRun(int firstWrongWord) {
    for (SweepSpec spec :
        List.of(SweepSpec.random(USUAL, 100_000, 1, 3), SweepSpec.exhaustive(Problem.hrf(24, 13), 3))) {
      try (Backend backend = Backend.open("cuda", 2, List.of(0), warning -> {})) {
        StandIns.set("wrong.0", 1 << 20);
        StandIns.set("first wrong word", firstWrongWord);
        assertThatThrownBy(() -> SweepRun.run(Sweeps.of(spec), backend, Monitor.SILENT))
            .isInstanceOf(DisagreementException.class);
        StandIns.set("wrong.0", 0);
      }
    }
  }

  @Test
  void theSelfTestCatchesADeviceThatGoesWrongLater() {
    List<Diagnostics.Check> outcomes = new ArrayList<>();
    try (Backend backend = Backend.open("cuda", 2, List.of(0), warning -> {})) {
      StandIns.set("wrong.0", 1);
      new SelfTest().run(backend, outcomes::add);
    }
    assertThat(outcomes).hasSizeGreaterThan(5).allMatch(outcome -> outcome.failure() != null);
  }
}
