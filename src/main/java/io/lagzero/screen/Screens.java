package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import io.lagzero.screen.circulant.CirculantScreen;
import io.lagzero.screen.circulant.PackedCpuScreen;
import io.lagzero.screen.circulant.PackedDeviceScreen;
import io.lagzero.screen.circulant.RandomCandidates;
import io.lagzero.screen.circulant.RandomCpuWorker;
import io.lagzero.screen.circulant.RandomDeviceWorker;
import io.lagzero.screen.circulant.SequenceShape;
import io.lagzero.screen.scanner.ScannerDeviceScreen;
import io.lagzero.screen.scanner.ScannerScreen;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The lossless screens of every model, and the tasks that run candidates through them. */
@Internal
public final class Screens {
  private Screens() {}

  /** A screen that has the reference score every design. */
  static Screen onReference() {
    return (batch, ordinals, best) -> {
      for (int i = 0; i < batch.size(); i++) {
        best.offer(batch.get(i), ordinals[i]);
      }
    };
  }

  /**
   * The screen for one CPU thread. The scanner model's stages all work on an upper bound on the information matrix,
   * which proves nothing unless the criterion is monotone.
   */
  static Screen of(Problem problem) {
    if (problem.model().hasSignature()) {
      return new CirculantScreen(problem);
    }
    return problem.criterion().allows().monotone() ? new ScannerScreen(problem) : onReference();
  }

  /** Whether a device has a part in the screens of this problem. */
  static boolean runOnDevice(Problem problem) {
    return problem.model().hasSignature() || ScannerDeviceScreen.serves(problem);
  }

  /** The screen of bit-packed designs, for one CPU thread or for one queue of a device. */
  static PackedScreen packed(Problem problem, @Nullable DeviceQueue queue) {
    if (!problem.model().hasSignature()) {
      return queue != null && runOnDevice(problem) ? new ScannerDeviceScreen(problem, queue)
          : PackedScreen.unpacking(of(problem));
    }
    return queue == null ? new PackedCpuScreen(problem) : new PackedDeviceScreen(problem, queue);
  }

  /** The task whose unit i screens the candidate i that the host makes, with i as its ordinal. */
  public static Task<Counts> task(Problem problem, LongFunction<Design> candidates, BestDesigns best) {
    return task(problem, candidates, unit -> unit, best);
  }

  /** The same, with ordinals of the caller's own. */
  public static Task<Counts> task(
      Problem problem, LongFunction<Design> candidates, LongUnaryOperator ordinals, BestDesigns best) {
    return new CandidateTask(problem, candidates, ordinals, best);
  }

  /** The task whose unit i screens candidate i of the problem's sampler, which a device draws too if it can. */
  public static Task<Counts> sampledTask(Problem problem, LongFunction<Design> sampler, BestDesigns best) {
    return new SampledTask(problem, sampler, best);
  }

  /** Waits until the cores screen uniform candidates as fast as they do in a long run. */
  public static void warmUp(Problem problem) {
    if (problem.model().hasSignature()) {
      RandomCpuWorker.warmUp(problem);
    }
  }

  /** The uniform random candidates of a seed, for the hrf or the contrast model. */
  public static LongFunction<Design> uniform(Problem problem, long seed) {
    return new RandomCandidates(SequenceShape.of(problem), seed)::design;
  }

  /**
   * The task that screens the candidates of {@link #uniform}, which each back end makes for itself. Its run ends after
   * so many candidates or seconds. The cores run {@code check} within long blocks, which throws to end them.
   */
  public static Task<Counts> uniformTask(
      Problem problem, long seed, long count, double seconds, BestDesigns best, Runnable check) {
    RandomCandidates candidates = new RandomCandidates(SequenceShape.of(problem), seed);
    Supplier<Worker<Counts>> onCores = RandomCpuWorker.factory(problem, candidates, count, seconds, best, check);
    return new Task<>() {
      @Override
      public Worker<Counts> onReference() {
        return task(problem, candidates::design, best).onReference();
      }

      @Override
      public Worker<Counts> onCpu() {
        return onCores.get();
      }

      @Override
      public Worker<Counts> onDevice(DeviceQueue queue) {
        return new RandomDeviceWorker(problem, candidates, best, queue);
      }
    };
  }
}
