package io.lagzero.screen;

import io.lagzero.design.Internal;
import io.lagzero.design.PackedDesigns;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** A lossless filter for bit-packed designs. It serves one thread. */
@Internal
@FunctionalInterface
public interface PackedScreen {
  /**
   * Offers the list every design of the batch that could enter it, and perhaps some that cannot.
   *
   * @param batch at most {@link #capacity} designs, with the problem's length and the model's types
   * @param ordinals the ordinal of each, by its index in the batch
   */
  void offer(PackedDesigns batch, IntToLongFunction ordinals, BestDesigns best);

  /** As {@link io.lagzero.engine.Worker#compileAhead}. */
  default void compileAhead() {}

  /** The fewest designs that are worth a call. */
  default int grain() {
    return 256;
  }

  /** The most designs in a batch. */
  default int capacity() {
    return Integer.MAX_VALUE;
  }

  /** Unpacks the designs for a screen that takes objects. */
  static PackedScreen unpacking(Screen screen) {
    return (batch, ordinals, best) -> {
      for (int from = 0; from < batch.size(); from += screen.capacity()) {
        int to = (int) Math.min(batch.size(), (long) from + screen.capacity());
        screen.offer(IntStream.range(from, to).mapToObj(batch::get).toList(),
            IntStream.range(from, to).mapToLong(ordinals).toArray(), best);
      }
    };
  }
}
