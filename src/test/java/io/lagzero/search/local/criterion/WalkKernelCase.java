package io.lagzero.search.local.criterion;

import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.search.local.signature.ResidualWalkTask;
import io.lagzero.search.local.signature.SignatureMethod;
import io.lagzero.search.local.signature.WalkPlanTest;
import io.lagzero.testing.KernelCase;
import java.util.List;

/** The kernels of line walks and of trace walks. */
public final class WalkKernelCase implements KernelCase {
  @Override
  public void exercise(Backend backend) {
    WalkPlanTest.assertLinesEqualReference(33, 5, SignatureMethod.WALK, 54, 8, backend);
    WalkPlanTest.assertLinesEqualReference(64, 7, SignatureMethod.SKEW_MEETING, 54, 8, backend);
    WalkPlanTest.assertTracesEqualReference(70, 5, true, 12, backend);
  }

  @Override
  public List<KernelSource> usual() {
    return List.of(
        new ResidualWalkTask(255, 16).source(), new EnergyWalkTask(new EnergyWalk.Plan(255, 16, false, 1, 0)).source());
  }
}
