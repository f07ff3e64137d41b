package io.lagzero.format.npy;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Bits;
import io.lagzero.design.Limits;
import io.lagzero.design.PackedDesigns;
import io.lagzero.design.Setting;
import io.lagzero.format.ReadBatch;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.text.ReadSettings;
import io.lagzero.format.text.Source;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Streams the designs of a .npy matrix as packed batches, in bounded memory. */
public final class NpyReader {
  private static final int MOST_BATCH_BYTES = 1 << 23;

  private final Source source;
  private final ReadSettings options;
  private final Alphabet alphabet;
  private final NpyHeader header;
  /** Whether each column is a design. */
  private final boolean transposed;
  private final long count;
  /** The elements of a design. */
  private final int width;
  private final int n;
  private final int planeWords;
  /** The elements of one design, and then zeros up to a whole word. */
  private final byte[] row;
  private boolean sawSigns;

  /** Reads and checks the header. */
  public NpyReader(Source source, ReadSettings options, Alphabet alphabet) {
    this.source = source;
    this.options = options;
    this.alphabet = alphabet;
    header = NpyHeader.read(source);
    List<Long> shape = header.shape();
    checkForm(shape);
    transposed = shape.size() == 2 && options.layout() == ReadOptions.Layout.COLUMNS;
    count = shape.size() == 1 ? 1 : shape.get(transposed ? 1 : 0);
    long elements = shape.get(transposed ? 0 : shape.size() - 1);
    n = options.packbits() ? packedLength(elements) : length(elements);
    width = (int) elements;
    planeWords = PackedDesigns.wordsPerDesign(n, 1);
    row = new byte[planeWords * Long.SIZE];
  }

  private void checkForm(List<Long> shape) {
    if (options.format() != null || options.layout() == ReadOptions.Layout.WRAPPED || options.skip() > 0) {
      throw source.refusal("it is a NumPy array of designs, so leave out " + (options.format() != null
          ? Setting.INPUT_FORMAT : options.skip() > 0 ? Setting.SKIP : Setting.LAYOUT));
    } else if (shape.isEmpty() || shape.size() > 2) {
      throw source.refusal("its array has " + shape.size() + " dimensions; save a matrix with one design a row");
    } else if (shape.contains(0L)) {
      throw source.refusal("it holds no design");
    }
  }

  private int length(long elements) {
    Integer given = options.n();
    if (elements >= 2 && elements <= Limits.MAX_N && (given == null || given == elements)) {
      return (int) elements;
    }
    String advice = given != null && elements == bytesFor(given) ? packbitsAdvice()
        : transposed || count == 1 ? "" : ". If each column is a design, give " + Setting.LAYOUT + " columns";
    throw source.refusal("its designs have " + elements + " time points, but " + (given == null
        ? "must have between 2 and " + Limits.MAX_N : Setting.N + " is " + given) + advice);
  }

  private int packedLength(long elements) {
    Integer given = options.n();
    if (given == null) {
      throw source.refusal("packed bits do not show where a design ends: give " + Setting.N);
    } else if (!isUnsignedBytes()) {
      throw source.refusal("its type is not uint8, so it does not come from numpy.packbits");
    } else if (elements != bytesFor(given)) {
      throw source.refusal("its designs have " + elements + " bytes, but numpy.packbits(designs, axis=1) gives "
          + bytesFor(given) + " for " + given + " time points");
    } else if (alphabet.signs() == ReadOptions.Signs.MINUS) {
      throw source.refusal("packed bits have no signs, so leave out " + Setting.SIGNS);
    }
    return given;
  }

  private static int bytesFor(int points) {
    return (points + Byte.SIZE - 1) / Byte.SIZE;
  }

  private boolean isUnsignedBytes() {
    return header.type().kind() == 'u' && header.type().size() == 1;
  }

  private String packbitsAdvice() {
    return isUnsignedBytes() ? ". If it comes from numpy.packbits, give " + Setting.PACKBITS + " and " + Setting.N : "";
  }

  /** Passes on all designs, in order. An origin such as {@code designs.npy[0]} counts from 0, as NumPy does. */
  public void read(Consumer<ReadBatch> each) {
    int stride = PackedDesigns.wordsPerDesign(n, alphabet.types());
    long batchBytes = Math.min(MOST_BATCH_BYTES, Runtime.getRuntime().maxMemory() / 32);
    long capacity = Math.max(1, batchBytes / Long.BYTES / stride);
    boolean across = count > 1 && header.fortranOrder() != transposed;
    String prefix = source.name() + (transposed ? "[:, " : "[");
    try (NpyMatrix matrix = new NpyMatrix(source, header, count, width, across, this::badSymbol)) {
      for (long done = 0; done < count; done += capacity) {
        long first = done;
        long[] words = new long[(int) Math.min(capacity, count - first) * stride];
        for (int i = 0; i < words.length / stride; i++) {
          matrix.next(first + i, row);
          pack(first + i, words, i * stride, stride);
        }
        each.accept(new ReadBatch(PackedDesigns.wrap(n, alphabet.types(), words),
            index -> prefix + (first + index) + "]", sawSigns ? List.of(alphabet.signsNote()) : List.of()));
      }
    }
  }

  private void pack(long design, long[] words, int at, int stride) {
    if (options.packbits()) {
      packBits(design, words, at);
    } else if (check(design)) {
      sawSigns = true;
      packSigns(words, at);
    } else {
      for (int plane = 0; plane * planeWords < stride; plane++) {
        for (int word = 0; word < planeWords; word++) {
          words[at + plane * planeWords + word] = gather(word, plane);
        }
      }
    }
  }

  /** NumPy puts the earliest point in the highest bit of a byte. */
  private void packBits(long design, long[] words, int at) {
    for (int word = 0; word < planeWords; word++) {
      words[at + word] = Long.reverse(Long.reverseBytes(Bits.eight(row, word * Long.BYTES)));
    }
    if ((words[at + planeWords - 1] & ~(-1L >>> -n)) != 0) {
      throw source.refusal("design " + design + ", counted from 0, has ones after its " + n + " time points; check "
          + Setting.N + ", and pack with bitorder='big'");
    }
  }

  private void packSigns(long[] words, int at) {
    for (int word = 0; word < planeWords; word++) {
      long minus = gather(word, Byte.SIZE - 1);
      words[at + word] = alphabet.signs() == ReadOptions.Signs.MINUS ? minus : gather(word, 0) & ~minus;
      if (alphabet.signs() == ReadOptions.Signs.TYPES) {
        words[at + planeWords + word] = minus;
      }
    }
  }

  private long gather(int word, int bit) {
    return Bits.gather(row, word * Long.SIZE, Long.SIZE, bit);
  }

  /** Checks a row, eight elements at a time, and says whether they are signs. */
  private boolean check(long design) {
    long lift = (Byte.MAX_VALUE - highest()) * Bits.LOW_BITS;
    long negatives = 0;
    long positives = 0;
    long bad = 0;
    int odd = 0;
    for (int from = 0; from < n; from += Long.BYTES) {
      long eight = Bits.eight(row, from);
      long negative = ((eight >>> 7) & Bits.LOW_BITS) * 0xff;
      long positive = eight & ~negative;
      bad |= (negative & ~eight) | ((positive + lift) & (Bits.LOW_BITS << 7));
      negatives |= negative;
      positives |= positive;
      odd += Long.bitCount(eight & Bits.LOW_BITS);
    }
    if (bad != 0 || (negatives != 0 && !header.type().isSigned())) {
      refuseSymbols(design);
    }
    boolean signs = negatives != 0 || alphabet.signs() == ReadOptions.Signs.MINUS;
    boolean usual = (positives & ~Bits.LOW_BITS) == 0
        && (alphabet.signs() == ReadOptions.Signs.TYPES ? alphabet.types() > 1 : odd == n);
    if (signs && !usual) {
      // The alphabet knows why these are no signs, and refuses them.
      alphabet.symbols(Arrays.copyOf(row, n),
          why -> source.refusal("in design " + design + ", counted from 0, " + why));
    }
    return signs;
  }

  private int highest() {
    return header.type().kind() == 'b' ? 1 : alphabet.types();
  }

  private void refuseSymbols(long design) {
    for (int point = 0; point < n; point++) {
      int value = header.type().isSigned() || header.type().size() > 1 ? row[point] : Byte.toUnsignedInt(row[point]);
      if (value < -1 || value > highest()) {
        throw badSymbol(design, point, value);
      }
    }
  }

  private BadInputException badSymbol(long design, int point, double value) {
    String index = header.shape().size() == 1 ? "" + point : transposed ? point + ", " + design : design + ", " + point;
    boolean whole = value == (int) value;
    String advice = whole && value > highest() && value <= Limits.MAX_TYPES ? alphabet.moreTypes((int) value) : "";
    return source.refusal("bad symbol " + (whole ? Integer.toString((int) value) : Double.toString(value)) + " at ["
        + index + "]: " + alphabet.describe() + advice + packbitsAdvice());
  }
}
