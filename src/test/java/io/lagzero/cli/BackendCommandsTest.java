package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import io.lagzero.workflow.diagnostics.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code devices}, {@code selftest} and {@code bench}. */
class BackendCommandsTest {
  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void theSelfTestPasses(String name) {
    Backends.require(name);
    JsonNode result = Cli.run("selftest --json --backend " + name).json();
    assertThat(result.get("passed").asBoolean()).isTrue();
    assertThat(result.at("/devices/0/checks")).hasSizeGreaterThan(7).allMatch(check -> check.get("passed").asBoolean());
  }

  @Test
  void devicesListsEveryBackEnd() {
    Backends.devices().forEach(Backends::require);
    assertThat(Cli.run("devices --json").json().get("devices").findValuesAsText("backend"))
        .containsSubsequence("cuda", "opencl", "cpu", "reference");
  }

  @Test
  void benchNamesTheDeviceAndTheDriverAndGivesEveryRate() {
    Backends.require("cuda");
    Cli run = Cli.run("bench --backend cuda --device 0 --time 10ms");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out()).startsWith("```").containsPattern("sm_\\d+.*CUDA driver \\d+");
    for (Workload bench : Workload.values()) {
      assertThat(run.out()).containsPattern(bench.title() + " +[1-9]\\.\\d\\de\\+\\d\\d " + bench.unit());
    }
  }

  @Test
  void benchSaysWhatTheHostPaysAndHowLargeTheLaunchesAre() {
    Backends.require("opencl");
    JsonNode device = Cli.run("bench --backend opencl --only random --time 10ms --json").json().at("/devices/0");
    assertThat(device.get("host").fieldNames()).toIterable().containsExactly("random");
    assertThat(device.at("/host/random/nanoseconds").asDouble()).isPositive();
    assertThat(device.at("/host/random/java_share").asDouble()).isPositive().isLessThanOrEqualTo(1);
    assertThat(device.at("/host/random/median_launch").asInt()).isPositive();
  }

  @Test
  void benchSparesTheReferenceAnExhaustiveSearch() {
    JsonNode rates = Cli.run("bench --backend reference --time 10ms --json").json().findValue("rates");
    assertThat(rates.fieldNames()).toIterable().contains("random", "local").doesNotContain("exhaustive");
  }

  @ParameterizedTest
  @CsvSource({"selftest --backend vulkan, unknown back end", "selftest --threads 0, --threads must be",
      "bench --backend cpu --device 0, --device needs", "bench --device 0, --device needs",
      "bench --only walks, unknown workload"})
  void badOptionsAreRefused(String line, String message) {
    Cli run = Cli.run(line);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
