package io.lagzero.engine.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Kernels;
import io.lagzero.screen.values.BatchValues;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Known;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A device without double precision cannot give values, and leaves them to the cores. */
class SinglePrecisionDeviceTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyADeviceWithDoublesGivesValues(boolean doubles) {
    Backends.require("opencl");
    OpenClDevice.Facts real = ((OpenClDevice) OpenClDevices.list().get(0)).facts();
    OpenClDevice device = new OpenClDevice(0, new OpenClDevice.Facts(real.handle(), real.name(), false, real.driver(),
        real.units(), real.memory(), real.largestBuffer(), real.sharedBytes(), doubles));
    Problem problem = Problem.hrf(70, 5).withCriterion(Criterion.D);
    Design design = Known.random(new SplittableRandom(1), problem.n(), 1);
    try (Backend backend = Kernels.on("opencl", device); BatchValues values = new BatchValues(problem, backend)) {
      backend.takeLaunchSizes(); // Opening a device launches a kernel with a known answer.
      BatchValues.check(problem, design, values.of(PackedDesigns.of(problem.n(), 1, List.of(design)))[0]);
      assertThat(backend.takeLaunchSizes().isEmpty()).isNotEqualTo(doubles);
    }
  }
}
