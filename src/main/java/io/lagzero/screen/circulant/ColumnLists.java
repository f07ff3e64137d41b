package io.lagzero.screen.circulant;

import io.lagzero.numeric.tile.MaskLists;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Fixed columns, and their masks as lists for a tile. A binary column has a mask for each lag: the points at which it
 * differs from its rotation. A ternary one has that of {@link SpreadSymbols}. All threads share the lists, which are
 * made for a group of columns when first asked for. They are kept in at most an eighth of the heap, or else made anew.
 */
final class ColumnLists {
  /** The counts of a group stay in the second cache, and a larger one shares more work on the rows. */
  static final int GROUP = 64;

  /** The caller must not change them. */
  final long[][] planes;

  private final SequenceShape shape;
  private final AtomicReferenceArray<MaskLists> lists;
  private final AtomicLong spareBytes = new AtomicLong(Runtime.getRuntime().maxMemory() / 8);

  ColumnLists(SequenceShape shape, long[][] planes) {
    this.shape = shape;
    this.planes = planes;
    this.lists = new AtomicReferenceArray<>((planes.length + GROUP - 1) / GROUP * shape.k() * 2);
  }

  /** The lists of the group that starts at a column, for vectors of so many ints. */
  MaskLists get(int first, int lag, int width, boolean exact) {
    int index = 2 * (first / GROUP * shape.k() + lag) + (exact ? 1 : 0);
    MaskLists found = lists.get(index);
    if (found == null) {
      found = make(Arrays.copyOfRange(planes, first, Math.min(planes.length, first + GROUP)), lag, width, exact);
      if (spareBytes.get() >= found.bytes() && lists.compareAndSet(index, null, found)) {
        spareBytes.addAndGet(-found.bytes());
      }
    }
    return found;
  }

  private MaskLists make(long[][] group, int lag, int width, boolean exact) {
    if (shape.ternary()) {
      return new MaskLists(SpreadSymbols.masks(shape, group), SpreadSymbols.points(shape), width, exact);
    }
    long[] wrapped = new long[shape.wrappedWords()];
    long[][] masks = new long[group.length][shape.words()];
    for (int i = 0; i < group.length; i++) {
      shape.wrap(group[i], 0, wrapped, 0);
      shape.differences(wrapped, lag, masks[i]);
    }
    return new MaskLists(masks, shape.n(), width, exact);
  }
}
