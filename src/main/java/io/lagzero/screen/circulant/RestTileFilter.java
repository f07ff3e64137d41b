package io.lagzero.screen.circulant;

import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.numeric.tile.RowTile;
import io.lagzero.numeric.tile.TileLoops;

/** Does what the {@link RestFilter} does, in a {@link RowTile}. */
final class RestTileFilter implements BlockFilter {
  private static final int SIGNS = 0x80008000;

  private final SequenceShape shape;
  private final ColumnLists columns;
  private final int width;
  private final RowTile tile;
  private final long[] packed;
  private final long[] spread;
  private final int[] fields;

  RestTileFilter(SequenceShape shape, ColumnLists columns, TileLoops loops) {
    int points = SpreadSymbols.points(shape);
    this.shape = shape;
    this.columns = columns;
    this.width = loops.width();
    this.tile = new RowTile(loops, points, 1);
    this.packed = new long[tile.rows() * 2 * shape.words()];
    this.spread = new long[tile.rows() * (points / Long.SIZE)];
    this.fields = new int[ColumnLists.GROUP * tile.fieldInts()];
  }

  @Override
  public void filter(int count, SlicedRows.Source source, Survivors survivors) {
    source.write(0, count, packed);
    SpreadSymbols.rows(shape, packed, count, spread);
    tile.load(spread);
    int total = columns.planes.length;
    for (int first = 0; first < total; first += ColumnLists.GROUP) {
      tile.overlaps(columns.get(first, 0, width, true), fields, tile.fieldInts());
      for (int column = first; column < Math.min(total, first + ColumnLists.GROUP); column++) {
        keep((column - first) * tile.fieldInts(), count, column, survivors);
      }
    }
  }

  private void keep(int at, int count, int column, Survivors survivors) {
    int half = tile.fieldInts();
    // One rest too many carries into the sign of a field.
    int offset = (Short.MAX_VALUE - survivors.thresholds().mostRests()) * 0x10001;
    for (int i = 0; i < half; i++) {
      int kept = ~(fields[at + i] + offset) & SIGNS;
      if (kept != 0) {
        if ((short) kept != 0 && i < count) {
          survivors.keep(i, column);
        }
        if (kept < 0 && half + i < count) {
          survivors.keep(half + i, column);
        }
      }
    }
  }
}
