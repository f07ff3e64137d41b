package io.lagzero.numeric.sliced;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Does {@link SlicedRows#count} over the points of each of a group of masks, by the mailman algorithm of Liberty and
 * Zucker. Each mask in turn splits the points in two. The parts that are left at the end are counted once, and their
 * counts are added up along the tree. So g masks cost little more than two would alone. It serves one thread.
 */
public final class MaskedCounts {
  private final SlicedRows rows;
  /** By depth in the tree, the points of the part that is being visited. */
  private final long[][] parts;
  /** By depth, the count of the half that lies inside the mask. */
  private final PlaneSum[] insides;
  private long[][] masks = {};
  private PlaneSum[] sums = {};
  private int size;
  private int lag;
  private int shift;

  /** For groups of up to so many masks. */
  public MaskedCounts(SlicedRows rows, int group) {
    this.rows = rows;
    this.parts = new long[group + 1][];
    this.insides = new PlaneSum[group];
    Arrays.setAll(parts, depth -> rows.everyPoint());
    Arrays.setAll(insides, depth -> new PlaneSum(rows.capacity()));
  }

  /** The size of group that is fastest for rows of so many bits: the one whose last parts have about 8 to 14. */
  public static int bestGroup(int points) {
    return Math.max(1, Math.min(8, PlaneSum.placesFor(points + points / 8) - 4));
  }

  /**
   * Adds to each of the first {@code size} sums 2^shift times the count at a lag over the points of its mask. The sums
   * have equally many places.
   */
  public void add(int lag, long[][] masks, int size, PlaneSum[] sums, int shift) {
    this.lag = lag;
    this.masks = masks;
    this.size = size;
    this.sums = sums;
    this.shift = shift;
    visit(0, null);
  }

  /** Counts a part for the masks from this depth on, and for a total if one is wanted. */
  private void visit(int depth, @Nullable PlaneSum total) {
    if (depth == size) {
      if (total != null) {
        rows.count(lag, parts[depth], total);
      }
      return;
    }
    split(depth, -1);
    visit(depth + 1, total);
    PlaneSum inside = insides[depth];
    inside.clear(Math.min(sums[depth].places() - shift, PlaneSum.placesFor(split(depth, 0))), rows.length());
    visit(depth + 1, inside);
    inside.finish();
    sums[depth].add(inside, shift);
    if (total != null) {
      total.add(inside, 0);
    }
  }

  /** Takes the half of a part that lies inside the mask, or with −1 the other, and returns its number of points. */
  private int split(int depth, long outside) {
    long[] half = parts[depth + 1];
    int points = 0;
    for (int w = 0; w < half.length; w++) {
      half[w] = parts[depth][w] & (masks[depth][w] ^ outside);
      points += Long.bitCount(half[w]);
    }
    return points;
  }
}
