package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import io.lagzero.screen.scanner.FreeCandidates;
import io.lagzero.screen.scanner.ScannerDeviceScreen;
import java.util.function.LongFunction;

/**
 * Screens the candidates of a sampler. A device draws {@link FreeCandidates} for itself. Other samplers round in double
 * precision, which a device need not do alike, so they run on all cores.
 */
final class SampledTask extends CandidateTask {
  private final Problem problem;
  private final LongFunction<Design> sampler;
  private final BestDesigns best;

  SampledTask(Problem problem, LongFunction<Design> sampler, BestDesigns best) {
    super(problem, sampler, unit -> unit, best);
    this.problem = problem;
    this.sampler = sampler;
    this.best = best;
  }

  @Override
  public Worker<Counts> onDevice(DeviceQueue queue) {
    return sampler instanceof FreeCandidates free ? new ScannerDeviceScreen(problem, queue).drawing(free, best)
        : super.onDevice(queue);
  }

  /** A design with a signature is screened in less time than it takes to draw and upload it. */
  @Override
  public boolean runsOnDevice() {
    return !problem.model().hasSignature() && super.runsOnDevice();
  }

  @Override
  public boolean isHostBound() {
    return !(sampler instanceof FreeCandidates);
  }
}
