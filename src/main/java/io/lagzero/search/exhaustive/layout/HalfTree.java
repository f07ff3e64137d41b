package io.lagzero.search.exhaustive.layout;

import java.util.Arrays;

/**
 * Half sequences, sorted by their figures: the rests, the row sum, and then the joined lags. A half is a whole word
 * whose other half is zero. A tree over the sorted list has a node for each group that agrees in its first figures.
 */
public final class HalfTree {
  /** The root, whose children differ in their rests and whose grandchildren differ in their row sums. */
  public static final int ROOT = 0;
  /** A group this small is cheaper to pair off in full than to split. The units of work depend on it. */
  public static final int LEAF = 6;
  /** The levels of the tree above the first lag. */
  private static final int FIXED_LEVELS = 2;

  public final long[] words;
  private final CyclicWords cyclic;
  private final LagOrder lags;
  private final int parts;
  private final int leaf;
  private int[] starts = new int[256];
  private int[] ends = new int[256];
  private int[] children = new int[256];
  private byte[] figures = new byte[256];
  private int nodes = 1;

  /**
   * Sorts the words in place, for a list that is cut into so many parts. A group of up to {@code leaf} words that lies
   * within one part stays unsorted, so every part holds the words that it would in the fully sorted list.
   */
  HalfTree(CyclicWords cyclic, LagOrder lags, long[] words, int parts, int leaf) {
    this.cyclic = cyclic;
    this.lags = lags;
    this.words = words;
    this.parts = parts;
    this.leaf = leaf;
    ends[ROOT] = words.length;
    if (words.length > 0) {
      split(ROOT, 0, new Sorter(words.length));
    }
  }

  /** The place of a node's first word. */
  int start(int node) {
    return starts[node];
  }

  /** The place after a node's last word. */
  int end(int node) {
    return ends[node];
  }

  /** The first child, or 0 for a leaf. The others follow it, up to the one that ends where the parent does. */
  public int child(int node) {
    return children[node];
  }

  /** The figure that a node's words share, and in which they differ from those of its siblings. */
  public int figure(int node) {
    return figures[node];
  }

  /** The first of some siblings whose figure is at least this, or else the node after them. It has no branch. */
  public int firstFrom(int first, int last, int figure) {
    int node = first;
    for (int sibling = first; sibling <= last; sibling++) {
      node += (figures[sibling] - figure) >>> 31;
    }
    return node;
  }

  private void split(int node, int level, Sorter sorter) {
    int first = nodes;
    children[node] = first;
    if (level == 0 && !cyclic.ternary) {
      addNode(starts[node], ends[node], 0);
    } else {
      sorter.sort(starts[node], ends[node], level);
    }
    int last = nodes;
    if (level + 1 < FIXED_LEVELS + lags.joined) {
      for (int child = first; child < last; child++) {
        if (level + 1 < FIXED_LEVELS || needsSorting(starts[child], ends[child])) {
          split(child, level + 1, sorter);
        }
      }
    }
  }

  private boolean needsSorting(int from, int to) {
    return to - from > LEAF && (to - from > leaf || partOf(from) != partOf(to - 1));
  }

  /** The inverse of {@link Tile.Slice#part}. */
  private long partOf(int place) {
    return ((place + 1L) * parts - 1) / words.length;
  }

  private void addNode(int start, int end, int figure) {
    if (nodes == starts.length) {
      int more = nodes + nodes / 2;
      starts = Arrays.copyOf(starts, more);
      ends = Arrays.copyOf(ends, more);
      children = Arrays.copyOf(children, more);
      figures = Arrays.copyOf(figures, more);
    }
    starts[nodes] = start;
    ends[nodes] = end;
    figures[nodes++] = (byte) figure;
  }

  /** A counting sort by one figure, which adds a node for each value that occurs. */
  private final class Sorter {
    private final long[] spare;
    private final byte[] keys;
    private final int[] places = new int[2 * Long.SIZE + 1];
    private int least;
    private int most;

    Sorter(int size) {
      spare = new long[size];
      keys = new byte[size];
    }

    void sort(int from, int to, int level) {
      count(from, to, level);
      int start = from;
      for (int figure = least; figure <= most; figure++) {
        int size = places[figure + Long.SIZE];
        if (size > 0) {
          places[figure + Long.SIZE] = start;
          addNode(start, start + size, figure);
          start += size;
        }
      }
      if (least < most) {
        scatter(from, to);
      }
      Arrays.fill(places, least + Long.SIZE, most + Long.SIZE + 1, 0);
    }

    private void count(int from, int to, int level) {
      int lag = (level + 1 - FIXED_LEVELS) * lags.stride;
      int low = Long.SIZE;
      int high = -Long.SIZE;
      for (int i = from; i < to; i++) {
        long word = words[i];
        int figure = lag > 0 ? cyclic.correlation(word, lag) : level == 0 ? cyclic.rests(word) : cyclic.sum(word);
        keys[i] = (byte) figure;
        places[figure + Long.SIZE]++;
        low = Math.min(low, figure);
        high = Math.max(high, figure);
      }
      least = low;
      most = high;
    }

    private void scatter(int from, int to) {
      for (int i = from; i < to; i++) {
        spare[places[keys[i] + Long.SIZE]++] = words[i];
      }
      System.arraycopy(spare, from, words, from, to - from);
    }
  }
}
