package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** The task whose unit i screens the candidate i that the host makes. */
class CandidateTask implements Task<Counts> {
  /** The most 64-bit words of a batch that is packed for a device. */
  private static final int MOST_WORDS = 1 << 21;

  private final Problem problem;
  private final LongFunction<Design> candidates;
  private final LongUnaryOperator ordinals;
  private final BestDesigns best;

  CandidateTask(Problem problem, LongFunction<Design> candidates, LongUnaryOperator ordinals, BestDesigns best) {
    this.problem = problem;
    this.candidates = candidates;
    this.ordinals = ordinals;
    this.best = best;
  }

  @Override
  public Worker<Counts> onReference() {
    return worker(Screens.onReference());
  }

  @Override
  public Worker<Counts> onCpu() {
    return worker(Screens.of(problem));
  }

  /** Each design is packed as it is made, so a range that fills a wide device takes little memory. */
  @Override
  public Worker<Counts> onDevice(DeviceQueue queue) {
    PackedScreen screen = Screens.packed(problem, queue);
    return new Worker<>() {
      @Override
      public Counts run(long from, long to) {
        PackedDesigns.Builder batch = PackedDesigns.builder(problem.n(), problem.model().types());
        for (long unit = from; unit < to; unit++) {
          Design design = candidates.apply(unit);
          problem.check(design);
          batch.add(design);
        }
        screen.offer(batch.build(), index -> ordinals.applyAsLong(from + index), best);
        return Counts.of(to - from);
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
        return mostPacked(screen);
      }
    };
  }

  /** The most designs that the host packs for one call of a screen. */
  final int mostPacked(PackedScreen screen) {
    return Math.min(screen.capacity(), MOST_WORDS / PackedDesigns.wordsPerDesign(problem.n(), problem.model().types()));
  }

  @Override
  public boolean runsOnDevice() {
    return Screens.runOnDevice(problem);
  }

  private Worker<Counts> worker(Screen screen) {
    return (from, to) -> {
      for (long first = from; first < to; first += screen.capacity()) {
        long end = Math.min(to, first + screen.capacity());
        screen.offer(LongStream.range(first, end).mapToObj(candidates).toList(),
            LongStream.range(first, end).map(ordinals).toArray(), best);
      }
      return Counts.of(to - from);
    };
  }
}
