package io.lagzero.criteria;

import org.jspecify.annotations.Nullable;

/**
 * A design's place under a criterion; less is better. Values are rounded to about 13 digits, so that the last bits of
 * an eigenvalue do not separate designs that tie.
 *
 * @param value the criterion's value
 * @param tieBreak tr M² under (M,S), and otherwise 0
 */
public record Rank(double value, double tieBreak) implements Comparable<Rank> {
  /** The rank of a singular design. */
  public static final Rank WORST = new Rank(Double.POSITIVE_INFINITY, 0);
  /** The relative room that a filter leaves for rounding before it discards a design. */
  public static final double MARGIN = 1e-9;

  private static final int DROPPED_BITS = 10;

  /** Rounds a value and its tie-break to a rank. */
  public static Rank of(double value, double tieBreak) {
    return Double.isFinite(value) ? new Rank(round(value), round(tieBreak)) : WORST;
  }

  private static double round(double value) {
    return Double.longBitsToDouble((Double.doubleToLongBits(value) + (1L << (DROPPED_BITS - 1))) & -1L << DROPPED_BITS);
  }

  /** A value that a design must provably exceed before a filter may discard it as worse than this rank. */
  public double ceiling() {
    return value + MARGIN * Math.abs(value);
  }

  /** Written out, because linking the generated method takes a tenth of a short search. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rank that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(value) + Double.hashCode(tieBreak);
  }

  @Override
  public int compareTo(Rank other) {
    int order = Double.compare(value, other.value);
    return order != 0 ? order : Double.compare(tieBreak, other.tieBreak);
  }
}
