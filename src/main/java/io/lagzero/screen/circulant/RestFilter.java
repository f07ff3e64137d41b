package io.lagzero.screen.circulant;

import io.lagzero.numeric.sliced.MaskedCounts;
import io.lagzero.numeric.sliced.PlaneSum;
import io.lagzero.numeric.sliced.Planes;
import io.lagzero.numeric.sliced.SlicedRows;
import java.util.Arrays;

/**
 * The {@link BlockFilter} for ternary sequences, most of which have too many rests whatever else they hold. A sum has
 * a rest where its row is minus its column. So each row is spread over three bits a point, one for each symbol, and
 * each column becomes a mask that selects one of the three.
 */
final class RestFilter implements BlockFilter {
  private static final int SYMBOLS = 3;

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
    int points = points(shape);
    this.shape = shape;
    this.group = MaskedCounts.bestGroup(points);
    this.places = PlaneSum.placesFor(shape.n()) + 1;
    this.masks = new long[columns.length][SYMBOLS * shape.words()];
    this.rows = new SlicedRows(points);
    this.packed = new long[2 * shape.words() * rows.capacity()];
    this.counts = new MaskedCounts(rows, group);
    this.sums = new PlaneSum[group];
    Arrays.setAll(sums, i -> new PlaneSum(rows.capacity()));
    for (int column = 0; column < columns.length; column++) {
      spread(columns[column], 0, true, masks[column]);
    }
  }

  /** The bits of a spread row. */
  static int points(SequenceShape shape) {
    return SYMBOLS * shape.words() * Long.SIZE;
  }

  @Override
  public void filter(int count, SlicedRows.Source source, Survivors survivors) {
    rows.load(count, (first, size, into) -> {
      source.write(first, size, packed);
      for (int row = 0; row < size; row++) {
        spread(packed, row, false, into);
      }
    });
    rows.writeUnused(unused);
    for (int first = 0; first < masks.length; first += group) {
      int size = Math.min(group, masks.length - first);
      int most = mostRests(survivors.thresholds());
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

  /** Writes the points at which a sequence of a list, or minus it, is 0, then those of 1, then those of 2. */
  private void spread(long[] sequences, int index, boolean negated, long[] into) {
    int words = shape.words();
    for (int w = 0; w < words; w++) {
      long twos = sequences[2 * words * index + w];
      long support = sequences[2 * words * index + words + w];
      int at = SYMBOLS * words * index + w;
      into[at] = ~support & shape.mask(w);
      into[at + words] = negated ? twos : support ^ twos;
      into[at + 2 * words] = negated ? support ^ twos : twos;
    }
  }

  /** The row sum can only lower a sequence's level. It is −1 if nothing is kept. */
  private int mostRests(Thresholds thresholds) {
    int rests = 0;
    while (rests <= shape.n() && thresholds.budget(shape.n() - rests, 0) >= 0) {
      rests++;
    }
    return rests - 1;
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
