package io.lagzero.search.exhaustive.layout;

import java.util.Arrays;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The layout for an odd N. A sequence is u·X·v·Y, where u is its earliest window and v is one symbol shorter than u.
 * No window and no lag up to the length of v reaches from X to Y. So for each frame (u, v) the arcs X and Y are listed
 * apart, and their figures add up.
 *
 * <p>Any sequence is charged to the first of its earliest windows. A visited word therefore stands for as many
 * sequences as there are time points up to its next such window, for each image of u that runs forwards, and back to
 * its last, for each that runs backwards.
 */
final class ArcLayout extends Layout {
  private static final int SIDE = 4096;

  private final WindowOrder windows;
  /** The lengths of v, X and Y. */
  private final int gap;
  private final int leftFree;
  private final int rightFree;
  private final long[] gaps;
  /** For each rank of u, the parts into which its lists are cut. */
  private final int[] leftParts;
  private final int[] rightParts;
  private final GoldenPermutation frames;
  /** The first unit of each frame, in scrambled order, and then the number of units. */
  private final long[] firstUnits;

  ArcLayout(CyclicWords cyclic, int k) {
    super("arcs-1", cyclic, new LagOrder(cyclic.length, k, 1, gap(cyclic)));
    int n = cyclic.length;
    this.gap = gap(cyclic);
    this.leftFree = (n - 2 * gap - 1) / 2;
    this.rightFree = n - 2 * gap - 1 - leftFree;
    this.windows = new WindowOrder(cyclic.withLength(gap + 1));
    this.gaps = windows.words(gap);
    this.leftParts = new int[windows.size()];
    this.rightParts = new int[windows.size()];
    for (int rank = 0; rank < windows.size(); rank++) {
      leftParts[rank] = (int) ((windows.continuations(rank, leftFree, false) + SIDE - 1) / SIDE);
      rightParts[rank] = (int) ((windows.continuations(rank, rightFree, true) + SIDE - 1) / SIDE);
    }
    this.firstUnits = new long[windows.size() * gaps.length + 1];
    this.frames = new GoldenPermutation(firstUnits.length - 1);
    for (int i = 0; i + 1 < firstUnits.length; i++) {
      int rank = (int) frames.apply(i) / gaps.length;
      firstUnits[i + 1] = firstUnits[i] + Math.max(1, (long) leftParts[rank] * rightParts[rank]);
    }
  }

  /** A further symbol in v doubles the work of listing arcs, and leaves about a third of the pairs. */
  private static int gap(CyclicWords cyclic) {
    int n = cyclic.length;
    return cyclic.ternary ? Math.min(3, n / 5) : Math.max((n - 10) / 5, Math.min(5, n / 4));
  }

  @Override
  public long units() {
    return firstUnits[firstUnits.length - 1];
  }

  @Override
  public LongFunction<Tile> tiles(int leaf) {
    return new LongFunction<>() {
      private @Nullable Frame frame;

      @Override
      public Tile apply(long unit) {
        Frame current = frame;
        if (current == null || unit < firstUnits[current.place] || unit >= firstUnits[current.place + 1]) {
          int found = Arrays.binarySearch(firstUnits, unit);
          current = new Frame(found >= 0 ? found : -found - 2, leaf);
          frame = current;
        }
        return current.tile(unit - firstUnits[current.place]);
      }
    };
  }

  @Override
  public long weight(long word) {
    int rank = windows.rank(cyclic.rotate(word, gap + 1));
    long repeats = repeats(new long[] {word}, rank, 0, cyclic.length + 1)[0];
    return weigh(rank, next(repeats), back(repeats));
  }

  private long weigh(int rank, long forwards, long backwards) {
    int u = windows.representative(rank);
    return windows.forwardImages(u) * forwards + windows.backwardImages(u) * backwards;
  }

  /** For each word, a bit for each time point of a range at which a window of this rank starts. Point N is point 0. */
  private long[] repeats(long[] words, int rank, int from, int to) {
    long[] repeats = new long[words.length];
    for (int next = from; next < to; next += windows.stretch) {
      int point = Math.min(next, to - windows.stretch);
      int end = point + windows.stretch + gap;
      int turn = end > cyclic.length ? end - cyclic.length : end;
      for (int i = 0; i < words.length; i++) {
        repeats[i] |= (long) windows.places(cyclic.rotate(words[i], turn), rank) << point;
      }
    }
    return repeats;
  }

  /** The distance forwards to the next repeat, or 0 if there is none. */
  private static int next(long repeats) {
    return Long.numberOfTrailingZeros(repeats & ~1L) % Long.SIZE;
  }

  /** The distance backwards to the last repeat, or 0 if there is none. */
  private int back(long repeats) {
    long before = repeats & ~(1L << cyclic.length);
    return Long.signum(before) * (cyclic.length - (Long.SIZE - 1 - Long.numberOfLeadingZeros(before)));
  }

  /**
   * A slice of arcs, with what their weights need.
   *
   * @param slice the arcs
   * @param forwards the sum of their distances to the next repeat
   * @param backwards the sum of their distances back to the last repeat
   * @param bare how many of them hold no repeat, and leave the distance to the other arc
   */
  private record Part(Tile.Slice slice, long forwards, long backwards, long bare) {}

  /** The arcs of one frame. */
  private final class Frame {
    private final int place;
    private final int rank;
    private final long word;
    private final Part[] left;
    private final Part[] right;
    private final GoldenPermutation permutation;

    Frame(int place, int leaf) {
      int frame = (int) frames.apply(place);
      int width = cyclic.width;
      this.place = place;
      this.rank = frame / gaps.length;
      long u = windows.representative(rank);
      long v = gaps[frame % gaps.length];
      this.word = u << ((cyclic.length - gap - 1) * width) | v << (rightFree * width);
      long[] lefts = windows.arcs(u, leftFree, v, gap, rank);
      long[] rights = lefts.length == 0 ? lefts : windows.arcs(v, rightFree, u, gap + 1, rank);
      lefts = rights.length == 0 ? rights : lefts;
      for (int i = 0; i < lefts.length; i++) {
        lefts[i] <<= rightFree * width;
      }
      for (int i = 0; i < rights.length; i++) {
        rights[i] = rights[i] >>> ((gap + 1) * width) | word;
      }
      int middle = gap + 1 + leftFree;
      this.left = cut(lefts, leftParts[rank], leaf, 0, middle);
      this.right = cut(rights, rightParts[rank], leaf, middle, cyclic.length + 1);
      this.permutation = new GoldenPermutation(firstUnits[place + 1] - firstUnits[place]);
    }

    private Part[] cut(long[] arcs, int count, int leaf, int fromPoint, int toPoint) {
      Part[] parts = new Part[Math.max(1, count)];
      HalfTree halves = new HalfTree(cyclic, lags, arcs, parts.length, leaf);
      long[] repeats = repeats(halves.words, rank, fromPoint, toPoint);
      for (int index = 0; index < parts.length; index++) {
        Tile.Slice slice = Tile.Slice.part(halves, index, parts.length);
        long forwards = 0;
        long backwards = 0;
        long bare = 0;
        for (int i = slice.from(); i < slice.to(); i++) {
          forwards += next(repeats[i]);
          backwards += back(repeats[i]);
          bare += Long.bitCount(repeats[i]) == 1 ? 1 : 0;
        }
        parts[index] = new Part(slice, forwards, backwards, bare);
      }
      return parts;
    }

    Tile tile(long index) {
      long scrambled = permutation.apply(index);
      Part x = left[(int) (scrambled / right.length)];
      Part y = right[(int) (scrambled % right.length)];
      long forwards = x.forwards() * y.slice().size() + x.bare() * y.forwards();
      long backwards = y.backwards() * x.slice().size() + y.bare() * x.backwards();
      return new Tile(x.slice(), y.slice(), word, 1, weigh(rank, forwards, backwards));
    }
  }
}
