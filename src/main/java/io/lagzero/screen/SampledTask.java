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
 * Screens the candidates of a sampler. A device draws {@link FreeCandidates} for itself. {@link HostCandidates} are
 * rounded in double precision, which a device need not do alike, so all cores draw them.
 */
final class SampledTask extends CandidateTask {
  /** A batch has about so many symbols, unless a device needs more to fill it. */
  private static final int BATCH_SYMBOLS = 1 << 20;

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
  public Worker<Counts> onCpu() {
    return sampler instanceof HostCandidates drawn ? worker(drawn, Screens.packed(problem, null)) : super.onCpu();
  }

  @Override
  public Worker<Counts> onDevice(DeviceQueue queue) {
    return sampler instanceof HostCandidates drawn ? worker(drawn, Screens.packed(problem, queue))
        : new ScannerDeviceScreen(problem, queue).drawing((FreeCandidates) sampler, best);
  }

  private Worker<Counts> worker(HostCandidates candidates, PackedScreen screen) {
    int most = Math.min(mostPacked(screen), Math.max(screen.grain(), BATCH_SYMBOLS / problem.n()));
    return (from, to) -> {
      for (long next = from; next < to; next += most) {
        long first = next;
        screen.offer(candidates.batch(first, (int) Math.min(most, to - first)), i -> first + i, best);
      }
      return Counts.of(to - from);
    };
  }

  /** A design with a signature is screened in less time than it takes to draw and upload it. */
  @Override
  public boolean runsOnDevice() {
    return !problem.model().hasSignature() && super.runsOnDevice();
  }

  @Override
  public boolean isHostBound() {
    return sampler instanceof HostCandidates;
  }
}
