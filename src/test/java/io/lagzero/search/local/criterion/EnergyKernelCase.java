package io.lagzero.search.local.criterion;

import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.testing.KernelCase;
import java.util.List;

/** The kernel of energy walks. */
public final class EnergyKernelCase implements KernelCase {
  @Override
  public void exercise(Backend backend) {
    EnergyWalkTest.assertEqualsReference(70, 5, true, 12, backend);
  }

  @Override
  public List<KernelSource> usual() {
    return List.of(new EnergyWalkTask(new EnergyWalk.Plan(255, 16, false, 1, 0)).source());
  }

  /** One compilation serves every N up to 1024, and every K. */
  @Override
  public List<KernelSource> large() {
    return List.of(new EnergyWalkTask(new EnergyWalk.Plan(1023, 64, false, 1, 0)).source());
  }
}
