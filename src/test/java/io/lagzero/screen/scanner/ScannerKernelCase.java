package io.lagzero.screen.scanner;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.testing.KernelCase;
import java.util.List;
import java.util.stream.Stream;

/** The kernels of the scanner model's screen. */
public final class ScannerKernelCase implements KernelCase {
  @Override
  public void exercise(Backend backend) {
    ScannerModel model = new ScannerModel(2, 0.3, 2, true).withContrasts(List.of(Contrast.parse("1,-1")));
    ScannerDeviceTest.assertDrawsTheTop(new Problem(34, 3, model.withDetection(0.5, 2), Criterion.A), backend, 26);
  }

  @Override
  public List<KernelSource> usual() {
    return Stream.of(new Problem(255, 16, new ScannerModel(2, 0.3, 2, false), Criterion.A))
        .flatMap(problem -> new ScannerKernels(problem).stages(true).stream())
        .map(ScannerKernels.Stage::source).distinct().toList();
  }
}
