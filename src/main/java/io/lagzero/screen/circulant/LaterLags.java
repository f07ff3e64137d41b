package io.lagzero.screen.circulant;

import io.lagzero.numeric.sliced.SlicedRows;
import java.util.Arrays;

/**
 * Carries the test of the two traces on past the lags that were counted for a whole block, for the few sums of its rows
 * with one column that are left. It builds none of them. It takes one lag at a time over their list, and compacts that
 * without a branch. It serves one thread.
 */
final class LaterLags {
  /** The words go four at a time, so that the loop over them is unrolled. */
  private static final int CHUNK = 4;
  /** The {@link TraceFilter} takes over from a list this short. */
  private static final int FEW = 4;

  private final SequenceShape shape;
  private final int stride;
  private final long[] block;
  private final long[] column;
  private final long[] differences;
  /** For each sum on the list: where its row starts, its a², what is left of its budget, and a count of bits. */
  private final int[] starts;
  private final int[] squares;
  private final long[] budgets;
  private final int[] counts;
  /** The rows on the list, side by side, each followed by its own first bits. */
  private long[] rows = {};

  LaterLags(SequenceShape shape) {
    int most = SlicedRows.mostRows(shape.n());
    this.shape = shape;
    this.stride = shape.wrappedWords();
    this.block = new long[most * shape.words()];
    this.column = new long[stride];
    this.differences = new long[shape.words()];
    this.starts = new int[most];
    this.squares = new int[most];
    this.budgets = new long[most];
    this.counts = new int[most];
  }

  /** Takes so many rows of the block, from {@code first} on. */
  void put(int first, int count, long[] words) {
    System.arraycopy(words, 0, block, first * shape.words(), count * shape.words());
  }

  /**
   * Replaces a list of lanes, whose fields hold the lags up to {@code depth}, by the rows that are left of them.
   * Returns their number.
   */
  int filter(LagFields fields, int depth, long[] plane, Thresholds thresholds, int[] lanes, int count) {
    start(fields, thresholds, lanes, count);
    for (int lag = 1; lag <= depth; lag++) {
      fields.correlations(lag, lanes, count, counts);
      charge(lag, count);
    }
    shape.wrap(plane, 0, column, 0);
    int size = count;
    for (int lag = depth + 1; lag < Math.min(shape.k(), Long.SIZE) && size > FEW; lag++) {
      correlate(lag, size);
      charge(lag, size);
      size = compact(size);
    }
    for (int i = 0; i < size; i++) {
      lanes[i] = fields.row(lanes[starts[i] / stride]);
    }
    return size;
  }

  private void start(LagFields fields, Thresholds thresholds, int[] lanes, int count) {
    int n = shape.n();
    if (rows.length < count * stride) {
      rows = new long[Math.min(2 * count, starts.length) * stride];
    }
    for (int i = 0; i < count; i++) {
      int rowSum = fields.rowSum(lanes[i]);
      starts[i] = i * stride;
      shape.wrap(block, fields.row(lanes[i]) * shape.words(), rows, starts[i]);
      squares[i] = rowSum * rowSum;
      budgets[i] = thresholds.budgets[Math.max(0, (n - Math.abs(rowSum)) >> 1)];
    }
  }

  private void correlate(int lag, int size) {
    shape.differences(column, lag, differences);
    Arrays.fill(counts, 0, size, shape.n());
    int w = 0;
    for (; w + CHUNK <= shape.words(); w += CHUNK) {
      countChunk(lag, w, size);
    }
    for (; w < shape.words(); w++) {
      countWord(lag, w, size);
    }
  }

  private void countChunk(int lag, int w, int size) {
    long[] words = rows;
    long[] other = differences;
    long last = shape.mask(w + 3);
    for (int i = 0; i < size; i++) {
      int at = starts[i] + w;
      long fifth = words[at + 4];
      long fourth = words[at + 3];
      long third = words[at + 2];
      long second = words[at + 1];
      counts[i] -= 2 * (Long.bitCount(differ(words[at], second, lag) ^ other[w])
          + Long.bitCount(differ(second, third, lag) ^ other[w + 1])
          + Long.bitCount(differ(third, fourth, lag) ^ other[w + 2])
          + Long.bitCount((differ(fourth, fifth, lag) & last) ^ other[w + 3]));
    }
  }

  private void countWord(int lag, int w, int size) {
    long other = differences[w];
    long mask = shape.mask(w);
    for (int i = 0; i < size; i++) {
      int at = starts[i] + w;
      counts[i] -= 2 * Long.bitCount((differ(rows[at], rows[at + 1], lag) & mask) ^ other);
    }
  }

  private static long differ(long word, long next, int lag) {
    return word ^ (word >>> lag | next << -lag);
  }

  private void charge(int lag, int size) {
    int n = shape.n();
    int dropped = shape.droppedBits();
    long weight = (long) shape.k() - lag;
    for (int i = 0; i < size; i++) {
      long entry = Math.abs(n * counts[i] - squares[i]) >> dropped;
      budgets[i] -= weight * entry * entry;
    }
  }

  private int compact(int size) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      long budget = budgets[i];
      starts[kept] = starts[i];
      squares[kept] = squares[i];
      budgets[kept] = budget;
      kept += (int) (~budget >>> 63);
    }
    return kept;
  }
}
