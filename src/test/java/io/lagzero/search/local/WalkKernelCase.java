package io.lagzero.search.local;

import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.testing.KernelCase;
import java.util.List;

/** The kernels of line walks and of trace walks. */
public final class WalkKernelCase implements KernelCase {
  @Override
  public void exercise(Backend backend) {
    WalksTest.assertLinesEqualReference(33, 5, Method.WALK, 54, 8, backend);
    WalksTest.assertLinesEqualReference(64, 7, Method.SKEW_MEETING, 54, 8, backend);
    WalksTest.assertTracesEqualReference(70, 5, true, 12, backend);
  }

  @Override
  public List<KernelSource> usual() {
    return List.of(
        new LineTask(255, 16).source(), new TraceTask(new TraceWalk.Plan(255, 16, false, 1, 0)).source());
  }
}
