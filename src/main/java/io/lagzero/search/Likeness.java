package io.lagzero.search;

import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import java.util.Arrays;

/**
 * Whether two designs of one length resemble each other, by Cohen's κ: the share of time points at which they agree
 * beyond chance, which is 0 for unrelated designs and 1 for copies. Chance alone moves κ by about 1/√N, so short
 * designs have wider limits.
 */
@Internal
public final class Likeness {
  private static final double IN_PLACE = 0.2;
  private static final double IN_PLACE_DEVIATIONS = 3;
  /** The greatest κ over all the shifts and relabellings is higher, also for unrelated designs. */
  private static final double TRANSFORMED = 0.4;
  private static final double TRANSFORMED_DEVIATIONS = 5;
  /** However short it is, a copy is alike. */
  private static final double WIDEST = 0.9;
  /** With more types, the Q² pairs of bit planes cost more than the 64 points of a word. */
  private static final int MOST_PLANES = 8;

  private final int n;
  private final int symbols;
  private final Design first;
  private final int[] firstCounts;
  private final int[] secondCounts;
  /** How often each symbol of the first design meets each of the second. */
  private final int[][] table;
  /** How often they would by chance. */
  private final double[][] expected;

  private Likeness(Design first, Design second) {
    this.first = first;
    n = first.length();
    symbols = 1 + Math.max(first.highestSymbol(), second.highestSymbol());
    firstCounts = new int[symbols];
    secondCounts = new int[symbols];
    Arrays.setAll(firstCounts, first::count);
    Arrays.setAll(secondCounts, second::count);
    table = new int[symbols][symbols];
    expected = new double[symbols][symbols];
    for (int row = 0; row < symbols; row++) {
      for (int column = 0; column < symbols; column++) {
        expected[row][column] = (double) firstCounts[row] * secondCounts[column] / n;
      }
    }
  }

  /** Whether two designs are alike as they stand. */
  public static boolean alikeInPlace(Design first, Design second) {
    return new Likeness(first, second).inPlace(second) > limit(first, IN_PLACE, IN_PLACE_DEVIATIONS);
  }

  /** Whether they are alike as they stand, or after any cyclic shift, reversal and relabelling of one. */
  public static boolean alike(Design first, Design second) {
    Likeness likeness = new Likeness(first, second);
    double limit = limit(first, TRANSFORMED, TRANSFORMED_DEVIATIONS);
    return likeness.inPlace(second) > limit(first, IN_PLACE, IN_PLACE_DEVIATIONS)
        || likeness.shifted(second) > limit || likeness.shifted(second.reverse()) > limit;
  }

  private static double limit(Design design, double least, double deviations) {
    return Math.min(WIDEST, Math.max(least, deviations / Math.sqrt(design.length())));
  }

  private double inPlace(Design second) {
    countPoints(second, 0);
    double agreement = 0;
    double chance = 0;
    for (int symbol = 0; symbol < symbols; symbol++) {
      agreement += excess(symbol, symbol);
      chance += expected[symbol][symbol];
    }
    return chance < n ? agreement / (n - chance) : 1;
  }

  /**
   * At least the greatest κ over the shifts and relabellings. Each symbol takes its best partner, whether or not
   * another has it too, and no relabelling agrees more by chance than the mean of the two designs with themselves.
   */
  private double shifted(Design second) {
    boolean packed = symbols - 1 <= MOST_PLANES;
    long[][] fixed = packed ? planes(first, n) : new long[0][];
    long[][] moving = packed ? planes(second, 2 * n + Long.SIZE) : new long[0][];
    double agreement = 0;
    for (int shift = 0; shift < n; shift++) {
      if (packed) {
        countWords(fixed, moving, shift);
      } else {
        countPoints(second, shift);
      }
      agreement = Math.max(agreement, Math.min(bestPartners(false), bestPartners(true)));
    }
    double chance = 0;
    for (int symbol = 0; symbol < symbols; symbol++) {
      chance += (Math.pow(firstCounts[symbol], 2) + Math.pow(secondCounts[symbol], 2)) / (2 * n);
    }
    return chance < n ? agreement / (n - chance) : 1;
  }

  private double bestPartners(boolean ofSecond) {
    double sum = 0;
    for (int symbol = 0; symbol < symbols; symbol++) {
      double best = 0;
      for (int partner = 0; partner < symbols; partner++) {
        double gain = ofSecond ? excess(partner, symbol) : excess(symbol, partner);
        best = gain > best ? gain : best;
      }
      sum += best;
    }
    return sum;
  }

  private double excess(int row, int column) {
    return table[row][column] - expected[row][column];
  }

  private void countPoints(Design second, int shift) {
    for (int[] row : table) {
      Arrays.fill(row, 0);
    }
    for (int t = 0; t < n; t++) {
      table[first.symbol(t)][second.symbol(t + shift < n ? t + shift : t + shift - n)]++;
    }
  }

  /** The table of {@link #countPoints}, from bit planes. The row and the column of rest follow from the counts. */
  private void countWords(long[][] fixed, long[][] moving, int shift) {
    System.arraycopy(secondCounts, 0, table[0], 0, symbols);
    for (int row = 1; row < symbols; row++) {
      table[row][0] = firstCounts[row];
      for (int column = 1; column < symbols; column++) {
        table[row][column] = shared(fixed[row], moving[column], shift);
        table[row][0] -= table[row][column];
        table[0][column] -= table[row][column];
      }
      table[0][0] -= table[row][0];
    }
  }

  private static int shared(long[] fixed, long[] moving, int shift) {
    int bits = shift % Long.SIZE;
    int count = 0;
    for (int word = 0, at = shift / Long.SIZE; word < fixed.length; word++, at++) {
      count += Long.bitCount(fixed[word] & ((moving[at] >>> bits) | (moving[at + 1] << 1 << (Long.SIZE - 1 - bits))));
    }
    return count;
  }

  /** By symbol, a bit for each of so many points, which go round the design. */
  private long[][] planes(Design design, int points) {
    long[][] planes = new long[symbols][(points + Long.SIZE - 1) / Long.SIZE];
    for (int t = 0; t < points; t++) {
      planes[design.symbol(t % n)][t / Long.SIZE] |= 1L << (t % Long.SIZE);
    }
    return planes;
  }
}
