package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Internal;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Screens one packed batch after another, with the same workers. A unit is a design, and its number the ordinal. */
@Internal
public final class PackedTask implements Task<Counts> {
  /** Constraints are checked design by design, and those that pass are copied, so a range must stay small. */
  private static final int MOST_CHECKED = 1 << 18;

  private final Problem problem;
  private final BestDesigns best;
  private PackedDesigns batch;
  private long first;

  public PackedTask(Problem problem, BestDesigns best) {
    this.problem = problem;
    this.best = best;
    this.batch = PackedDesigns.builder(problem.n(), problem.model().types()).build();
  }

  /** Screens the designs that obey the constraints, and returns their number. Their ordinals start at the given one. */
  public long run(WorkerPool<Counts> pool, PackedDesigns designs, long firstOrdinal) {
    batch = problem.fitted(designs);
    first = firstOrdinal;
    AtomicLong admitted = new AtomicLong();
    pool.run(Ranges.of(first, first + batch.size()), (from, to, counts) -> admitted.addAndGet(counts.candidates()),
        () -> false);
    return admitted.get();
  }

  @Override
  public Worker<Counts> onReference() {
    return worker(PackedScreen.unpacking(Screens.onReference()));
  }

  @Override
  public Worker<Counts> onCpu() {
    return worker(Screens.packed(problem, null));
  }

  @Override
  public Worker<Counts> onDevice(DeviceQueue queue) {
    return worker(Screens.packed(problem, queue));
  }

  @Override
  public boolean runsOnDevice() {
    return Screens.runOnDevice(problem);
  }

  private Worker<Counts> worker(PackedScreen screen) {
    return new Worker<>() {
      @Override
      public Counts run(long from, long to) {
        return offer(screen, batch.slice((int) (from - first), (int) (to - first)), from);
      }

      @Override
      public void compileAhead() {
        screen.compileAhead();
      }

      @Override
      public long grain() {
        return screen.grain();
      }

      @Override
      public long capacity() {
        return Math.min(screen.capacity(), problem.constraints().isNone() ? Integer.MAX_VALUE : MOST_CHECKED);
      }
    };
  }

  private Counts offer(PackedScreen screen, PackedDesigns part, long from) {
    if (problem.constraints().isNone()) {
      screen.offer(part, index -> from + index, best);
      return Counts.of(part.size());
    }
    int[] admitted = IntStream.range(0, part.size()).filter(i -> problem.constraints().admits(part.get(i))).toArray();
    if (admitted.length > 0) {
      screen.offer(part.select(admitted), index -> from + admitted[index], best);
    }
    return Counts.of(admitted.length);
  }
}
