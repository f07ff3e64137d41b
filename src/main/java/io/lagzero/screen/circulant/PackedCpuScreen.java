package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.PackedScreen;
import java.util.function.IntToLongFunction;

/** Screens bit-packed hrf and contrast designs on one CPU thread. */
public final class PackedCpuScreen implements PackedScreen {
  private final SequenceShape shape;
  private final SurvivorScorer scorer;
  private final long[] planes;

  public PackedCpuScreen(Problem problem) {
    this.shape = SequenceShape.of(problem);
    this.scorer = new SurvivorScorer(problem);
    this.planes = new long[shape.planes() * shape.words()];
  }

  @Override
  public void offer(PackedDesigns batch, IntToLongFunction ordinals, BestDesigns best) {
    for (int from = 0; from < batch.size(); from += SequenceBlock.SLOTS) {
      int first = from;
      int count = Math.min(SequenceBlock.SLOTS, batch.size() - first);
      for (int slot = 0; slot < count; slot++) {
        shape.planesOf(batch, first + slot, planes);
        scorer.block.put(slot, planes);
      }
      scorer.offer(count, scorer.thresholds(best), slot -> ordinals.applyAsLong(first + slot),
          slot -> batch.get(first + slot), best);
    }
  }
}
