package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** The task whose unit i screens the candidate i that the host makes. */
class CandidateTask implements Task<Counts> {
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
    return worker(Screens.of(problem, null));
  }

  @Override
  public Worker<Counts> onDevice(DeviceQueue queue) {
    return worker(Screens.of(problem, queue));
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
