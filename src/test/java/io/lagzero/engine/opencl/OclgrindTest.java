package io.lagzero.engine.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.engine.Backend;
import io.lagzero.engine.Kernels;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import io.lagzero.testing.KernelCase;
import io.lagzero.testing.StandIns;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs every kernel in Oclgrind, in its forms for a GPU and for a CPU. */
class OclgrindTest {
  /** The process that Oclgrind watches. */
  public static void main(String[] args) {
    OpenClDevice.Facts real = ((OpenClDevice) OpenClDevices.list().get(0)).facts();
    assertThat(real.name()).contains("Oclgrind");
    OpenClDevice device = new OpenClDevice(0, new OpenClDevice.Facts(real.handle(), real.name(),
        args[0].equals("gpu"), real.driver(), real.units(), real.memory(), real.largestBuffer(),
        real.sharedBytes(), real.doubles()));
    try (Backend backend = Kernels.on("opencl", OneAtATime.of(device))) {
      if (args[0].equals("faulty")) {
        Kernels.launchFaulty(device, Kernels.Fault.STRAY_WRITE);
        Kernels.launchFaulty(device, Kernels.Fault.RACE);
      } else {
        for (KernelCase each : Kernels.cases()) {
          long start = System.nanoTime();
          each.exercise(backend);
          System.out.println(each.getClass().getSimpleName() + " " + (System.nanoTime() - start) / 1_000_000 + " ms");
        }
      }
    }
  }

  /** They come from standard error, because Oclgrind empties its log file for each new context. */
  private static String findings(String mode) {
    if (StandIns.onPath("oclgrind").isEmpty()) {
      Backends.absent("oclgrind is not installed");
    }
    Cli run = Cli.finish(new ProcessBuilder("oclgrind", "--data-races", "--max-errors", "20",
        "--build-options", "-cl-opt-disable", // It lacks some of the intrinsics that its optimiser makes.
        Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-ea", "-XX:TieredStopAtLevel=1", "-cp",
        System.getProperty("java.class.path"), OclgrindTest.class.getName(), mode));
    assertThat(run.code()).as(run.err()).isZero();
    System.out.print(run.out());
    return run.err().replaceAll("(?m)^(WARNING|Picked up).*\\R", "").strip();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpu", "cpu"})
  void noKernelHasABadAccessOrARace(String form) {
    assertThat(findings(form)).isEmpty();
  }

  @Test
  void theCheckFindsBoth() {
    assertThat(findings("faulty")).contains("Invalid write", "data race");
  }
}
