package io.lagzero.numeric.sliced;

import java.util.Arrays;

/**
 * Loops over the first {@code length} ints of planes, which HotSpot compiles to the widest vectors that the processor
 * has. It does so only while a loop is short, has no branch, and uses one index for every array. It allows a longer
 * one if that has four or more xors of ints, as {@link #addXors} has, which is why planes are not made of longs.
 */
public final class Planes {
  /** The most ints in a plane. With its header, such an array fills whole cache lines, so neighbours align alike. */
  public static final int MOST_LENGTH = 524;

  /**
   * The fewest ints that a loop is given. HotSpot picks the width of a loop's vectors by the lengths that it has seen
   * so far, and never picks again, so short calls at the start would slow all later ones.
   */
  public static final int LEAST_LENGTH = 172;

  static final int[] ZEROS = new int[MOST_LENGTH];
  static final int[] ONES = new int[MOST_LENGTH];

  /** By stage, the low half of each run of 2, 4, 8, 16 and 32 bits. */
  private static final int[] LOW_HALVES = {0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff};

  static {
    Arrays.fill(ONES, -1);
  }

  private Planes() {}

  /**
   * A plane of a table, which is made at its first use. Planes that work together then lie side by side in memory, and
   * align alike, so that few vectors straddle two cache lines.
   */
  public static int[] obtain(int[][] table, int index, int capacity) {
    if (table[index] == null) {
      table[index] = new int[capacity];
    }
    return table[index];
  }

  /**
   * Transposes each square of bits in so many planes from {@code first} on, a power of two up to 32. With 8 planes,
   * byte b of plane j then holds the eight bits that the planes had at the position 8b + j.
   */
  public static void transpose(int[][] planes, int first, int count, int length) {
    for (int stage = 0; 1 << stage < count; stage++) {
      int step = 1 << stage;
      for (int low = 0; low < count; low = (low + step + 1) & ~step) {
        swap(planes[first + low], planes[first + low + step], step, LOW_HALVES[stage], length);
      }
    }
  }

  private static void swap(int[] low, int[] high, int step, int mask, int length) {
    for (int i = 0; i < length; i++) {
      int left = low[i];
      int right = high[i];
      int change = ((left >>> step) ^ right) & mask;
      low[i] = left ^ (change << step);
      high[i] = right ^ change;
    }
  }

  /** Sets in one plane the bits that are set in another. */
  public static void include(int[] into, int[] plane, int length) {
    for (int i = 0; i < length; i++) {
      into[i] |= plane[i];
    }
  }

  /** A full adder. The carry may replace an input. */
  static void add(int[] sum, int[] second, int[] third, int[] carry, int length) {
    for (int i = 0; i < length; i++) {
      int a = sum[i];
      int b = second[i];
      int c = third[i];
      sum[i] = a ^ b ^ c;
      carry[i] = majority(a, b, c);
    }
  }

  static void xor(int[] left, int[] right, int[] into, int length) {
    for (int i = 0; i < length; i++) {
      into[i] = left[i] ^ right[i];
    }
  }

  /** A full adder whose inputs are a sum and the xors of two pairs of planes. */
  static void addXors(int[] sum, int[] left, int[] right, int[] otherLeft, int[] otherRight, int[] carry, int length) {
    for (int i = 0; i < length; i++) {
      int a = sum[i];
      int b = left[i] ^ right[i];
      int c = otherLeft[i] ^ otherRight[i];
      sum[i] = a ^ b ^ c;
      carry[i] = majority(a, b, c);
    }
  }

  private static int majority(int a, int b, int c) {
    return (a & b) | ((a ^ b) & c);
  }
}
