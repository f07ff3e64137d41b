package io.lagzero.testing;

import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import java.util.List;

/** Enrols kernels in the checks by Oclgrind and nvcc, which find every implementation on the test class path. */
public interface KernelCase {
  /** Launches the kernels on work small enough for a simulator, and asserts the outcome. */
  void exercise(Backend backend);

  /** The kernels at their usual size, which is N=255 and K=16 where they allow it. */
  List<KernelSource> usual();

  /** Those that must not spill at N=1023 and K=64 either, at that size. */
  default List<KernelSource> large() {
    return List.of();
  }
}
