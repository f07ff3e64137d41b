package io.lagzero.search.local;

import io.lagzero.design.Limits;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The walks of a {@link TraceWalk.Plan} on any back end. Each unit is one walk. */
record TraceTask(TraceWalk.Plan plan) implements Task<List<TraceWalk.Proposal>> {
  private static final int GROUP = 64;
  private static final int MOST_WALKERS = 8192;

  @Override
  public Worker<List<TraceWalk.Proposal>> onReference() {
    return Rounds.worker(unit -> TraceWalk.byDefinition(plan, unit), 1);
  }

  @Override
  public Worker<List<TraceWalk.Proposal>> onCpu() {
    return Rounds.worker(new TraceWalk(plan)::walk, 1);
  }

  /** Sizes are rounded up to powers of two, so that a range of lengths shares a few compilations. */
  KernelSource source() {
    return new KernelSource(List.of("walk_dice.h", "trace_walk.cl"),
        Map.of("POINTS", Math.max(1024, Integer.highestOneBit(2 * plan.n() - 1)), "HEIGHTS", Limits.MAX_K,
            "WINDOW", Cycle.WINDOW, "COST_LIMIT", TraceWalk.COST_LIMIT, "POINT_BITS", TraceWalk.POINT_BITS), GROUP);
  }

  @Override
  public Worker<List<TraceWalk.Proposal>> onDevice(DeviceQueue queue) {
    Kernel kernel = queue.compile(source(), new int[0]);
    int stride = 2 + (plan.n() + 31) / 32;
    return Rounds.checkedWorker(queue, (from, to) -> {
      int walkers = (int) (to - from);
      int[] out = new int[walkers * stride];
      kernel.launch(walkers * GROUP, new long[] {plan.stream(), from, plan.n(), plan.k(), plan.steps(), plan.omega(),
          plan.balanced() ? 1 : 0, Tabu.span(plan.n())}, new int[0], out);
      return IntStream.range(0, walkers).map(walker -> walker * stride).mapToObj(at -> new TraceWalk.Proposal(
          plan.unpack(out, at + 2), (long) out[at + 1] << 32 | Integer.toUnsignedLong(out[at]))).toList();
    }, new TraceWalk(plan)::walk, queue.isGpu() ? 64 : 2, MOST_WALKERS);
  }
}
