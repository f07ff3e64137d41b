package io.lagzero.numeric.tile;

import java.util.Arrays;

/**
 * The points of some masks, listed for {@link RowTile#add}. The points are cut into <em>parts</em>, whose planes fit
 * the first cache and whose counts fit a counter. The masks go in pairs, and the points that both have are listed once,
 * which saves a quarter of the work. It is immutable.
 */
public final class MaskLists {
  /** The most points of a part. Their planes take 28 KB, at 512 bits each. */
  public static final int MOST_POINTS = 448;
  /** The lists of a pair in a part: the points of both masks, of the first alone, and of the second alone. */
  static final int LISTS = 3;

  private static final int MOST_COUNT = (1 << TileLoops.DIGITS) - 1;

  final int masks;
  /** Where each part starts, and where the last one ends. */
  final int[] parts;
  /** The place of each point's plane within its part. A list is filled up with the place after the longest part. */
  final char[] places;
  /** Where each list starts, by part and then by pair, and where the last one ends. */
  final int[] starts;

  private final int[] sizes;

  /** For masks of so many points, and vectors of so many ints. A count that is not exact may overflow its counter. */
  public MaskLists(long[][] masks, int points, int width, boolean exact) {
    int pairs = (masks.length + 1) / 2;
    this.masks = masks.length;
    this.parts = cut(exact ? masks : new long[0][], points);
    this.starts = new int[(parts.length - 1) * pairs * LISTS + 1];
    this.sizes = new int[masks.length];
    Arrays.setAll(sizes, mask -> count(masks[mask], 0, points));
    char[] listed = new char[pairs * points + starts.length * TileLoops.STEP];
    long[][][] split = new long[pairs][][];
    Arrays.setAll(split, pair -> split(masks, 2 * pair));
    int next = 0;
    for (int part = 0; part + 1 < parts.length; part++) {
      for (long[][] pair : split) {
        for (long[] mask : pair) {
          starts[next + 1] = list(mask, parts[part], parts[part + 1], width, listed, starts[next]);
          next++;
        }
      }
    }
    this.places = Arrays.copyOf(listed, starts[next]);
  }

  /** The number of points of a mask. */
  public int size(int mask) {
    return sizes[mask];
  }

  /** About how much memory it takes. */
  public long bytes() {
    return (long) Character.BYTES * places.length + (long) Integer.BYTES * starts.length;
  }

  private static long[][] split(long[][] masks, int first) {
    long[][] split = new long[LISTS][masks[first].length];
    for (int w = 0; w < split[0].length; w++) {
      long one = masks[first][w];
      long other = first + 1 < masks.length ? masks[first + 1][w] : 0;
      split[0][w] = one & other;
      split[1][w] = one & ~other;
      split[2][w] = other & ~one;
    }
    return split;
  }

  /** The fewest equal parts that will do. */
  private static int[] cut(long[][] masks, int points) {
    for (int count = (points + MOST_POINTS - 1) / MOST_POINTS; ; count++) {
      int[] parts = new int[count + 1];
      boolean fits = true;
      for (int part = 1; part <= count; part++) {
        parts[part] = points * part / count;
        for (long[] mask : masks) {
          fits &= count(mask, parts[part - 1], parts[part]) <= MOST_COUNT;
        }
      }
      if (fits) {
        return parts;
      }
    }
  }

  private static int count(long[] mask, int from, int to) {
    int count = 0;
    for (int w = from / Long.SIZE; w * Long.SIZE < to; w++) {
      count += Long.bitCount(within(mask, w, from, to));
    }
    return count;
  }

  private static int list(long[] mask, int from, int to, int width, char[] into, int at) {
    int end = at;
    for (int w = from / Long.SIZE; w * Long.SIZE < to; w++) {
      for (long bits = within(mask, w, from, to); bits != 0; bits &= bits - 1) {
        into[end++] = (char) ((w * Long.SIZE + Long.numberOfTrailingZeros(bits) - from) * width);
      }
    }
    while (end % TileLoops.STEP != 0) {
      into[end++] = (char) (MOST_POINTS * width);
    }
    return end;
  }

  /** The bits of a word that lie in a range of points. Java takes shift counts modulo 64. */
  private static long within(long[] mask, int word, int from, int to) {
    long low = from > word * Long.SIZE ? -1L << from : -1L;
    long high = to < (word + 1) * Long.SIZE ? ~(-1L << to) : -1L;
    return mask[word] & low & high;
  }
}
