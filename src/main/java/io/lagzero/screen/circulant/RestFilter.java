package io.lagzero.screen.circulant;

import io.lagzero.numeric.sliced.MaskedCounts;
import io.lagzero.numeric.sliced.PlaneSum;
import io.lagzero.numeric.sliced.Planes;
import io.lagzero.numeric.sliced.SlicedRows;
import java.util.Arrays;

/**
 * The {@link BlockFilter} for ternary sequences, in plain loops. Most of them have too many rests whatever else they
 * hold, and {@link SpreadSymbols} makes those easy to count.
 */
final class RestFilter implements BlockFilter {
  private final SequenceShape shape;
  private final int group;
  private final int places;
  private final long[][] masks;
  private final long[] packed;
  private final SlicedRows rows;
  private final int[] unused = new int[Planes.MOST_LENGTH];
  private final MaskedCounts counts;
  private final PlaneSum[] sums;

  RestFilter(SequenceShape shape, long[][] columns) {
    int points = SpreadSymbols.points(shape);
    this.shape = shape;
    this.group = MaskedCounts.bestGroup(points);
    this.places = PlaneSum.placesFor(shape.n()) + 1;
    this.masks = SpreadSymbols.masks(shape, columns);
    this.rows = new SlicedRows(points);
    this.packed = new long[2 * shape.words() * rows.capacity()];
    this.counts = new MaskedCounts(rows, group);
    this.sums = new PlaneSum[group];
    Arrays.setAll(sums, i -> new PlaneSum(rows.capacity()));
  }

  @Override
  public void filter(int count, SlicedRows.Source source, Survivors survivors) {
    rows.load(count, (first, size, into) -> {
      source.write(first, size, packed);
      SpreadSymbols.rows(shape, packed, size, into);
    });
    rows.writeUnused(unused);
    for (int first = 0; first < masks.length; first += group) {
      int size = Math.min(group, masks.length - first);
      int most = survivors.thresholds().mostRests();
      for (int i = 0; i < size; i++) {
        // One rest too many carries into the highest place.
        sums[i].clear(places, rows.length());
        sums[i].addConstant((1 << (places - 1)) - 1 - most);
      }
      counts.add(0, Arrays.copyOfRange(masks, first, first + size), size, sums, 0);
      for (int i = 0; i < size; i++) {
        sums[i].finish();
        keep(sums[i].digit(places - 1), first + i, survivors);
      }
    }
  }

  private void keep(int[] lost, int column, Survivors survivors) {
    int length = rows.length();
    for (int i = 0; i < length; i++) {
      for (int bits = ~(lost[i] | unused[i]); bits != 0; bits &= bits - 1) {
        survivors.keep(Integer.numberOfTrailingZeros(bits) * length + i, column);
      }
    }
  }
}
