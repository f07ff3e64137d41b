package io.lagzero.screen.circulant;

import io.lagzero.numeric.sliced.MaskedCounts;
import io.lagzero.numeric.sliced.PlaneSum;
import io.lagzero.numeric.sliced.SlicedRows;
import java.util.Arrays;

/**
 * Works out the {@link LagFields} of the xors of a block of rows with a group of columns, and builds none of them.
 * Where a sequence differs from its own rotation is linear in the sequence. So if a row differs at the points R and a
 * column at the points S, their xor differs at |R| + |S| − 2|R ∩ S| points. Only the last term needs counting for each
 * pair. It serves one thread.
 */
final class SlicedCorrelations {
  private final SequenceShape shape;
  private final SlicedRows rows;
  private final MaskedCounts shared;
  private final PlaneSum rowTotal;
  /** By lag, the digits of −1 − |R|. From lag 1 on |R| is even, and is halved first. */
  private final int[][][] rowTerms;
  private final long[][] wrapped;
  private final long[][] masks;
  private final PlaneSum[] sums;
  private final LagFields[] results;
  private final boolean[] knownRowTerms;

  /** For groups of up to so many columns. */
  SlicedCorrelations(SequenceShape shape, SlicedRows rows, int group) {
    this.shape = shape;
    this.rows = rows;
    this.shared = new MaskedCounts(rows, group);
    this.rowTotal = new PlaneSum(rows.capacity());
    this.rowTerms = new int[shape.k()][LagFields.exactPlaces(shape.n())][];
    this.knownRowTerms = new boolean[shape.k()];
    this.wrapped = new long[group][shape.wrappedWords()];
    this.masks = new long[group][shape.words()];
    this.sums = new PlaneSum[group];
    this.results = new LagFields[group];
    Arrays.setAll(sums, i -> new PlaneSum(rows.capacity()));
    Arrays.setAll(results, i -> new LagFields(shape, rows.capacity()));
  }

  /** Takes a new block of rows. */
  void load(int count, SlicedRows.Source source) {
    rows.load(count, source);
    Arrays.fill(knownRowTerms, false);
  }

  /**
   * The lags up to {@code depth} for each of so many columns from {@code first} on, good until the next call. The row
   * sum is left out if it has no places.
   */
  LagFields[] compute(long[][] columns, int first, int size, int depth, int rowSumPlaces, int lagPlaces) {
    for (int i = 0; i < size; i++) {
      shape.wrap(columns[first + i], 0, wrapped[i], 0);
      results[i].clear(rows.length(), rowSumPlaces, lagPlaces);
    }
    for (int lag = rowSumPlaces > 0 ? 0 : 1; lag <= depth; lag++) {
      if (!knownRowTerms[lag]) {
        countRows(lag);
        knownRowTerms[lag] = true;
      }
      for (int i = 0; i < size; i++) {
        shape.differences(wrapped[i], lag, masks[i]);
        start(sums[i], results[i], lag, shape.negatives(masks[i]));
      }
      shared.add(lag, masks, size, sums, lag == 0 ? 1 : 0);
      for (int i = 0; i < size; i++) {
        sums[i].finish();
        results[i].put(lag, sums[i]);
      }
    }
    return results;
  }

  private void countRows(int lag) {
    rowTotal.clear(PlaneSum.placesFor(shape.n()), rows.length());
    rows.count(lag, rowTotal);
    rowTotal.finish();
    rowTotal.complement(lag == 0 ? 0 : 1, rowTerms[lag]);
  }

  /** With d ones, the row sum's field is ⌊N/2⌋ − d above its middle. With d differences, a lag's is ⌊N/4⌋ − d/2. */
  private void start(PlaneSum sum, LagFields fields, int lag, int columnTotal) {
    sum.clear(fields.places(lag), rows.length());
    for (int place = 0; place < fields.places(lag); place++) {
      sum.add(rowTerms[lag][place], place);
    }
    int columnTerm = lag == 0 ? shape.n() / 2 - columnTotal : shape.n() / 4 - columnTotal / 2;
    sum.addConstant(fields.middle(lag) + 1 + columnTerm);
  }
}
