package io.lagzero.search.local.signature;

import io.lagzero.design.DisagreementException;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.search.local.OrderedExecutor;
import io.lagzero.search.local.TabuMemory;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** WalkPlan along lines, on any back end. Each unit is one walk. The kernel is compiled once for all rounds. */
final class ResidualWalkTask implements Task<List<WalkPlan.Outcome>> {
  private static final int GROUP = 64;
  private static final int UNITS_A_CALL = 8;
  private static final int MOST_WALKERS = 1 << 17;
  private static final int MOST_OUTPUT_WORDS = 1 << 24;

  private final int words;
  private volatile WalkPlan plan = WalkPlan.NONE;

  /** For the lines of designs of this size. */
  ResidualWalkTask(int n, int k) {
    int longest = Math.min(ArcLine.MAX_SIZE, n + 2 * Math.min(k - 1, ArcLine.MAX_LAGS));
    // Three sizes, so that a range of lengths shares its compilations.
    words = longest <= 160 ? 5 : longest <= 320 ? 10 : ArcLine.MAX_SIZE / 32;
  }

  /** Says which walks the units stand for. No unit may be running. */
  void setPlan(WalkPlan next) {
    plan = next;
  }

  @Override
  public Worker<List<WalkPlan.Outcome>> onReference() {
    return OrderedExecutor.worker(unit -> ReferenceResidualWalk.walk(plan, unit), 1);
  }

  @Override
  public Worker<List<WalkPlan.Outcome>> onCpu() {
    ResidualWalk walker = new ResidualWalk();
    return OrderedExecutor.worker(unit -> walker.walk(plan, unit), UNITS_A_CALL);
  }

  KernelSource source() {
    return new KernelSource(List.of("xorshift.h", "residual_walk.cl"), Map.of("WORDS", words,
        "PLANES", WalkPlan.PLANES, "SCRAMBLE", WalkPlan.SCRAMBLE, "POINT_BITS", WalkPlan.POINT_BITS), GROUP);
  }

  @Override
  public Worker<List<WalkPlan.Outcome>> onDevice(DeviceQueue queue) {
    Kernel kernel = queue.compile(source(), new int[0]);
    ResidualWalk onHost = new ResidualWalk();
    return OrderedExecutor.checkedWorker(queue, (from, to) -> {
      List<WalkPlan.Outcome> outcomes = new ArrayList<>();
      int most = MOST_OUTPUT_WORDS / (2 * (plan.slots() + 1));
      for (long first = from; first < to; first += most) {
        launch(kernel, first, (int) Math.min(most, to - first), outcomes);
      }
      return outcomes;
    }, unit -> onHost.walk(plan, unit), queue.isGpu() ? 16 * GROUP : 8, MOST_WALKERS);
  }

  private void launch(Kernel kernel, long first, int walkers, List<WalkPlan.Outcome> outcomes) {
    WalkPlan now = plan;
    int[] out = new int[2 * walkers * (now.slots() + 1)];
    kernel.launch(walkers, new long[] {now.stream(), first, walkers, now.lines().size(), now.lines().get(0).lags,
        now.steps(), now.slots()}, pack(now), out);
    for (int walker = 0; walker < walkers; walker++) {
      int count = out[2 * walker + 1];
      if (count < 0 || count > now.slots()) {
        throw new DisagreementException("a device reported " + count + " states in " + now.slots() + " slots");
      }
      long[] reports = new long[count];
      for (int slot = 0; slot < count; slot++) {
        int at = 2 * ((slot + 1) * walkers + walker);
        reports[slot] = (long) out[at + 1] << 32 | Integer.toUnsignedLong(out[at]);
      }
      outcomes.add(new WalkPlan.Outcome(out[2 * walker], LongBuffer.wrap(reports)));
    }
  }

  /** The layout that kernels/residual_walk.cl describes. */
  private int[] pack(WalkPlan now) {
    IntStream.Builder in = IntStream.builder();
    for (int which = 0; which < now.lines().size(); which++) {
      ArcLine line = now.lines().get(which);
      in.add(line.period).add(TabuMemory.span(line.freePoints())).add(now.limits().get(which))
          .add(line.negated ? -1 : 0).add(line.exactRowSum ? 1 << line.lags : 0).add(line.signs());
      IntStream.range(0, WalkPlan.PLANES).map(line::plane).forEach(in);
      for (IntPredicate marked : List.<IntPredicate>of(i -> line.x[i] < 0, i -> line.free[i], i -> line.weighs[i])) {
        int[] bits = new int[words];
        IntStream.range(0, line.size()).filter(marked).forEach(i -> bits[i / 32] |= 1 << i);
        Arrays.stream(bits).forEach(in);
      }
    }
    return in.build().toArray();
  }
}
