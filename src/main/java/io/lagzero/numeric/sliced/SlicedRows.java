package io.lagzero.numeric.sliced;

import java.util.Arrays;

/**
 * A block of rows of bits, held as one plane for each point. Row r is the bit r / length of the int r mod length of
 * each plane. Bits past the last row are arbitrary. It serves one thread.
 */
public final class SlicedRows {
  /** The rows of a block. */
  @FunctionalInterface
  public interface Source {
    /** Writes so many rows from {@code first} on, one after another, each as whole 64-bit words. */
    void write(int first, int count, long[] into);
  }

  /** The planes of a block take 16 MB at most, if the least length allows. */
  private static final int MOST_INTS = 1 << 22;

  private final int points;
  private final int words;
  private final int[][] planes;
  private final long[] staged;
  private final long[] everyPoint;
  private final int[] listed;
  private int length;
  private int size;

  /** For rows of so many bits. */
  public SlicedRows(int points) {
    this.points = points;
    this.words = (points + Long.SIZE - 1) / Long.SIZE;
    this.planes = new int[words * Long.SIZE][];
    this.staged = new long[words * capacity(points)];
    this.everyPoint = new long[words];
    this.listed = new int[points];
    Arrays.setAll(everyPoint, w -> w == words - 1 ? -1L >>> -points : -1L);
  }

  private static int capacity(int points) {
    int fitting = MOST_INTS / points / 16 * 16 + Planes.MOST_LENGTH % 16;
    return Math.max(Planes.LEAST_LENGTH, Math.min(Planes.MOST_LENGTH, fitting));
  }

  /** The most rows of so many bits in a block. */
  public static int mostRows(int points) {
    return Integer.SIZE * capacity(points);
  }

  /** The most ints in a plane. */
  public int capacity() {
    return capacity(points);
  }

  /** A new mask of all the points. */
  long[] everyPoint() {
    return everyPoint.clone();
  }

  /** The ints of each plane that are in use. */
  public int length() {
    return length;
  }

  /** Takes a new block, of at least one row. */
  public void load(int rows, Source source) {
    size = rows;
    length = Math.max(Planes.LEAST_LENGTH, (rows + Integer.SIZE - 1) / Integer.SIZE);
    for (int plane = 0; plane < planes.length; plane++) {
      Planes.obtain(planes, plane, capacity());
    }
    for (int bit = 0; bit * length < rows; bit++) {
      source.write(bit * length, Math.min(length, rows - bit * length), staged);
      for (int w = 0; w < words; w++) {
        split(w, planes[w * Long.SIZE + bit], planes[w * Long.SIZE + Integer.SIZE + bit]);
      }
    }
    for (int first = 0; first < points; first += Integer.SIZE) {
      Planes.transpose(planes, first, Integer.SIZE, length);
    }
  }

  /** Writes the plane of the bits past the last row. */
  public void writeUnused(int[] plane) {
    int whole = size / length;
    Arrays.fill(plane, 0, size % length, (int) (-2L << whole));
    Arrays.fill(plane, size % length, length, (int) (-1L << whole));
  }

  private void split(int word, int[] low, int[] high) {
    for (int i = 0, at = word; i < length; i++, at += words) {
      low[i] = (int) staged[at];
      high[i] = (int) (staged[at] >>> Integer.SIZE);
    }
  }

  /** Adds the number of points at which each row differs from its rotation by the lag; at lag 0, its ones. */
  public void count(int lag, PlaneSum sum) {
    count(lag, everyPoint, sum);
  }

  /** The same for the points of a mask. */
  void count(int lag, long[] mask, PlaneSum sum) {
    int left = list(mask);
    while (left > 0) {
      int point = listed[--left];
      if (left > 0 && sum.hasUnits()) {
        int other = listed[--left];
        sum.addXors(planes[point], partner(point, lag), planes[other], partner(other, lag));
      } else {
        sum.addXor(planes[point], partner(point, lag));
      }
    }
  }

  private int list(long[] mask) {
    int count = 0;
    for (int w = 0; w < words; w++) {
      for (long bits = mask[w]; bits != 0; bits &= bits - 1) {
        listed[count++] = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return count;
  }

  private int[] partner(int point, int lag) {
    return lag == 0 ? Planes.ZEROS : planes[point + lag < points ? point + lag : point + lag - points];
  }
}
