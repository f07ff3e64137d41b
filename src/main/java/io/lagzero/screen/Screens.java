package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.engine.dense.CpuDense;
import io.lagzero.result.sweep.Counts;
import io.lagzero.screen.circulant.CirculantScreen;
import io.lagzero.screen.circulant.RandomCandidates;
import io.lagzero.screen.circulant.RandomCpuWorker;
import io.lagzero.screen.circulant.RandomDeviceWorker;
import io.lagzero.screen.circulant.SequenceBlock;
import io.lagzero.screen.circulant.SequenceShape;
import io.lagzero.screen.circulant.SurvivorScorer;
import io.lagzero.screen.scanner.ScannerScreen;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** The lossless screens of every model, and the tasks that run candidates through them. */
@Internal
public final class Screens {
  private Screens() {}

  /** A screen that has the reference score every design. */
  public static Screen onReference() {
    return (batch, ordinals, board) -> {
      for (int i = 0; i < batch.size(); i++) {
        board.offer(batch.get(i), ordinals[i]);
      }
    };
  }

  /** A screen for one CPU thread. */
  public static Screen onCpu(Problem problem) {
    if (problem.model() instanceof ScannerModel) {
      return ScannerScreen.onCpu(problem);
    }
    SurvivorScorer judge = new SurvivorScorer(problem, CpuDense.INSTANCE);
    return (batch, ordinals, board) -> {
      for (int from = 0; from < batch.size(); from += SequenceBlock.SLOTS) {
        int first = from;
        int count = Math.min(SequenceBlock.SLOTS, batch.size() - first);
        for (int slot = 0; slot < count; slot++) {
          problem.check(batch.get(first + slot));
          judge.block.put(slot, batch.get(first + slot));
        }
        judge.judge(count, judge.thresholds(board), slot -> ordinals[first + slot], slot -> batch.get(first + slot),
            board);
      }
    };
  }

  /** A screen for one queue of a device. */
  public static Screen onDevice(Problem problem, DeviceQueue queue) {
    if (problem.model() instanceof ScannerModel) {
      return ScannerScreen.onDevice(problem, queue);
    }
    return new CirculantScreen(problem, queue);
  }

  /** The task whose unit i screens the candidate i that the host makes, with i as its ordinal. */
  public static Task<Counts> task(Problem problem, LongFunction<Design> candidates, BestDesigns board) {
    return task(problem, candidates, unit -> unit, board);
  }

  /** The same, with ordinals of the caller's own. */
  public static Task<Counts> task(
      Problem problem, LongFunction<Design> candidates, LongUnaryOperator ordinals, BestDesigns board) {
    return new Task<>() {
      @Override
      public Worker<Counts> onReference() {
        return worker(Screens.onReference());
      }

      @Override
      public Worker<Counts> onCpu() {
        return worker(Screens.onCpu(problem));
      }

      @Override
      public Worker<Counts> onDevice(DeviceQueue queue) {
        return worker(Screens.onDevice(problem, queue));
      }

      private Worker<Counts> worker(Screen screen) {
        return (from, to) -> {
          for (long first = from; first < to; first += screen.capacity()) {
            long end = Math.min(to, first + screen.capacity());
            screen.offer(LongStream.range(first, end).mapToObj(candidates).toList(),
                LongStream.range(first, end).map(ordinals).toArray(), board);
          }
          return Counts.of(to - from);
        };
      }
    };
  }

  /** The uniform random candidates of a seed, for the hrf or the contrast model. */
  public static LongFunction<Design> uniform(Problem problem, long seed) {
    return new RandomCandidates(SequenceShape.of(problem), seed)::design;
  }

  /** The task that screens the candidates of {@link #uniform}, which each back end makes for itself. */
  public static Task<Counts> uniformTask(Problem problem, long seed, BestDesigns board) {
    RandomCandidates candidates = new RandomCandidates(SequenceShape.of(problem), seed);
    return new Task<>() {
      @Override
      public Worker<Counts> onReference() {
        return task(problem, candidates::design, board).onReference();
      }

      @Override
      public Worker<Counts> onCpu() {
        return new RandomCpuWorker(problem, candidates, board);
      }

      @Override
      public Worker<Counts> onDevice(DeviceQueue queue) {
        return new RandomDeviceWorker(problem, candidates, board, queue);
      }
    };
  }
}
