package io.lagzero.numeric.tile;

import static io.lagzero.numeric.tile.TileLoops.DIGITS;
import static io.lagzero.numeric.tile.TileLoops.FIELD_VECTORS;
import static io.lagzero.numeric.tile.TileLoops.LOW_DIGITS;

import java.util.Arrays;

/**
 * As many rows of bits as a vector has bits, held as one plane for each point. Row r is the bit r / width of the int
 * r mod width of each plane. It counts, for every row and each of some masks, the points at which the two agree.
 *
 * <p>If a row is set at the points R and a mask at the points S, they agree at all but |R| + |S| − 2|R ∩ S| points.
 * Only the last term is counted for each pair, by adding the planes that the mask selects. It serves one thread.
 */
public final class RowTile {
  private static final int BOTH_HALVES = 0x10001;
  private static final long LOW_HALVES = 0x0000ffff0000ffffL;

  private final TileLoops loops;
  private final int width;
  private final int points;
  private final int words;
  private final int wrap;
  /** The planes, and then the first ones again, so that an offset rotates the rows. */
  private final int[] planes;
  /** The planes of one part, and a plane of zeros. */
  private final int[] part;
  /** Three counters: of nothing, of the points that two masks share, and of one mask. */
  private final int[] counters;
  private final MaskLists everyPoint;
  private final int[] zeros;
  /** By lag, the fields of twice the number of points that are not in R. */
  private final int[][] rowTerms;
  private final boolean[] known;
  /** By lag, the counter of −1 − |R|/2. A row differs from its rotation at evenly many points. */
  private final int[][] rowResidues;
  private final boolean[] knownResidues;

  /** For rows of so many bits, and lags below {@code lags}. */
  public RowTile(TileLoops loops, int points, int lags) {
    this.loops = loops;
    this.width = loops.width();
    this.points = points;
    this.words = (points + Long.SIZE - 1) / Long.SIZE;
    this.wrap = lags - 1;
    this.planes = new int[(words * Long.SIZE + wrap) * width];
    this.part = new int[(MaskLists.MOST_POINTS + 1) * width];
    this.counters = new int[3 * DIGITS * width];
    long[] all = new long[words];
    Arrays.fill(all, -1);
    this.everyPoint = new MaskLists(new long[][] {all}, points, width, true);
    this.zeros = new int[fieldInts()];
    this.rowTerms = new int[lags][fieldInts()];
    this.known = new boolean[lags];
    this.rowResidues = new int[lags][LOW_DIGITS * width];
    this.knownResidues = new boolean[lags];
  }

  /** The rows that it holds. */
  public int rows() {
    return Integer.SIZE * width;
  }

  /** The ints that hold one field for each row. */
  public int fieldInts() {
    return FIELD_VECTORS * width;
  }

  /** The number of a row, from the fields that start at a place. */
  public int field(int[] fields, int at, int row) {
    int ints = fieldInts();
    return fields[at + (row & (ints - 1))] >>> (row < ints ? 0 : Short.SIZE) & 0xffff;
  }

  /** Takes {@link #rows} rows, which lie one after another as whole words. */
  public void load(long[] rows) {
    int half = fieldInts();
    for (int row = 0; row < half; row++) {
      deal(rows, row, half);
    }
    VectorApi.runApart(() -> {
      for (int step = 1; step <= 4; step *= 4) {
        loops.transpose(planes, 0, words * Long.SIZE, step);
      }
    });
    System.arraycopy(planes, 0, planes, points * width, wrap * width);
    Arrays.fill(known, false);
    Arrays.fill(knownResidues, false);
  }

  /** Deals out the words of a row of the first half, and of its fellow in the second, in pieces of 16 bits. */
  private void deal(long[] rows, int row, int half) {
    int[] into = planes;
    int from = row * words;
    int fellow = half * words;
    int at = row;
    do {
      long low = rows[from];
      long high = rows[from + fellow];
      long change = ((low >>> Short.SIZE) ^ high) & LOW_HALVES;
      long even = low ^ (change << Short.SIZE);
      long odd = high ^ change;
      into[at] = (int) even;
      into[at + half] = (int) odd;
      into[at + 2 * half] = (int) (even >>> Integer.SIZE);
      into[at + 3 * half] = (int) (odd >>> Integer.SIZE);
      at += 4 * half;
    } while (++from < (row + 1) * words);
  }

  /**
   * Compares each mask with the points at which each row differs from its rotation by the lag; at lag 0, with the row
   * itself. Writes twice the number of points at which they agree, as the fields from {@code at + mask·stride} on.
   */
  public void agreements(int lag, MaskLists masks, int[] into, int at, int stride) {
    int[] rowTerm = rowTerms[lag];
    if (!known[lag]) {
      VectorApi.runApart(() -> add(lag, everyPoint, 1, zeros, rowTerm, 0, 0));
      for (int i = 0; i < rowTerm.length; i++) {
        rowTerm[i] = 2 * points * BOTH_HALVES - rowTerm[i];
      }
      known[lag] = true;
    }
    VectorApi.runApart(() -> add(lag, masks, 2, rowTerm, into, at, stride));
  }

  /** Writes |R ∩ S| for each mask and each row itself, as the fields from {@code mask·stride} on. */
  public void overlaps(MaskLists masks, int[] into, int stride) {
    VectorApi.runApart(() -> add(0, masks, 0, zeros, into, 0, stride));
  }

  /**
   * For a positive lag, and masks with only one part, writes |R ∩ S| − |R|/2 − 1 modulo 16 as counters from
   * {@code at + mask·stride} on. The array starts with {@link #spareInts} that it uses for itself.
   */
  public void residues(int lag, MaskLists masks, int[] into, int at, int stride) {
    VectorApi.runApart(() -> {
      int shared = LOW_DIGITS * width;
      int[] starts = masks.starts;
      if (masks.places.length > 0) {
        differences(lag, 0, points);
      }
      if (!knownResidues[lag]) {
        loops.halveDifferences(planes, points * width, lag * width, rowResidues[lag]);
        knownResidues[lag] = true;
      }
      System.arraycopy(rowResidues[lag], 0, into, 0, shared);
      for (int mask = 0, list = 0; mask < masks.masks; mask++) {
        if (mask % 2 == 0) {
          loops.countLow(part, masks.places, starts[list], starts[++list], into, 0, shared);
        }
        loops.countLow(part, masks.places, starts[list], starts[++list], into, shared, at + mask * stride);
      }
    });
  }

  /** The ints that {@link #residues} needs. */
  public int spareInts() {
    return 2 * LOW_DIGITS * width;
  }

  /** Writes for each mask the first fields plus 2^shift·|R ∩ S|. With a shift of 2 it takes off 2|S|. */
  private void add(int lag, MaskLists masks, int shift, int[] first, int[] into, int at, int stride) {
    int shared = DIGITS * width;
    int own = 2 * shared;
    int[] starts = masks.starts;
    for (int index = 0; index + 1 < masks.parts.length; index++) {
      if (masks.places.length > 0) {
        differences(lag, masks.parts[index], masks.parts[index + 1]);
      }
      boolean starting = index == 0;
      int list = index * ((masks.masks + 1) / 2) * MaskLists.LISTS;
      for (int mask = 0; mask < masks.masks; mask++) {
        if (mask % 2 == 0) {
          loops.count(part, masks.places, starts[list], starts[++list], counters, 0, shared);
        }
        loops.count(part, masks.places, starts[list], starts[++list], counters, shared, own);
        loops.transpose(counters, own, DIGITS, 1);
        int out = at + mask * stride;
        int constant = starting && shift == 2 ? -2 * masks.size(mask) : 0;
        loops.widen(counters, own, shift, constant, starting ? first : into, starting ? 0 : out, into, out);
      }
    }
  }

  private void differences(int lag, int from, int to) {
    if (lag == 0) {
      System.arraycopy(planes, from * width, part, 0, (to - from) * width);
    } else {
      loops.xor(planes, from * width, (from + lag) * width, (to - from) * width, part);
    }
  }
}
