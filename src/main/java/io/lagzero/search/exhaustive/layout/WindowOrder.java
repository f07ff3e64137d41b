package io.lagzero.search.exhaustive.layout;

import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;

/**
 * Puts the short windows of a sequence in an order that reversal and exchange respect. Every cycle can be turned to
 * start with its earliest window, which removes most of its symmetry without a look at the whole.
 */
final class WindowOrder {
  private final CyclicWords ring;
  private final int mask;
  private final int[] ranks;
  private final int[] leaders;

  /** For windows of the ring's length. */
  WindowOrder(CyclicWords ring) {
    this.ring = ring;
    this.mask = (1 << (ring.length * ring.width)) - 1;
    // Symmetric windows go last: they overlap themselves, and a cycle is visited once for each of its earliest windows.
    long[] order = new long[mask + 1];
    int classes = 0;
    for (long window : words(ring.length)) {
      if (window <= ring.image(window, 1) && window <= ring.image(window, 2) && window <= ring.image(window, 3)) {
        order[classes++] = (long) (4 - images(window)) << 56 | (SplitMix64.mix(window) >>> 40) << 32 | window;
      }
    }
    Arrays.sort(order, 0, classes);
    this.leaders = new int[classes];
    this.ranks = new int[mask + 1];
    for (int rank = 0; rank < classes; rank++) {
      leaders[rank] = (int) order[rank];
      for (int variant = 0; variant < 4; variant++) {
        ranks[(int) ring.image(leaders[rank], variant)] = rank;
      }
    }
  }

  /** The number of ranks. */
  int size() {
    return leaders.length;
  }

  /** The window that stands for a rank. */
  int leader(int rank) {
    return leaders[rank];
  }

  /** The rank of the window at the end of a word. */
  int rank(long word) {
    return ranks[(int) word & mask];
  }

  /** The distinct images of a window under exchange alone. */
  int forwardImages(long window) {
    return ring.exchange(window) == window ? 1 : 2;
  }

  /** The further images that reversal gives. */
  int backwardImages(long window) {
    return ring.image(window, 2) == window || ring.image(window, 3) == window ? 0 : forwardImages(window);
  }

  private int images(long window) {
    return forwardImages(window) + backwardImages(window);
  }

  /** Every word of so many symbols. */
  long[] words(int length) {
    long[] words = {0};
    for (int i = 0; i < length; i++) {
      long[] longer = new long[words.length * ring.symbols()];
      for (int j = 0; j < longer.length; j++) {
        longer[j] = words[j / ring.symbols()] << ring.width | j % ring.symbols();
      }
      words = longer;
    }
    return words;
  }

  /** Every word of {@code start}, so many free symbols and then {@code tail}, that has no window before a rank. */
  long[] arcs(long start, int free, long tail, int tailLength, int floor) {
    long[] words = {start};
    int count = 1;
    for (int i = 0; i < free; i++) {
      long[] longer = new long[count * ring.symbols()];
      int kept = 0;
      for (int symbol = 0; symbol < ring.symbols(); symbol++) {
        kept = append(words, count, symbol, floor, longer, kept);
      }
      words = longer;
      count = kept;
    }
    for (int i = tailLength - 1; i >= 0; i--) {
      count = append(words, count, (int) (tail >>> (i * ring.width)) & ((1 << ring.width) - 1), floor, words, 0);
    }
    return Arrays.copyOf(words, count);
  }

  private int append(long[] words, int count, int symbol, int floor, long[] into, int at) {
    int kept = at;
    for (int i = 0; i < count; i++) {
      long word = words[i] << ring.width | symbol;
      into[kept] = word;
      kept += (floor - 1 - rank(word)) >>> 31;
    }
    return kept;
  }

  /** The ways to add so many symbols to a window, forwards or backwards, without meeting an earlier window. */
  long continuations(int rank, int free, boolean backwards) {
    long[] ways = new long[mask + 1];
    ways[(int) ring.image(leader(rank), backwards ? 2 : 0)] = 1;
    long total = 1;
    for (int i = 0; i < free; i++) {
      long[] next = new long[mask + 1];
      total = 0;
      for (int window = 0; window <= mask; window++) {
        for (int symbol = 0; ways[window] > 0 && symbol < ring.symbols(); symbol++) {
          int moved = (window << ring.width | symbol) & mask;
          if (ranks[moved] >= rank) {
            next[moved] += ways[window];
            total += ways[window];
          }
        }
      }
      ways = next;
    }
    return total;
  }
}
