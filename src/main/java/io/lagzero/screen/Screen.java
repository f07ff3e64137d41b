package io.lagzero.screen;

import io.lagzero.design.Design;
import io.lagzero.design.Internal;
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
}
