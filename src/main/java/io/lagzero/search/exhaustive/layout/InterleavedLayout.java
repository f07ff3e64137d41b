package io.lagzero.search.exhaustive.layout;

import io.lagzero.search.Monitor;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The layout for an even N: the halves are the even and the odd time points. Each is a cycle of its own, and
 * C_2k(x) = C_k(even) + C_k(odd) however the two are turned against each other. So one list, with one member of each
 * class of length N/2, serves as both halves, and a pair is tested on all even lags before its 2N alignments are.
 */
final class InterleavedLayout extends Layout {
  private static final int MOST_SIDE = 512;
  private static final int LEAST_PARTS = 16;

  private final CyclicWords half;
  private final long odd;
  private final int parts;
  private final GoldenPermutation permutation;
  private @Nullable LongFunction<Tile> tiles;

  InterleavedLayout(CyclicWords cyclic, int k, boolean ideal) {
    super("interleaved-1", cyclic, new LagOrder(cyclic.length, k, 2, cyclic.length));
    this.half = cyclic.withLength(cyclic.length / 2);
    this.odd = cyclic.oddPoints();
    int classes = SymmetryClasses.count(half);
    // Few pairs match an ideal signature at many lags, so such tiles can be large and still be short.
    int most = MOST_SIDE << (ideal ? Math.min(5, lags.joined / 2) : 0);
    int side = Math.max(1, Math.min(most, classes / LEAST_PARTS));
    this.parts = (classes + side - 1) / side;
    this.permutation = new GoldenPermutation(units());
  }

  /** Starting one time point later swaps the halves, so a triangle of tiles is enough. */
  @Override
  public long units() {
    return (long) parts * (parts + 1) / 2;
  }

  @Override
  public synchronized boolean prepare(Monitor monitor) {
    if (tiles == null) {
      long[] classes = SymmetryClasses.list(half, monitor);
      tiles = classes == null ? null : new Triangle(classes);
    }
    return tiles != null;
  }

  @Override
  public synchronized LongFunction<Tile> tiles(int leaf) {
    prepare(Monitor.SILENT);
    return Objects.requireNonNull(tiles);
  }

  @Override
  public long left(long word) {
    return word << cyclic.width;
  }

  @Override
  public long right(long word, int sign) {
    return sign == 0 ? word : cyclic.exchange(word) & odd;
  }

  /**
   * Any symmetry of the even half extends to the whole sequence, so the one member stands for its class. The 2N
   * alignments meet each member of the odd half's class equally often.
   */
  @Override
  public long weight(long word) {
    return (long) half.classSize(gather(word >>> cyclic.width)) * half.classSize(gather(word));
  }

  /** Moves the symbols of a half to the odd time points. */
  private long spread(long packed) {
    long word = (packed | packed << 16) & 0x0000ffff0000ffffL;
    word = (word | word << 8) & 0x00ff00ff00ff00ffL;
    word = (word | word << 4) & 0x0f0f0f0f0f0f0f0fL;
    word = (word | word << 2) & 0x3333333333333333L;
    return cyclic.ternary ? word : (word | word << 1) & odd;
  }

  /** Undoes {@link #spread}. */
  private long gather(long spread) {
    long word = spread & odd;
    word = cyclic.ternary ? word : (word | word >>> 1) & 0x3333333333333333L;
    word = (word | word >>> 2) & 0x0f0f0f0f0f0f0f0fL;
    word = (word | word >>> 4) & 0x00ff00ff00ff00ffL;
    word = (word | word >>> 8) & 0x0000ffff0000ffffL;
    return (word | word >>> 16) & 0xffffffffL;
  }

  /** The sorted classes, which all threads share. */
  private final class Triangle implements LongFunction<Tile> {
    private final HalfTree halves;
    /** The half sequences in the classes of each part, or 0 until a tile needs them. */
    private final AtomicIntegerArray members = new AtomicIntegerArray(parts);

    Triangle(long[] words) {
      for (int i = 0; i < words.length; i++) {
        words[i] = spread(half.sum(words[i]) < 0 ? half.exchange(words[i]) : words[i]);
      }
      halves = new HalfTree(cyclic, lags, words, parts, HalfTree.LEAF);
    }

    @Override
    public Tile apply(long unit) {
      long place = permutation.apply(unit);
      int row = (int) ((Math.sqrt((double) (8 * place + 1)) - 1) / 2);
      int column = (int) (place - (long) row * (row + 1) / 2);
      int copies = row == column ? 1 : 2;
      return new Tile(Tile.Slice.part(halves, row, parts), Tile.Slice.part(halves, column, parts), 0, copies,
          copies * members(row) * members(column));
    }

    private long members(int part) {
      if (members.get(part) == 0) {
        Tile.Slice slice = Tile.Slice.part(halves, part, parts);
        int total = 0;
        for (int i = slice.from(); i < slice.to(); i++) {
          total += half.classSize(gather(halves.words[i]));
        }
        members.set(part, total);
      }
      return members.get(part);
    }
  }
}
