package io.lagzero.engine;

import io.lagzero.testing.Backends;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of {@link Kernel}, on every back end that runs kernels. */
class KernelLaunchTest {
  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void freshArraysOfAnySizeSurviveTheCollector(String name) {
    Backends.require(name);
    try (Device device = Drivers.devices(name).get(0)) {
      for (int round = 0; round < 5; round++) {
        KnownAnswer.check(device);
        System.gc();
      }
    }
  }
}
