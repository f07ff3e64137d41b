package io.lagzero.design;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A batch of designs of one length, bit-packed in one array, with no object for each. A million designs of one type and
 * 255 time points take 32 MB. Any thread may read it.
 *
 * <p>The designs follow each other. Each has one <i>plane</i> for every bit of its symbols, the lowest bit first: one
 * plane for one type, two for two or three types, and so on. A plane has ⌈N/64⌉ words. Time point t is bit t mod 64 of
 * word t / 64, as in {@link java.util.BitSet}, and the bits past the last point are 0.
 */
public final class PackedDesigns {
  private static final int MOST_WORDS = Integer.MAX_VALUE - Byte.SIZE;

  /** Collects designs one by one. It serves one thread. */
  public static final class Builder {
    private final PackedDesigns shape;
    private long[] words = new long[0];
    private int size;

    private Builder(int n, int types) {
      shape = new PackedDesigns(n, types, words, 0, 0);
    }

    /** Appends a design. */
    public Builder add(Design design) {
      if (design.length() != shape.n) {
        throw new BadInputException("design " + size + " has " + design.length() + " time points, but N is " + shape.n);
      } else if (design.highestSymbol() > shape.types) {
        throw shape.badSymbol(size, design.highestSymbol());
      }
      int at = append(1);
      for (int plane = 0; plane < shape.planes; plane++) {
        for (int word = 0; word < shape.wordsPerPlane; word++) {
          words[at++] = design.bits(plane, word);
        }
      }
      return this;
    }

    /** Appends a batch of the same length, and of no more types. */
    public Builder addAll(PackedDesigns batch) {
      if (batch.n != shape.n || batch.types > shape.types) {
        throw new BadInputException("a batch of " + batch + " does not fit one of " + build());
      }
      int at = append(batch.size);
      for (int i = 0; i < batch.size; i++) {
        int from = batch.offset + i * batch.stride();
        System.arraycopy(batch.words, from, words, at + i * shape.stride(), batch.stride());
      }
      return this;
    }

    /** Makes room for so many designs, and returns the index of their first word. */
    private int append(int count) {
      long end = ((long) size + count) * shape.stride();
      if (end > MOST_WORDS) {
        throw new BadInputException("a batch holds at most " + MOST_WORDS / shape.stride() + " such designs; split it");
      } else if (end > words.length) {
        words = Arrays.copyOf(words, (int) Math.min(MOST_WORDS, Math.max(end, words.length * 3L / 2)));
      }
      size += count;
      return (size - count) * shape.stride();
    }

    /** The designs so far. Adding more does not change it. */
    public PackedDesigns build() {
      return new PackedDesigns(shape.n, shape.types, words, 0, size);
    }
  }

  private final int n;
  private final int types;
  private final int planes;
  private final int wordsPerPlane;
  private final long[] words;
  private final int offset;
  private final int size;

  private PackedDesigns(int n, int types, long[] words, int offset, int size) {
    this.n = Setting.N.within(n, 1, Limits.MAX_N);
    this.types = Setting.TYPES.within(types, 1, Limits.MAX_TYPES);
    this.planes = Integer.SIZE - Integer.numberOfLeadingZeros(types);
    this.wordsPerPlane = (n + Long.SIZE - 1) / Long.SIZE;
    this.words = words;
    this.offset = offset;
    this.size = size;
  }

  /** An empty builder, for designs of {@code n} time points with the symbols 0 to {@code types}. */
  public static Builder builder(int n, int types) {
    return new Builder(n, types);
  }

  /** Packs these designs. */
  public static PackedDesigns of(int n, int types, Iterable<Design> designs) {
    Builder builder = builder(n, types);
    designs.forEach(builder::add);
    return builder.build();
  }

  /** The words that one design takes. */
  public static int wordsPerDesign(int n, int types) {
    return builder(n, types).shape.stride();
  }

  /** The designs that fill this array. It is checked and not copied, so it must not change while the batch is used. */
  public static PackedDesigns wrap(int n, int types, long[] words) {
    int stride = wordsPerDesign(n, types);
    if (words.length % stride != 0) {
      throw new BadInputException("a design takes " + stride + " words, so " + words.length + " are no whole batch");
    }
    PackedDesigns batch = new PackedDesigns(n, types, words, 0, words.length / stride);
    batch.checkPadding();
    if (Integer.bitCount(types + 1) > 1) {
      batch.checkSymbols();
    }
    return batch;
  }

  private void checkPadding() {
    long padding = ~(-1L >>> -n);
    for (long last = wordsPerPlane - 1L; last < words.length && padding != 0; last += wordsPerPlane) {
      if ((words[(int) last] & padding) != 0) {
        throw new BadInputException("design " + last / stride() + " has bits beyond its " + n + " time points");
      }
    }
  }

  /** Compares 64 symbols at a time with the highest that is allowed, from the lowest bit up. */
  private void checkSymbols() {
    for (int i = 0; i < size; i++) {
      for (int word = 0; word < wordsPerPlane; word++) {
        long greater = 0;
        for (int plane = 0; plane < planes; plane++) {
          long bits = words[i * stride() + plane * wordsPerPlane + word];
          greater = (types >> plane & 1) == 0 ? greater | bits : greater & bits;
        }
        if (greater != 0) {
          throw badSymbol(i, symbols(i)[word * Long.SIZE + Long.numberOfTrailingZeros(greater)]);
        }
      }
    }
  }

  private BadInputException badSymbol(int index, int symbol) {
    return new BadInputException("design " + index + " has the symbol " + symbol + ", but the batch ends at " + types);
  }

  /** N, the number of time points of each design. */
  public int n() {
    return n;
  }

  /** The highest symbol that a design may have. */
  public int types() {
    return types;
  }

  /** The number of designs. */
  public int size() {
    return size;
  }

  /** A design, counted from 0. */
  public Design get(int index) {
    return Design.of(symbols(index));
  }

  /** The symbols of a design, in a new array. */
  public byte[] symbols(int index) {
    int at = offset + Objects.checkIndex(index, size) * stride();
    byte[] symbols = new byte[wordsPerPlane * Long.SIZE];
    for (int plane = 0; plane < planes; plane++) {
      for (int word = 0; word < wordsPerPlane; word++) {
        Bits.spread(words[at++], plane, symbols, word * Long.SIZE);
      }
    }
    return Arrays.copyOf(symbols, n);
  }

  /** The designs as a list, which makes each one when it is asked for. */
  public List<Design> asList() {
    return new AbstractList<>() {
      @Override
      public Design get(int index) {
        return PackedDesigns.this.get(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** The designs from {@code from} up to, but without, {@code to}. Nothing is copied. */
  public PackedDesigns slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size);
    return new PackedDesigns(n, types, words, offset + from * stride(), to - from);
  }

  /** A copy of the designs with these indices, in this order. */
  public PackedDesigns select(int... indices) {
    long[] chosen = new long[Math.multiplyExact(indices.length, stride())];
    for (int i = 0; i < indices.length; i++) {
      System.arraycopy(words, offset + Objects.checkIndex(indices[i], size) * stride(), chosen, i * stride(), stride());
    }
    return new PackedDesigns(n, types, chosen, 0, indices.length);
  }

  /** The bit planes of a design. */
  @Internal
  public int planes() {
    return planes;
  }

  /** The words of one plane. */
  @Internal
  public int wordsPerPlane() {
    return wordsPerPlane;
  }

  /** The words of one design. */
  @Internal
  public int stride() {
    return planes * wordsPerPlane;
  }

  /** The array behind the batch, which must not be changed. */
  @Internal
  public long[] array() {
    return words;
  }

  /** Where in that array the first design starts. */
  @Internal
  public int offset() {
    return offset;
  }

  @Override
  public String toString() {
    return size + " designs of " + n + " time points and the symbols 0 to " + types;
  }
}
