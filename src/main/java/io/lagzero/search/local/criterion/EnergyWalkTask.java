package io.lagzero.search.local.criterion;

import io.lagzero.design.Limits;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.search.local.OrderedExecutor;
import io.lagzero.search.local.TabuMemory;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The walks of a {@link EnergyWalk.Plan} on any back end. Each unit is one walk. */
record EnergyWalkTask(EnergyWalk.Plan plan) implements Task<List<EnergyWalk.Proposal>> {
  private static final int GROUP = 64;
  private static final int MOST_WALKERS = 8192;

  @Override
  public Worker<List<EnergyWalk.Proposal>> onReference() {
    return OrderedExecutor.worker(unit -> EnergyWalk.byDefinition(plan, unit), 1);
  }

  @Override
  public Worker<List<EnergyWalk.Proposal>> onCpu() {
    return OrderedExecutor.worker(new EnergyWalk(plan)::walk, 1);
  }

  /** Sizes are rounded up to powers of two, so that a range of lengths shares a few compilations. */
  KernelSource source() {
    return new KernelSource(List.of("xorshift.h", "energy_walk.cl"),
        Map.of("POINTS", Math.max(1024, Integer.highestOneBit(2 * plan.n() - 1)), "HEIGHTS", Limits.MAX_K,
            "WINDOW", IncrementalSignature.WINDOW, "COST_LIMIT", EnergyWalk.COST_LIMIT,
            "POINT_BITS", EnergyWalk.POINT_BITS), GROUP);
  }

  @Override
  public Worker<List<EnergyWalk.Proposal>> onDevice(DeviceQueue queue) {
    Kernel kernel = queue.compile(source(), new int[0]);
    EnergyWalk onHost = new EnergyWalk(plan);
    int stride = 2 + (plan.n() + 31) / 32;
    return OrderedExecutor.checkedWorker(queue, (from, to) -> {
      int walkers = (int) (to - from);
      int[] out = new int[walkers * stride];
      kernel.launch(walkers * GROUP, new long[] {plan.stream(), from, plan.n(), plan.k(), plan.steps(), plan.omega(),
          plan.balanced() ? 1 : 0, TabuMemory.span(plan.n())}, new int[0], out);
      return IntStream.range(0, walkers).map(walker -> walker * stride).mapToObj(at -> new EnergyWalk.Proposal(
          plan.unpack(out, at + 2), (long) out[at + 1] << 32 | Integer.toUnsignedLong(out[at]))).toList();
    }, (unit, proposal) -> onHost.walk(unit).equals(proposal), queue.width() / GROUP, MOST_WALKERS);
  }
}
