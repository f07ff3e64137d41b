package io.lagzero.search.local.signature;

import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.testing.KernelCase;
import java.util.List;

/** The kernel of residual walks. */
public final class ResidualKernelCase implements KernelCase {
  @Override
  public void exercise(Backend backend) {
    ResidualWalkTest.assertLinesEqualReference(33, 5, SignatureMethod.WALK, 54, 8, backend);
    ResidualWalkTest.assertLinesEqualReference(64, 7, SignatureMethod.SKEW_MEETING, 54, 8, backend);
  }

  @Override
  public List<KernelSource> usual() {
    return List.of(new ResidualWalkTask(255, 16).source(true));
  }

  /** Walks and meetings share the kernel, which comes in three sizes. */
  @Override
  public List<KernelSource> large() {
    return List.of(new ResidualWalkTask(100, 16).source(true), new ResidualWalkTask(1023, 64).source(true));
  }
}
