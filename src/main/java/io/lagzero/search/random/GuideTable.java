package io.lagzero.search.random;

/**
 * A guide table for a draw by inversion: the leading bits of a random word nearly always settle its outcome, so the
 * search through the cumulative weights is seldom needed. The weights depend on the points that are left, but hardly
 * so while those are many. Each entry therefore says down to how few points it holds. The outcome is always the
 * search's own.
 */
final class GuideTable {
  private static final int BITS = 11;
  private static final int DROPPED = Long.SIZE - BITS;
  /** An entry has the fewest points in so many bits, and above them the outcome. */
  private static final int POINT_BITS = 15;

  /** With so many points left, the words that give one outcome must be an interval, as unsigned numbers. */
  @FunctionalInterface
  interface Inversion {
    int outcome(int left, long word);
  }

  private final Inversion inversion;
  private final int[] entries = new int[1 << BITS];

  /** For at most n points left, and outcomes from −2¹⁶ up to 2¹⁶. */
  GuideTable(int n, Inversion inversion) {
    this.inversion = inversion;
    for (int first = 0, last = 0; first < entries.length; first = ++last) {
      int outcome = inversion.outcome(n, leastWord(first));
      while (last + 1 < entries.length && inversion.outcome(n, leastWord(last + 1)) == outcome) {
        last++;
      }
      fill(first, last, outcome, n);
    }
  }

  private static long leastWord(int entry) {
    return (long) entry << DROPPED;
  }

  /** Lowers the points left, and closes an entry at either end once it fails. Those between hold if both ends do. */
  private void fill(int first, int last, int outcome, int n) {
    for (int left = n, low = first, high = last; low <= high; ) {
      int entry = outcome << POINT_BITS | (left + 1);
      if (left < 0 || inversion.outcome(left, leastWord(low)) != outcome) {
        entries[low++] = entry;
      } else if (inversion.outcome(left, leastWord(high + 1) - 1) != outcome) {
        entries[high--] = entry;
      } else {
        left--;
      }
    }
  }

  int outcome(int left, long word) {
    int entry = entries[(int) (word >>> DROPPED)];
    return left >= (entry & ((1 << POINT_BITS) - 1)) ? entry >> POINT_BITS : inversion.outcome(left, word);
  }
}
