package io.lagzero.workflow.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceException;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.result.Legend;
import io.lagzero.screen.Screens;
import io.lagzero.screen.Signatures;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.testing.Cli;
import io.lagzero.testing.StandIns;
import io.lagzero.workflow.TopScores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every kind of work grows its launches until they fill a {@link WideDevice}. */
@Tag("slow")
class WideDeviceTest {
  private static final Problem USUAL = Problem.hrf(255, 16);
  /** The time only ends a run that fails. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final int DESIGNS = 500_000;

  @AfterEach
  void nothingWasMisusedOrLeaked() {
    StandIns.verifyAndReset();
  }

  private static WideDevice assertFills(String kernel, Consumer<Backend> work) {
    WideDevice device = new WideDevice(kernel);
    try (Backend backend = device.open()) {
      assertThatThrownBy(() -> work.accept(backend)).isInstanceOf(DeviceException.class)
          .hasMessageContaining(WideDevice.FILLED);
    }
    return device;
  }

  @ParameterizedTest
  @EnumSource
  void eachWorkloadFillsIt(Workload workload) {
    String kernel = switch (workload) {
      case RANDOM, RANDOM_LARGE, CONTRAST -> "random.cl";
      case UPLOADED, PACKED -> "packed.cl";
      case SCANNER -> "scanner_sines.cl";
      case EXHAUSTIVE -> "exhaustive.cl";
      case EXHAUSTIVE_E, EXHAUSTIVE_ODD -> "exhaustive_eigenvalue.cl";
      case LOCAL, MEETING -> "residual_walk.cl";
    };
    assertFills(kernel, backend -> workload.measure(backend, PATIENCE));
  }

  @Test
  void energyWalksFillIt() {
    assertFills("energy_walk.cl", backend -> LocalSearch.run(Problem.hrf(200, 150), 1, 1, PATIENCE, backend,
        Monitor.SILENT));
  }

  private static List<Design> designs() {
    List<Design> some = LongStream.range(0, 1000).mapToObj(Screens.uniform(USUAL, 1)).toList();
    return IntStream.range(0, DESIGNS).mapToObj(i -> some.get(i % some.size())).toList();
  }

  @Test
  void theBestOfObjectsFillsIt() {
    assertFills("packed.cl", backend -> {
      try (TopScores scores = new TopScores(USUAL, 10, backend)) {
        designs().forEach(design -> scores.add(design, () -> "", () -> Legend.NONE));
      }
    });
  }

  @Test
  void theSignaturesOfObjectsFillIt() {
    assertFills("signature.cl", backend -> Signatures.of(USUAL, designs(), backend));
  }

  @Test
  void theBestOfATextFileFillsIt(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("designs.txt"), LongStream.range(0, DESIGNS)
        .mapToObj(i -> Long.toBinaryString(SplitMix64.mix(i) | Long.MIN_VALUE)).toList());
    WideDevice.configure();
    assertThat(Cli.run("score -k 8 --top 3 --backend cuda", file).code()).isZero();
    assertThat(StandIns.get("widest launch")).isGreaterThanOrEqualTo(100_000);
  }

  /** However few survive, they go through a later stage together. The scanner's factorisation serves two stages. */
  @ParameterizedTest
  @CsvSource({"RANDOM_LARGE, random.cl, toeplitz.cl, 1", "CONTRAST, random.cl, contrast.cl, 1",
      "SCANNER, scanner_sines.cl, scanner_factor.cl, 2"})
  void aLaterStageIsLaunchedAtMostOnceForEachFirstOne(Workload workload, String first, String later, int stages) {
    Map<String, Integer> launches = assertFills(first, backend -> workload.measure(backend, PATIENCE)).launches();
    assertThat(launches.get(later)).isBetween(1, stages * launches.get(first));
  }
}
