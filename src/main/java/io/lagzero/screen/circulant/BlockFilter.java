package io.lagzero.screen.circulant;

import io.lagzero.numeric.sliced.SlicedRows;

/** The CPU's vector stage: it screens the sums of a block of rows with fixed columns. It serves one thread. */
interface BlockFilter {
  /** Takes what a filter keeps. */
  interface Survivors {
    /** Thresholds that keep whatever could enter the list now. */
    Thresholds thresholds();

    /** Takes the sum of a row and a column. */
    void keep(int row, int column);
  }

  /** Passes on every sum that may reach the cut-off. The source gives rows as {@link SequenceShape#pack} does. */
  void filter(int count, SlicedRows.Source source, Survivors survivors);
}
