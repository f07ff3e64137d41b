package io.lagzero.screen.circulant;

import io.lagzero.design.Design;
import io.lagzero.screen.BestDesigns;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;

/** Collects numbered sequences into blocks for a {@link SurvivorScorer}. It serves one thread. */
final class SurvivorQueue {
  private final SurvivorScorer scorer;
  private final LongFunction<Design> designs;
  private final LongUnaryOperator ordinals;
  private final BestDesigns best;
  private final long[] numbers = new long[SequenceBlock.SLOTS];
  private int size;

  /** The functions give the design and the ordinal of a number. */
  SurvivorQueue(SurvivorScorer scorer, LongFunction<Design> designs, LongUnaryOperator ordinals, BestDesigns best) {
    this.scorer = scorer;
    this.designs = designs;
    this.ordinals = ordinals;
    this.best = best;
  }

  /** Takes the planes of a sequence. Call {@link #flush} after the last. */
  void add(long number, long[] planes) {
    scorer.block.put(size, planes);
    numbers[size++] = number;
    if (size == numbers.length) {
      flush();
    }
  }

  void flush() {
    if (size > 0) {
      scorer.offer(size, scorer.thresholds(best), slot -> ordinals.applyAsLong(numbers[slot]),
          slot -> designs.apply(numbers[slot]), best);
      size = 0;
    }
  }

  /** The most rests that the latest thresholds allow a ternary sequence. It scores nothing. */
  int mostRests() {
    return scorer.thresholds(best).mostRests();
  }

  /** Scores what waits, and gives the thresholds that follow. */
  Thresholds thresholds() {
    flush();
    return scorer.thresholds(best);
  }
}
