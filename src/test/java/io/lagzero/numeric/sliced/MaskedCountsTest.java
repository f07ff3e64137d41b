package io.lagzero.numeric.sliced;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaskedCountsTest {
  @ParameterizedTest
  @CsvSource({"2,1,1,1,5", "33,200,3,0,8", "64,173,4,63,3", "255,5505,5,7,4", "700,40,8,65,12"})
  void everyRowGetsTheCountOfALoopOverItsBits(int points, int count, int group, int lag, int places) {
    SplittableRandom random = new SplittableRandom(points);
    int words = (points + 63) / 64;
    long[] bits = random.longs((long) count * words).toArray();
    long[][] masks = new long[group][];
    Arrays.setAll(masks, i -> random.longs(words).toArray());
    SlicedRows rows = new SlicedRows(points);
    rows.load(count, (first, size, into) -> System.arraycopy(bits, first * words, into, 0, size * words));
    PlaneSum[] sums = new PlaneSum[group];
    for (int m = 0; m < group; m++) {
      sums[m] = new PlaneSum(rows.capacity());
      sums[m].clear(places, rows.length());
      sums[m].addConstant(-m);
    }
    new MaskedCounts(rows, group).add(lag, masks, group, sums, 1);
    for (int m = 0; m < group; m++) {
      long[] mask = masks[m];
      int constant = -m;
      PlaneSum sum = sums[m];
      sum.finish();
      assertThat(IntStream.range(0, count).map(row -> read(sum, places, row, rows.length())).toArray()).isEqualTo(
          IntStream.range(0, count).map(row -> constant + 2 * differences(bits, row * words, points, lag, mask))
              .map(value -> Math.floorMod(value, 1 << places)).toArray());
    }
    int[] unused = new int[rows.length()];
    rows.writeUnused(unused);
    assertThat(IntStream.range(0, 32 * unused.length).filter(row -> bit(unused, row, unused.length) == 0).toArray())
        .isEqualTo(IntStream.range(0, count).toArray());
  }

  private static int differences(long[] bits, int at, int points, int lag, long[] mask) {
    int count = 0;
    for (int point = 0; point < points; point++) {
      int partner = (point + lag) % points;
      long other = lag == 0 ? 0 : bits[at + partner / 64] >>> partner;
      count += (int) (((bits[at + point / 64] >>> point) ^ other) & mask[point / 64] >>> point & 1);
    }
    return count;
  }

  private static int read(PlaneSum sum, int places, int row, int length) {
    return IntStream.range(0, places).map(place -> bit(sum.digit(place), row, length) << place).sum();
  }

  private static int bit(int[] plane, int row, int length) {
    return plane[row % length] >>> (row / length) & 1;
  }
}
