package io.lagzero.screen.circulant;

import io.lagzero.numeric.sliced.PlaneSum;
import io.lagzero.numeric.sliced.Planes;
import java.util.Arrays;

/**
 * The row sum and the first autocorrelations of a block of binary sequences, in fields of 4 or 8 bits. Lag 0 stands for
 * the row sum. A field counts in steps of 2 for the row sum and of 4 for a lag, and its middle is the value nearest 0.
 *
 * <p>The counts are taken modulo a power of two. Where that is at most 2^8, a value beyond the field wraps round, so
 * the caller must know that no such sequence can be kept. With {@link #exactPlaces}, those sequences are marked.
 *
 * <p>A sequence is known by its <em>lane</em>, 32i + bit, where it is that bit of the int i of a plane.
 */
final class LagFields implements CountedLags {
  /** The plane of the sequences that are marked. */
  final int[] overflows;

  private final int n;
  /** By lag, one plane for each bit of a field. */
  private final int[][][] fields;
  private int length;
  private int rowSumPlaces;
  private int lagPlaces;

  LagFields(SequenceShape shape, int capacity) {
    this.n = shape.n();
    this.overflows = new int[capacity];
    this.fields = new int[shape.k()][Byte.SIZE][];
  }

  /** The binary places in which no value beyond a field of 8 bits looks like one within it. */
  static int exactPlaces(int n) {
    return PlaneSum.placesFor(n / 2 + 128);
  }

  /** Starts a block whose planes have so many ints, and whose counts have so many binary places. */
  void clear(int length, int rowSumPlaces, int lagPlaces) {
    this.length = length;
    this.rowSumPlaces = rowSumPlaces;
    this.lagPlaces = lagPlaces;
    Arrays.fill(overflows, 0);
  }

  int length() {
    return length;
  }

  int places(int lag) {
    return lag == 0 ? rowSumPlaces : lagPlaces;
  }

  int middle(int lag) {
    return 1 << (Math.min(Byte.SIZE, places(lag)) - 1);
  }

  /** The value that the field 0 stands for. */
  int origin(int lag) {
    return lag == 0 ? n % 2 - 2 * middle(0) : n % 4 - 4 * middle(lag);
  }

  private int width(int lag) {
    return places(lag) <= 4 ? 4 : Byte.SIZE;
  }

  /** Takes the fields of a lag from a finished sum. */
  void put(int lag, PlaneSum sum) {
    for (int place = 0; place < width(lag); place++) {
      System.arraycopy(sum.digit(place), 0, Planes.obtain(fields[lag], place, overflows.length), 0, length);
    }
    Planes.transpose(fields[lag], 0, width(lag), length);
    for (int place = Byte.SIZE; place < places(lag); place++) {
      Planes.include(overflows, sum.digit(place), length);
    }
  }

  /** The plane with the fields of the lanes that have this bit. {@link #shift} and {@link #mask} take them out. */
  int[] plane(int lag, int bit) {
    return fields[lag][bit & (width(lag) - 1)];
  }

  int shift(int lag, int bit) {
    return bit & (Integer.SIZE - width(lag));
  }

  int mask(int lag) {
    return (1 << width(lag)) - 1;
  }

  @Override
  public int row(int lane) {
    return (lane & 31) * length + (lane >> 5);
  }

  @Override
  public int rowSum(int lane) {
    return 2 * (plane(0, lane)[lane >> 5] >>> shift(0, lane) & mask(0)) + origin(0);
  }

  @Override
  public void correlations(int lag, int[] lanes, int count, int[] into) {
    int[][] planes = fields[lag];
    int width = width(lag);
    int mask = mask(lag);
    int origin = origin(lag);
    for (int i = 0; i < count; i++) {
      int lane = lanes[i];
      into[i] = 4 * (planes[lane & (width - 1)][lane >> 5] >>> (lane & -width) & mask) + origin;
    }
  }

  @Override
  public void lags(int lane, int depth, int[] into) {
    int width = width(1);
    int mask = mask(1);
    int origin = origin(1);
    for (int lag = 1; lag <= depth; lag++) {
      into[lag] = 4 * (fields[lag][lane & (width - 1)][lane >> 5] >>> (lane & -width) & mask) + origin;
    }
  }
}
