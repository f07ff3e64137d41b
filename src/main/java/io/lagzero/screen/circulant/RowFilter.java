package io.lagzero.screen.circulant;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The CPU's first stage for binary {@link RandomCandidates}, which it never builds. Where a sequence differs from its
 * own rotation is linear in the sequence. So the differences of a candidate are those of its row, worked out once for
 * 256 candidates, xor those of its column, from a table. That leaves one xor and one bit count for each word and lag.
 *
 * <p>It takes one lag at a time over a list of live columns, subtracts the {@link RowFilterCosts} from their budgets,
 * and compacts the list without a branch. It keeps all that the {@link TraceFilter} keeps, and a little more. It serves
 * one thread.
 */
final class RowFilter {
  private static final int COLUMNS = RandomCandidates.COLUMNS;
  /** The words go four at a time, so that the loop over them is unrolled. */
  private static final int CHUNK = 4;
  private static final int PLACES = CHUNK * COLUMNS;
  /** The table stops at this size, and leaves the later lags to the trace filter. */
  private static final int MOST_TABLE_WORDS = 1 << 21;
  private static final long[] EVERY_COLUMN = LongStream.range(0, COLUMNS).map(column -> column * CHUNK).toArray();

  private final SequenceShape shape;
  /**
   * By lag and chunk, the differences of each column. The lag's costs follow in the array of its first chunk, since
   * the hot loop has no register to spare.
   */
  private final long[][][] table;
  private final long[] row;
  private final long[] differences;
  /** The state of each live column, with the column's place in the table in its low bits. */
  private final long[] live = new long[COLUMNS];
  private final int[] counts = new int[COLUMNS];
  private @Nullable Thresholds current;
  private int[] order = {};
  private int tests;

  RowFilter(RandomCandidates candidates) {
    this.shape = candidates.shape;
    int chunks = (shape.words() + CHUNK - 1) / CHUNK;
    this.table = new long[Math.min(shape.k(), MOST_TABLE_WORDS / (chunks * PLACES))][chunks][];
    this.row = new long[shape.wrappedWords()];
    this.differences = new long[chunks * CHUNK];
    for (long[][] byChunk : table) {
      Arrays.setAll(byChunk, chunk -> new long[PLACES + (chunk == 0 ? RowFilterCosts.size(shape) : 0)]);
    }
    for (int column = 0; column < COLUMNS; column++) {
      shape.wrap(candidates.column(column), 0, row, 0);
      for (int lag = 0; lag < table.length; lag++) {
        shape.differences(row, lag, differences);
        for (int chunk = 0; chunk < chunks; chunk++) {
          System.arraycopy(differences, chunk * CHUNK, table[lag][chunk], column * CHUNK, CHUNK);
        }
      }
    }
  }

  /** Lists the columns that pass with a row, and returns their number. */
  int filter(long[] plane, Thresholds thresholds, int[] columns) {
    if (!thresholds.equals(current)) {
      RowFilterCosts costs = new RowFilterCosts(shape, thresholds, table.length);
      current = thresholds;
      order = costs.order();
      for (int lag : order) {
        costs.write(lag, table[lag][0], PLACES);
      }
    }
    shape.wrap(plane, 0, row, 0);
    int size = COLUMNS;
    tests = 0;
    for (int step = 0; step < order.length && size > 0; step++) {
      long[][] chunks = table[order[step]];
      shape.differences(row, order[step], differences);
      tests += size;
      if (chunks.length > 1) {
        size = testLong(chunks, step == 0 ? EVERY_COLUMN : live, size);
      } else {
        size = step == 0 ? testAll(chunks[0]) : testShort(chunks[0], size);
      }
    }
    for (int i = 0; i < size; i++) {
      columns[i] = place(live[i]) / CHUNK;
    }
    return size;
  }

  /** The lags that the last row's columns were tested at, in all. The benchmarks count the work by it. */
  int tests() {
    return tests;
  }

  private int testAll(long[] words) {
    long first = differences[0];
    long second = differences[1];
    long third = differences[2];
    long fourth = differences[3];
    long[] entries = live;
    int kept = 0;
    for (int at = 0; at < PLACES; at += CHUNK) {
      long entry = at - words[PLACES + count(words, at, first, second, third, fourth)];
      entries[kept] = entry;
      kept += (int) (~entry >>> 63);
    }
    return kept;
  }

  private int testShort(long[] words, int size) {
    long first = differences[0];
    long second = differences[1];
    long third = differences[2];
    long fourth = differences[3];
    long[] entries = live;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      long entry = entries[i];
      entry -= words[PLACES + RowFilterCosts.offset(entry) + count(words, place(entry), first, second, third, fourth)];
      entries[kept] = entry;
      kept += (int) (~entry >>> 63);
    }
    return kept;
  }

  private int testLong(long[][] chunks, long[] entries, int size) {
    Arrays.fill(counts, 0, size, 0);
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      addCounts(chunks[chunk], chunk * CHUNK, entries, size);
    }
    long[] costs = chunks[0];
    int kept = 0;
    for (int i = 0; i < size; i++) {
      long entry = entries[i] - costs[PLACES + RowFilterCosts.offset(entries[i]) + counts[i]];
      live[kept] = entry;
      kept += (int) (~entry >>> 63);
    }
    return kept;
  }

  private void addCounts(long[] words, int from, long[] entries, int size) {
    long first = differences[from];
    long second = differences[from + 1];
    long third = differences[from + 2];
    long fourth = differences[from + 3];
    for (int i = 0; i < size; i++) {
      counts[i] += count(words, place(entries[i]), first, second, third, fourth);
    }
  }

  private static int count(long[] words, int at, long first, long second, long third, long fourth) {
    return Long.bitCount(words[at + 3] ^ fourth) + Long.bitCount(words[at] ^ first)
        + Long.bitCount(words[at + 1] ^ second) + Long.bitCount(words[at + 2] ^ third);
  }

  private static int place(long entry) {
    return (int) entry & (PLACES - CHUNK);
  }
}
