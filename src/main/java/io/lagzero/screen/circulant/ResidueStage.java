package io.lagzero.screen.circulant;

import static io.lagzero.numeric.tile.TileLoops.LOW_DIGITS;

import io.lagzero.criteria.Problem;
import io.lagzero.numeric.tile.MaskLists;
import io.lagzero.numeric.tile.RowTile;
import io.lagzero.numeric.tile.TileLoops;
import io.lagzero.numeric.tile.VectorApi;

/**
 * Tests the two traces of a tile of short sequences from C_lag modulo 64, which takes half the binary digits. It reads
 * each as the value nearest 0, which can only keep more, and with a deviation of √N seldom does. It serves one thread.
 */
final class ResidueStage {
  private final SequenceShape shape;
  private final TileLoops loops;
  private final TileTests tests;
  private final int[] counters;
  /** By column of a group, and then by lag from 1 on. They stand in the top six bits. */
  private final short[] offsets;
  private final short[] weights;
  private int most;

  /** For groups of up to so many columns. */
  ResidueStage(SequenceShape shape, RowTile tile, TileLoops loops, TileTests tests, int group) {
    this.shape = shape;
    this.loops = loops;
    this.tests = tests;
    this.counters = new int[tile.spareInts() + group * shape.k() * LOW_DIGITS * loops.width()];
    this.offsets = new short[group * shape.k()];
    this.weights = new short[shape.k()];
  }

  /** Whether it serves a problem: the rows are short, and the two traces are all that the vectors test. */
  static boolean serves(Problem problem) {
    SequenceShape shape = SequenceShape.of(problem);
    return !shape.ternary() && shape.n() <= MaskLists.MOST_POINTS && !LaterStages.usesMoments(problem)
        && !Thresholds.usesFloor(problem.criterion());
  }

  /** Takes new thresholds. The budget must fit a short, so it and the weights may lose their low bits. */
  void set(Thresholds thresholds) {
    int whole = LagBudget.of(shape, thresholds, 0).most();
    int dropped = 0;
    while (whole >> dropped > Short.MAX_VALUE) {
      dropped++;
    }
    most = whole >> dropped;
    for (int lag = 1; lag < shape.k(); lag++) {
      weights[lag - 1] = (short) ((shape.k() - lag) >> dropped);
    }
  }

  /**
   * Writes, for so many columns of the group that starts at {@code first}, the plane of the rows that are ruled out.
   */
  void test(RowTile tile, ColumnLists columns, int first, int size, int depth, int[] lost) {
    int width = loops.width();
    int start = tile.spareInts();
    int stride = depth * LOW_DIGITS * width;
    for (int lag = 1; lag <= depth; lag++) {
      MaskLists masks = columns.get(first, lag, width, false);
      tile.residues(lag, masks, counters, start + (lag - 1) * LOW_DIGITS * width, stride);
      for (int column = 0; column < size; column++) {
        // C_lag = N − 2|R| − 2|S| + 4|R ∩ S|
        offsets[column * depth + lag - 1] = (short) ((shape.n() + 4 - 2 * masks.size(column)) << 10);
      }
    }
    VectorApi.runApart(() -> {
      loops.transpose(counters, start, size * depth * LOW_DIGITS, 1);
      for (int i = 0; i < size; i++) {
        tests.residues(counters, start + i * stride, depth, offsets, i * depth, weights, most, lost, i * width);
      }
    });
  }
}
