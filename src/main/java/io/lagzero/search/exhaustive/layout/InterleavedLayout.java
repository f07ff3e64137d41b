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
public final class InterleavedLayout implements Layout {
  private static final int MOST_SIDE = 512;
  private static final int LEAST_PARTS = 16;

  private final CyclicWords ring;
  private final CyclicWords half;
  private final LagOrder lags;
  private final long odd;
  private final int parts;
  private final GoldenPermutation scramble;
  private @Nullable LongFunction<Tile> tiles;

  InterleavedLayout(CyclicWords ring, int k, boolean ideal) {
    this.ring = ring;
    this.half = ring.withLength(ring.length / 2);
    this.lags = new LagOrder(ring.length, k, 2, ring.length);
    this.odd = oddPoints(ring);
    int classes = SymmetryClasses.count(half);
    // Few pairs match an ideal signature at many lags, so such tiles can be large and still be short.
    int most = MOST_SIDE << (ideal ? Math.min(5, lags.joined / 2) : 0);
    int side = Math.max(1, Math.min(most, classes / LEAST_PARTS));
    this.parts = (classes + side - 1) / side;
    this.scramble = new GoldenPermutation(units());
  }

  /** The bits of the time points 1, 3, 5 and so on. */
  public static long oddPoints(CyclicWords ring) {
    return ring.ternary ? 0x3333333333333333L : 0x5555555555555555L;
  }

  @Override
  public String name() {
    return "interleaved-1";
  }

  @Override
  public CyclicWords ring() {
    return ring;
  }

  @Override
  public LagOrder lags() {
    return lags;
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
  public synchronized LongFunction<Tile> tiles() {
    prepare(Monitor.SILENT);
    return Objects.requireNonNull(tiles);
  }

  @Override
  public int signs() {
    return 2;
  }

  @Override
  public boolean turns() {
    return true;
  }

  @Override
  public long left(long word) {
    return word << ring.width;
  }

  @Override
  public long right(long word, int sign) {
    return sign == 0 ? word : ring.exchange(word) & odd;
  }

  /**
   * Any symmetry of the even half extends to the whole sequence, so the one member stands for its class. The 2N
   * alignments meet each member of the odd half's class equally often.
   */
  @Override
  public long weight(long word) {
    return (long) half.classSize(gather(word >>> ring.width)) * half.classSize(gather(word));
  }

  @Override
  public int denominator() {
    return 2 * ring.length;
  }

  /** Moves the symbols of a half to the odd time points. */
  private long spread(long packed) {
    long word = (packed | packed << 16) & 0x0000ffff0000ffffL;
    word = (word | word << 8) & 0x00ff00ff00ff00ffL;
    word = (word | word << 4) & 0x0f0f0f0f0f0f0f0fL;
    word = (word | word << 2) & 0x3333333333333333L;
    return ring.ternary ? word : (word | word << 1) & odd;
  }

  /** Undoes {@link #spread}. */
  private long gather(long spread) {
    long word = spread & odd;
    word = ring.ternary ? word : (word | word >>> 1) & 0x3333333333333333L;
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
      halves = new HalfTree(ring, lags, words);
    }

    @Override
    public Tile apply(long unit) {
      long place = scramble.apply(unit);
      int row = (int) ((Math.sqrt((double) (8 * place + 1)) - 1) / 2);
      int column = (int) (place - (long) row * (row + 1) / 2);
      int copies = row == column ? 1 : 2;
      return new Tile(Tile.Stretch.part(halves, row, parts), Tile.Stretch.part(halves, column, parts), 0, copies,
          copies * members(row) * members(column));
    }

    private long members(int part) {
      if (members.get(part) == 0) {
        Tile.Stretch stretch = Tile.Stretch.part(halves, part, parts);
        int total = 0;
        for (int i = stretch.from(); i < stretch.to(); i++) {
          total += half.classSize(gather(halves.words[i]));
        }
        members.set(part, total);
      }
      return members.get(part);
    }
  }
}
