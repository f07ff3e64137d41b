package io.lagzero.screen.circulant;

/**
 * Applies {@link Thresholds} exactly to a {@link SequenceBlock}. It tests the row sum and then one lag at a time, and
 * after each test it compacts the list of live slots without a branch, so nothing is mispredicted. It serves one
 * thread.
 */
final class TraceFilter {
  /** What is left of the budget of each slot. */
  private final long[] budgets = new long[SequenceBlock.SLOTS];
  private final int[] live = new int[SequenceBlock.SLOTS];

  /** Screens the first slots of a block, and returns how many survive. */
  int filter(SequenceBlock block, int count, Thresholds thresholds) {
    int size = 0;
    for (int slot = 0; slot < count; slot++) {
      size = place(size, slot, thresholds.budget(block.correlations[0][slot], block.rowSums[slot]));
    }
    for (int lag = 1; lag < block.shape.k() && size > 0; lag++) {
      size = test(block, lag, size, thresholds);
    }
    return size;
  }

  /** The slot of a survivor. */
  int slot(int survivor) {
    return live[survivor];
  }

  private int test(SequenceBlock block, int lag, int size, Thresholds thresholds) {
    int n = block.shape.n();
    int dropped = block.shape.droppedBits();
    long weight = (long) block.shape.k() - lag;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int slot = live[i];
      int bias = block.rowSums[slot] * block.rowSums[slot];
      int entry = Math.abs(n * block.correlate(slot, lag) - bias);
      long budget = budgets[slot] - weight * (entry >> dropped) * (entry >> dropped);
      if (thresholds.usesFloor) {
        // A 2×2 principal submatrix has the eigenvalue e_0 − |e_lag|.
        budget |= (n * block.correlations[0][slot] - bias - entry - thresholds.floor) >> 31;
      }
      kept = place(kept, slot, budget);
    }
    return kept;
  }

  /** Writes a slot at the end of the list, which grows only if some budget is left. */
  private int place(int end, int slot, long budget) {
    live[end] = slot;
    budgets[slot] = budget;
    return end + (int) (~budget >>> 63);
  }
}
