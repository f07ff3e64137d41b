package io.lagzero.search.exhaustive.layout;

/**
 * One work unit: every pair of a left and a right half from two slices of sorted lists.
 *
 * @param left the left halves
 * @param right the right halves
 * @param frame the word that both halves hold, whose figures are therefore counted twice in their sum
 * @param copies 2 if the tile also stands for its mirror image, in which left and right change places, and otherwise 1
 * @param covered the sequences that the tile accounts for
 */
public record Tile(Slice left, Slice right, long frame, int copies, long covered) {
  /** The words of a list from one place up to, but without, another. */
  public record Slice(HalfTree halves, int from, int to) {
    /** One of so many nearly equal parts of a list. */
    static Slice part(HalfTree halves, int index, int parts) {
      long size = halves.words.length;
      return new Slice(halves, (int) (size * index / parts), (int) (size * (index + 1) / parts));
    }

    public int size() {
      return to - from;
    }

    /** The first place that the slice shares with a node. */
    public int from(int node) {
      return Math.max(from, halves.start(node));
    }

    /** The place after the last that the slice shares with a node. */
    public int to(int node) {
      return Math.min(to, halves.end(node));
    }

    /** The first child of a node that reaches into the slice. */
    public int firstChild(int node) {
      int child = halves.child(node);
      while (halves.end(child) <= from) {
        child++;
      }
      return child;
    }

    /** The last child of a node that reaches into the slice. */
    public int lastChild(int node) {
      int child = halves.child(node);
      int end = to(node);
      while (halves.end(child) < end) {
        child++;
      }
      return child;
    }
  }
}
