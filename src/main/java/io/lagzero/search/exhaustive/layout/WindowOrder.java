package io.lagzero.search.exhaustive.layout;

import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;

/**
 * Puts the short windows of a sequence in an order that reversal and exchange respect. Every cycle can be turned to
 * start with its earliest window, which removes most of its symmetry without a look at the whole.
 */
final class WindowOrder {
  /** A stretch is longer than a window by at most so many bits, which keeps its table in the cache. */
  private static final int STRETCH_BITS = 6;

  /** The windows that overlap in a stretch, and are looked up together. It is at most their length. */
  final int stretch;
  private final CyclicWords cyclic;
  private final int mask;
  private final int[] ranks;
  private final int[] representatives;
  /** For each stretch, the rank of its earliest window, and below that a bit for each window that has this rank. */
  private final int[] earliest;

  /** For windows of this length. */
  WindowOrder(CyclicWords cyclic) {
    this.cyclic = cyclic;
    this.mask = (1 << (cyclic.length * cyclic.width)) - 1;
    // Symmetric windows go last: they overlap themselves, and a cycle is visited once for each of its earliest windows.
    long[] order = new long[mask + 1];
    int classes = 0;
    for (long window : words(cyclic.length)) {
      if (window <= cyclic.image(window, 1) && window <= cyclic.image(window, 2) && window <= cyclic.image(window, 3)) {
        order[classes++] = (long) (4 - images(window)) << 56 | (SplitMix64.mix(window) >>> 40) << 32 | window;
      }
    }
    Arrays.sort(order, 0, classes);
    this.representatives = new int[classes];
    this.ranks = new int[mask + 1];
    for (int rank = 0; rank < classes; rank++) {
      representatives[rank] = (int) order[rank];
      for (int variant = 0; variant < 4; variant++) {
        ranks[(int) cyclic.image(representatives[rank], variant)] = rank;
      }
    }
    this.stretch = Math.min(cyclic.length, 1 + STRETCH_BITS / cyclic.width);
    this.earliest = new int[1 << ((cyclic.length + stretch - 1) * cyclic.width)];
    Arrays.setAll(earliest, this::findEarliest);
  }

  private int findEarliest(int word) {
    int least = Integer.MAX_VALUE;
    int places = 0;
    for (int place = 0; place < stretch; place++) {
      int rank = rank(word >>> ((stretch - 1 - place) * cyclic.width));
      places = rank < least ? 1 << place : rank == least ? places | 1 << place : places;
      least = Math.min(least, rank);
    }
    return least << stretch | places;
  }

  private int earliestAtEnd(long word) {
    return earliest[(int) word & (earliest.length - 1)];
  }

  /** A bit for each window of this rank in the stretch at the end of a word, which must hold no earlier one. */
  int places(long word, int rank) {
    int found = earliestAtEnd(word);
    return found & ((1 << stretch) - 1) & (((found >>> stretch) - rank - 1) >> 31);
  }

  /** The number of ranks. */
  int size() {
    return representatives.length;
  }

  /** The window that stands for a rank. */
  int representative(int rank) {
    return representatives[rank];
  }

  /** The rank of the window at the end of a word. */
  int rank(long word) {
    return ranks[(int) word & mask];
  }

  /** The distinct images of a window under exchange alone. */
  int forwardImages(long window) {
    return cyclic.exchange(window) == window ? 1 : 2;
  }

  /** The further images that reversal gives. */
  int backwardImages(long window) {
    return cyclic.image(window, 2) == window || cyclic.image(window, 3) == window ? 0 : forwardImages(window);
  }

  private int images(long window) {
    return forwardImages(window) + backwardImages(window);
  }

  /** Every word of so many symbols. */
  long[] words(int length) {
    long[] words = {0};
    for (int i = 0; i < length; i++) {
      long[] longer = new long[words.length * cyclic.symbols()];
      for (int j = 0; j < longer.length; j++) {
        longer[j] = words[j / cyclic.symbols()] << cyclic.width | j % cyclic.symbols();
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
      long[] longer = new long[count * cyclic.symbols()];
      int kept = 0;
      for (int symbol = 0; symbol < cyclic.symbols(); symbol++) {
        kept = append(words, count, symbol, floor, longer, kept);
      }
      words = longer;
      count = kept;
    }
    for (int i = 0; i < count; i++) {
      words[i] = words[i] << (tailLength * cyclic.width) | tail;
    }
    for (int back = 0; back < tailLength; back += stretch) {
      count = sift(words, count, Math.max(0, Math.min(back, tailLength - stretch)), floor);
    }
    return Arrays.copyOf(words, count);
  }

  /** Keeps the words that have no window before a rank in the stretch that ends so many symbols before they do. */
  private int sift(long[] words, int count, int back, int floor) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long word = words[i];
      words[kept] = word;
      kept += (floor - 1 - (earliestAtEnd(word >>> (back * cyclic.width)) >>> stretch)) >>> 31;
    }
    return kept;
  }

  private int append(long[] words, int count, int symbol, int floor, long[] into, int at) {
    int kept = at;
    for (int i = 0; i < count; i++) {
      long word = words[i] << cyclic.width | symbol;
      into[kept] = word;
      kept += (floor - 1 - rank(word)) >>> 31;
    }
    return kept;
  }

  /** The ways to add so many symbols to a window, forwards or backwards, without meeting an earlier window. */
  long continuations(int rank, int free, boolean backwards) {
    long[] ways = new long[mask + 1];
    ways[(int) cyclic.image(representative(rank), backwards ? 2 : 0)] = 1;
    long total = 1;
    for (int i = 0; i < free; i++) {
      long[] next = new long[mask + 1];
      total = 0;
      for (int window = 0; window <= mask; window++) {
        for (int symbol = 0; ways[window] > 0 && symbol < cyclic.symbols(); symbol++) {
          int moved = (window << cyclic.width | symbol) & mask;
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
