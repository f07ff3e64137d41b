package io.lagzero.screen;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.PackedDesigns;
import java.util.List;

/** A lossless filter for designs that the host holds. It serves one thread. */
@Internal
@FunctionalInterface
public interface Screen {
  /**
   * Offers the list every design of the batch that could enter it, and perhaps some that cannot.
   *
   * @param batch at most {@link #capacity} designs, all of the problem's length
   * @param ordinals the ordinal of each
   */
  void offer(List<Design> batch, long[] ordinals, BestDesigns best);

  /** The most designs in a batch. */
  default int capacity() {
    return 4096;
  }

  /** Packs the designs for a screen that takes them so. A batch has up to 2²⁴ symbols. */
  static Screen packing(Problem problem, PackedScreen screen) {
    return new Screen() {
      @Override
      public void offer(List<Design> batch, long[] ordinals, BestDesigns best) {
        batch.forEach(problem::check);
        screen.offer(PackedDesigns.of(problem.n(), problem.model().types(), batch), i -> ordinals[i], best);
      }

      @Override
      public int capacity() {
        return Math.min(screen.capacity(), (1 << 24) / problem.n());
      }
    };
  }
}
