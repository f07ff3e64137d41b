package io.lagzero.search.local;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.design.DisagreementException;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Drivers;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.testing.Backends;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The executor, which also runs the walks of other tests. */
public class OrderedExecutorTest {
  public static <R> List<R> outcomes(Task<List<R>> task, Backend backend, int units) {
    List<R> outcomes = new ArrayList<>();
    try (StagedBackend backends = StagedBackend.of(backend);
        OrderedExecutor<R> executor = new OrderedExecutor<>(task, backends)) {
      executor.run(backend, 0, units, (unit, outcome) -> outcomes.add(outcome), () -> false);
    }
    return outcomes;
  }

  @Test
  void aDeviceThatWalksOtherwiseIsCaught() {
    Backends.require("opencl");
    try (DeviceQueue queue = Drivers.devices("opencl").get(0).openQueue()) {
      Worker<List<Long>> wrong =
          OrderedExecutor.checkedWorker(queue, OrderedExecutor.worker(unit -> unit + 1, 8), Long::equals, 1, 8);
      assertThatThrownBy(() -> wrong.run(0, 8)).isInstanceOf(DisagreementException.class)
          .hasMessageContaining("differs from the same walk on the CPU");
    }
  }
}
