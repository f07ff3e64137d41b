package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import java.util.Optional;

/** Turns CUDA source into an image that the driver can load. */
interface KernelCompiler {
  /** Machine code for one architecture, or PTX that the driver translates for that one or any later. */
  record Target(int architecture, boolean ptx) {
    /** The option that asks NVRTC and nvcc for it. */
    String option() {
      return "--gpu-architecture=" + (ptx ? "compute_" : "sm_") + architecture;
    }
  }

  /** Its name and version. */
  String name();

  /** The image, or nothing if the compiler does not know the target. Any other failure is a {@link DeviceException}. */
  Optional<byte[]> compile(String source, Target target);

  /** The line of a compiler's log that says most. */
  static String gist(String log) {
    return log.lines().filter(line -> line.contains("error") || line.contains("fatal")).findFirst().orElse(log).strip();
  }
}
