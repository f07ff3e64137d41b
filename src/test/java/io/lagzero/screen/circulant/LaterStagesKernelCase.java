package io.lagzero.screen.circulant;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.engine.Backend;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.testing.KernelCase;
import java.util.List;

/** The stages of the screen after the first. Those for cuBLAS run under CUDA alone. */
public final class LaterStagesKernelCase implements KernelCase, Task<Counts> {
  @Override
  public void exercise(Backend backend) {
    try (WorkerPool<Counts> pool = backend.prepare(this)) {
      pool.run(Ranges.of(0, 1), (from, to, counts) -> {}, () -> false);
    }
  }

  @Override
  public Worker<Counts> onReference() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Worker<Counts> onCpu() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Worker<Counts> onDevice(DeviceQueue queue) {
    return (from, to) -> {
      for (Criterion criterion : List.of(Criterion.A, Criterion.D, Criterion.E, Criterion.MS)) {
        DeviceStagesTest.assertSharp(new Problem(33, 3, Model.CONTRAST, criterion), queue, 3, 1.01);
      }
      return Counts.of(1);
    };
  }

  @Override
  public List<KernelSource> usual() {
    StageSources contrast = RandomDeviceWorker.sources(new Problem(255, 16, Model.CONTRAST, Criterion.A), true);
    return List.of(RandomDeviceWorker.sources(Problem.hrf(255, 16), true).toeplitz(), contrast.contrast(32),
        contrast.contrastBatch(false), contrast.contrastBatch(true));
  }

  /** With the first stages, under E, where they have the most to hold. */
  @Override
  public List<KernelSource> large() {
    Problem hrf = Problem.hrf(1023, 64).withCriterion(Criterion.E);
    Problem contrast = new Problem(1023, 64, Model.CONTRAST, Criterion.E);
    StageSources later = RandomDeviceWorker.sources(contrast, true);
    return List.of(RandomDeviceWorker.source(hrf, true), RandomDeviceWorker.source(contrast, true),
        PackedDeviceScreen.source(contrast, true), later.toeplitz(), later.contrast(128));
  }
}
