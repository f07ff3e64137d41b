package io.lagzero.testing;

import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceException;
import io.lagzero.engine.Drivers;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Opens back ends for tests. */
public final class Backends {
  /** For {@code @MethodSource}: every back end but the reference. */
  public static final String FAST = "io.lagzero.testing.Backends#fast";
  /** For {@code @MethodSource}: the back ends that run kernels. */
  public static final String DEVICES = "io.lagzero.testing.Backends#devices";

  private Backends() {}

  /** The names of the back ends that are held equal to the reference. */
  public static List<String> fast() {
    return Stream.concat(Stream.of("cpu"), devices().stream()).toList();
  }

  /** The names of the back ends that run kernels. */
  public static List<String> devices() {
    StandIns.install();
    return List.of("opencl", "cuda");
  }

  /** Opens a back end. An absent one skips the test, or fails it in CI. */
  public static Backend open(String name) {
    require(name);
    return Backend.open(name);
  }

  /** Makes a back end ready for {@link Cli#run}. An absent one skips the test, or fails it in CI. */
  public static void require(String name) {
    if (name.equals("cuda")) {
      StandIns.install().ifPresent(Backends::absent);
      Drivers.devices(name);
    } else if (name.equals("opencl")) {
      try {
        Drivers.devices(name);
      } catch (DeviceException e) {
        absent(e.getMessage());
      }
    }
  }

  /** Makes a back end ready for a process of {@link Cli#process}. */
  public static ProcessBuilder require(String name, ProcessBuilder process) {
    require(name);
    return name.equals("cuda") ? StandIns.provide(process, "driver", "nvrtc", "cublas") : process;
  }

  /** Skips the test for want of a device or a tool, or fails it in CI. */
  public static void absent(String reason) {
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      throw new AssertionError("CI may not skip this test: " + reason);
    }
    Assumptions.abort(reason);
  }
}
