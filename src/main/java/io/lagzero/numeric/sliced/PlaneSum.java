package io.lagzero.numeric.sliced;

import java.util.Arrays;

/**
 * One sum for each row, modulo a power of two, in carry-save form. Each binary place holds up to two planes, and a
 * third one is added to them at once. So a sum costs about one full adder for each plane that goes in. It serves one
 * thread.
 */
public final class PlaneSum {
  private static final int MOST_PLACES = 17;

  private final int[][] digits = new int[MOST_PLACES][];
  /** By place, a plane that is yet to be added to the digit. */
  private final int[][] waiting = new int[MOST_PLACES][];
  /** A plane that is about to be added to a full place, or to be dropped. */
  private final int[][] third = new int[1][];
  /** By place, whether it holds nothing (0), its digit (1), or a waiting plane too (2). */
  private final int[] held = new int[MOST_PLACES];
  private final int capacity;
  private int places;
  private int length;

  /** For planes of up to so many ints. */
  public PlaneSum(int capacity) {
    this.capacity = capacity;
  }

  /** The binary places that the numbers up to this one need. */
  public static int placesFor(int most) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(most);
  }

  /** Starts again from 0, modulo 2^places, on planes of this length. */
  public void clear(int places, int length) {
    this.places = places;
    this.length = length;
    Arrays.fill(held, 0);
  }

  int places() {
    return places;
  }

  /** Adds 2^place to the rows whose bit is set. */
  public void add(int[] plane, int place) {
    if (place >= places) {
      return;
    }
    if (held[place] == 2) {
      reduce(place, plane);
      accept(place + 1);
    } else {
      System.arraycopy(plane, 0, vacancy(place), 0, length);
      held[place]++;
    }
  }

  /** Adds a finished sum, times 2^shift. */
  public void add(PlaneSum other, int shift) {
    for (int place = 0; place < other.places; place++) {
      if (other.held[place] > 0) {
        add(other.digits[place], place + shift);
      }
    }
  }

  /** Adds one number, which may be negative, to every row. */
  public void addConstant(int number) {
    for (int place = 0; place < places; place++) {
      if ((number >> place & 1) != 0) {
        add(Planes.ONES, place);
      }
    }
  }

  /** Adds the xor of two planes. */
  void addXor(int[] left, int[] right) {
    Planes.xor(left, right, vacancy(0), length);
    accept(0);
  }

  /** Whether {@link #addXors} may be called. */
  boolean hasUnits() {
    return held[0] > 0;
  }

  /** Adds the xors of two pairs of planes, in one pass. */
  void addXors(int[] left, int[] right, int[] otherLeft, int[] otherRight) {
    Planes.addXors(digits[0], left, right, otherLeft, otherRight, vacancy(1), length);
    accept(1);
  }

  /** Adds the waiting planes, so that the digits can be read. */
  public void finish() {
    for (int place = 0; place < places; place++) {
      if (held[place] == 2) {
        reduce(place, Planes.ZEROS);
        accept(place + 1);
      }
    }
  }

  /** A binary digit of a finished sum. The caller must not change it. */
  public int[] digit(int place) {
    return place < places && held[place] > 0 ? digits[place] : Planes.ZEROS;
  }

  /** Writes the digits of −1 − ⌊sum / 2^shift⌋, for a finished sum. */
  public void complement(int shift, int[][] into) {
    for (int place = 0; place < into.length; place++) {
      Planes.xor(digit(place + shift), Planes.ONES, Planes.obtain(into, place, capacity), length);
    }
  }

  /** Where the next plane of a place is to be written. */
  private int[] vacancy(int place) {
    return place >= places || held[place] == 2 ? Planes.obtain(third, 0, capacity)
        : Planes.obtain(held[place] == 1 ? waiting : digits, place, capacity);
  }

  /** Takes in the plane that has been written to the {@link #vacancy} of a place. */
  private void accept(int from) {
    int place = from;
    for (; place < places && held[place] == 2; place++) {
      reduce(place, third[0]);
    }
    if (place < places) {
      held[place]++;
    }
  }

  private void reduce(int place, int[] plane) {
    Planes.add(digits[place], waiting[place], plane, vacancy(place + 1), length);
    held[place] = 1;
  }
}
