package io.lagzero.numeric.tile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tile's counts, against counting bit by bit. Full rows and masks fill every counter and field to its limit. */
class RowTileTest {
  private final TileLoops loops = VectorApi.loops().orElseThrow();

  @ParameterizedTest
  @CsvSource({"2,1", "7,6", "64,63", "255,15", "256,1", "449,70", "1000,255", "16384,3"})
  void everyCountIsExact(int points, int lag) {
    int words = (points + 63) / 64;
    SplittableRandom random = new SplittableRandom(points);
    RowTile tile = new RowTile(loops, points, lag + 1);
    long[] rows = random.longs(tile.rows() * words).toArray();
    int[] checked = {0, 1, 2, 17, tile.rows() / 2 - 1, tile.rows() / 2, tile.rows() / 2 + 1, tile.rows() - 1};
    for (int first : new int[] {0, tile.rows() / 2}) {
      Arrays.fill(rows, first * words, (first + 1) * words, -1);
      Arrays.fill(rows, (first + 1) * words, (first + 2) * words, first == 0 ? 0 : 0x5555555555555555L);
    }
    tile.load(rows);
    long[][] masks = {random.longs(words).toArray(), random.longs(words).toArray(), new long[words], new long[words],
        random.longs(words).toArray()};
    Arrays.fill(masks[3], -1);
    MaskLists lists = new MaskLists(masks, points, loops.width(), true);
    int stride = tile.fieldInts();
    int[][] fields = new int[3][masks.length * stride];
    tile.overlaps(lists, fields[0], stride);
    tile.agreements(0, lists, fields[1], 0, stride);
    tile.agreements(lag, lists, fields[2], 0, stride);
    for (int row : checked) {
      for (int mask = 0; mask < masks.length; mask++) {
        int[] expected = new int[3];
        for (int point = 0; point < points; point++) {
          int own = bit(rows, row * words, point);
          int other = bit(masks[mask], 0, point);
          expected[0] += own & other;
          expected[1] += own == other ? 2 : 0;
          expected[2] += (own ^ bit(rows, row * words, (point + lag) % points)) == other ? 2 : 0;
        }
        int at = mask * stride;
        assertThat(IntStream.range(0, 3).map(kind -> tile.field(fields[kind], at, row)).toArray())
            .as("row %d, mask %d", row, mask).isEqualTo(expected);
      }
    }
  }

  private static int bit(long[] words, int first, int point) {
    return (int) (words[first + point / 64] >>> point) & 1;
  }
}
