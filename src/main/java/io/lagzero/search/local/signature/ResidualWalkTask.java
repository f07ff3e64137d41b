package io.lagzero.search.local.signature;

import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.search.local.OrderedExecutor;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The walks of a {@link Round}, on any back end. Each unit is one walk. The kernel is compiled once for all rounds.
 * A meeting's table lies where its walks run, so one queue or the CPU's threads take them, and not both.
 */
final class ResidualWalkTask implements Task<List<Round.Finding>> {
  private static final int GPU_GROUP = 64;
  /** PoCL gives one core more than half of the groups of a launch, so with few groups the others would idle. */
  private static final int CPU_GROUP = 1;
  private static final int UNITS_A_CALL = 8;

  private final int words;
  private volatile Round round = Round.NONE;

  /** For the lines of designs of this size. */
  ResidualWalkTask(int n, int k) {
    int longest = Math.min(ArcLine.MAX_SIZE, n + 2 * Math.min(k - 1, ArcLine.MAX_LAGS));
    // Three sizes, so that a range of lengths shares its compilations.
    words = longest <= 160 ? 5 : longest <= 320 ? 10 : ArcLine.MAX_SIZE / 32;
  }

  /** Says which walks the units stand for. No unit may be running, and one run must keep to one block of them. */
  void setRound(Round next) {
    round = next;
  }

  @Override
  public boolean sharesWithCpu() {
    return false;
  }

  @Override
  public int mostQueues() {
    return 1;
  }

  @Override
  public Worker<List<Round.Finding>> onReference() {
    return onHost(ReferenceResidualWalk::walk, 1);
  }

  @Override
  public Worker<List<Round.Finding>> onCpu() {
    return onHost(new ResidualWalk()::walk, UNITS_A_CALL);
  }

  private Worker<List<Round.Finding>> onHost(BiFunction<WalkPlan, Long, WalkPlan.Outcome> walker, int most) {
    return OrderedExecutor.worker(unit -> round.walkOnHost(unit, walker), most);
  }

  KernelSource source(boolean gpu) {
    return new KernelSource(List.of("xorshift.h", "residual_walk.cl"), Map.of("WORDS", words,
        "PLANES", WalkPlan.PLANES, "SCRAMBLE", WalkPlan.SCRAMBLE, "POINT_BITS", WalkPlan.POINT_BITS,
        "UNIT_BITS", CollisionTable.UNIT_BITS, "HASH_BITS", CollisionTable.HASH_BITS),
        gpu ? GPU_GROUP : CPU_GROUP);
  }

  @Override
  public Worker<List<Round.Finding>> onDevice(DeviceQueue queue) {
    DeviceWalks walks = new DeviceWalks(queue, queue.compile(source(queue.isGpu()), new int[0]), words);
    ResidualWalk onHost = new ResidualWalk();
    return OrderedExecutor.checkedWorker(queue, (from, to) -> walks.run(round, from, to),
        (unit, finding) -> finding.agreesWith(onHost.walk(round.plan, unit)), queue.width(), DeviceWalks.MOST_WALKERS);
  }
}
