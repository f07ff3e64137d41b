package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;

/** Counts the row sums and all autocorrelations of packed designs, on one CPU thread. */
final class SignatureCounter {
  private final SequenceShape shape;
  private final SequenceBlock block;
  private final long[] planes;

  SignatureCounter(Problem problem) {
    shape = SequenceShape.of(problem);
    block = new SequenceBlock(shape);
    planes = new long[shape.planes() * shape.words()];
  }

  /** Writes them into a table, from an index on. It leaves the traces alone. */
  void count(PackedDesigns batch, SignatureTable table, int at) {
    for (int first = 0; first < batch.size(); first += SequenceBlock.SLOTS) {
      int count = Math.min(SequenceBlock.SLOTS, batch.size() - first);
      for (int slot = 0; slot < count; slot++) {
        shape.planesOf(batch, first + slot, planes);
        block.put(slot, planes);
      }
      System.arraycopy(block.rowSums, 0, table.rowSums(), at + first, count);
      for (int lag = 0; lag < shape.k(); lag++) {
        for (int slot = 0; slot < count && lag > 0; slot++) {
          block.correlate(slot, lag);
        }
        System.arraycopy(block.correlations[lag], 0, table.correlations(lag), at + first, count);
      }
    }
  }
}
