package io.lagzero.screen.scanner;

import static org.assertj.core.api.Assertions.assertThat;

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

  /** A group holds a matrix of order 64 for any number of types, but not one of order 128. */
  @Override
  public List<KernelSource> large() {
    ScannerModel one = new ScannerModel(1, 0.3, 2, false);
    ScannerModel two = new ScannerModel(2, 0.3, 2, true);
    return Stream.of(new Problem(1023, 64, one, Criterion.A), new Problem(1023, 64, one, Criterion.E),
            new Problem(1023, 64, one.withDetection(0.5, 2), Criterion.D), new Problem(1023, 32, two, Criterion.A),
            new Problem(1023, 16, new ScannerModel(4, 0.3, 2, false).withDetection(0.5, 2), Criterion.A))
        .map(ScannerKernels::new).peek(kernels -> assertThat(kernels.serve()).isTrue())
        .flatMap(kernels -> kernels.stages(true).stream()).map(ScannerKernels.Stage::source).distinct().toList();
  }
}
