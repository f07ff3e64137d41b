package io.lagzero.workflow.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceException;
import io.lagzero.testing.StandIns;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Screens and sweeps fill a stand-in with 128 multiprocessors and a launch latency of 55 ms. The stand-in refuses the
 * first launch that is large enough, which ends the run. A local search would have to walk for minutes to get there,
 * and designs that are objects come no faster than the host makes them.
 */
@Tag("slow")
class WideDeviceTest {
  private static final int THREADS = 100_000;

  @AfterEach
  void nothingWasMisusedOrLeaked() {
    StandIns.verifyAndReset();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = {"UPLOADED", "LOCAL", "MEETING"})
  void launchesGrowToFillIt(Workload workload) {
    StandIns.reset();
    StandIns.set("multiprocessors", 128);
    StandIns.set("threads each", 1536);
    StandIns.set("latency", 55);
    StandIns.set("refused threads", THREADS);
    try (Backend backend = Backend.open("cuda", 1, List.of(), warning -> {})) {
      assertThatThrownBy(() -> workload.measure(backend, Duration.ofSeconds(60)))
          .isInstanceOf(DeviceException.class).hasMessageContaining("LAUNCH_FAILED");
    }
    assertThat(StandIns.get("widest launch")).isGreaterThanOrEqualTo(THREADS);
  }
}
