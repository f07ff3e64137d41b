package io.lagzero.screen.circulant;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.screen.SignaturesTest;
import io.lagzero.testing.KernelCase;
import java.util.List;
import java.util.SplittableRandom;

/** The kernels of signatures and of random screening. */
public final class ScreenKernelCase implements KernelCase {
  @Override
  public void exercise(Backend backend) {
    for (Problem problem : List.of(Problem.hrf(70, 9), new Problem(33, 5, Model.CONTRAST, Criterion.E))) {
      SignaturesTest.assertEqualsReference(problem, backend, new SplittableRandom(1), 70);
      LosslessTest.assertLossless(problem, 1500, 3, 1, backend);
    }
  }

  @Override
  public List<KernelSource> usual() {
    Problem hrf = Problem.hrf(255, 16);
    Problem contrast = new Problem(255, 16, Model.CONTRAST, Criterion.A);
    return List.of(SignatureKernel.source(hrf), SignatureKernel.source(contrast), RandomDeviceWorker.source(hrf, true),
        RandomDeviceWorker.source(hrf.withCriterion(Criterion.E), true), RandomDeviceWorker.source(contrast, true),
        PackedDeviceScreen.source(hrf, true));
  }

  @Override
  public List<KernelSource> large() {
    Problem hrf = Problem.hrf(1023, 64);
    Problem contrast = new Problem(1023, 64, Model.CONTRAST, Criterion.A);
    StageSources later = PackedDeviceScreen.sources(contrast, true);
    return List.of(SignatureKernel.source(hrf), SignatureKernel.source(contrast), RandomDeviceWorker.source(hrf, true),
        PackedDeviceScreen.source(hrf, true), PackedDeviceScreen.sources(hrf, true).toeplitz(), later.toeplitz(),
        later.contrast(128), RandomDeviceWorker.source(Problem.hrf(400, 64).withCriterion(Criterion.E), true));
  }
}
