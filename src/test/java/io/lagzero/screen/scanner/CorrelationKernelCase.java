package io.lagzero.screen.scanner;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.testing.KernelCase;
import java.util.List;

/** The kernel of the scanner model's cross-correlations. */
public final class CorrelationKernelCase implements KernelCase {
  @Override
  public void exercise(Backend backend) {
    ScannerScreenTest.assertExactTop(new Problem(40, 5, new ScannerModel(2, 0.3, 2, true), Criterion.A), backend, 24);
  }

  @Override
  public List<KernelSource> usual() {
    return List.of(
        CorrelationKernel.source(new ScanSetup(new Problem(255, 16, new ScannerModel(2, 0.3, 2, true), Criterion.A))));
  }
}
