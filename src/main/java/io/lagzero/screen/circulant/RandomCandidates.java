package io.lagzero.screen.circulant;

import io.lagzero.design.Design;
import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;

/**
 * The uniform random sequences of a seed, by simple tabulation. Candidate i is the sum of the row i / 256 and the
 * column i mod 256, point by point and modulo the number of symbols. Rows and columns are independent uniform sequences
 * from the seed's stream, so every candidate is uniform, any three are independent, and each depends on the seed and i
 * alone. kernels/random.cl makes the same ones.
 *
 * <p>A sequence is held as its sign plane and then, if it is ternary, its support plane.
 */
public final class RandomCandidates {
  static final int COLUMNS = 256;

  final SequenceShape shape;

  final ColumnLists lists;

  private final long stream;
  private final long[][] columns = new long[COLUMNS][];

  public RandomCandidates(SequenceShape shape, long seed) {
    this.shape = shape;
    this.stream = SplitMix64.stream(seed);
    Arrays.setAll(columns, column -> row(column - COLUMNS));
    this.lists = new ColumnLists(shape, columns);
  }

  /** The generator's counter for the first word of a row. The columns come first, as the rows −256 to −1. */
  long counter(long row) {
    return SplitMix64.skip(stream, (COLUMNS + row) * shape.words());
  }

  long[] row(long row) {
    long[] planes = new long[shape.planes() * shape.words()];
    drawRow(row, planes);
    return planes;
  }

  /** The caller must not change it. */
  long[] column(int column) {
    return columns[column];
  }

  /** The planes of a candidate. */
  long[] planes(long index) {
    long[] planes = row(index / COLUMNS);
    add(planes, (int) (index % COLUMNS), planes);
    return planes;
  }

  /** Adds a row and a column. A ternary symbol is 0 off the support, 2 where the sign is set, and otherwise 1. */
  void add(long[] row, int column, long[] into) {
    long[] other = columns[column];
    int words = shape.words();
    for (int w = 0; w < words; w++) {
      if (shape.ternary()) {
        long ones = row[words + w] ^ row[w];
        long otherOnes = other[words + w] ^ other[w];
        long either = (ones | other[w]) ^ (row[w] | otherOnes);
        long sumOnes = (row[w] | other[w]) ^ either;
        into[w] = (ones | otherOnes) ^ either;
        into[words + w] = into[w] | sumOnes;
      } else {
        into[w] = row[w] ^ other[w];
      }
    }
  }

  /** A candidate, added up without the bit tricks of {@link #add}. */
  public Design design(long index) {
    long[] row = row(index / COLUMNS);
    long[] column = columns[(int) (index % COLUMNS)];
    return Design.of(shape.n(), i -> (symbol(row, i) + symbol(column, i)) % (shape.ternary() ? 3 : 2));
  }

  private int symbol(long[] planes, int i) {
    int sign = (int) (planes[i / Long.SIZE] >>> i) & 1;
    return shape.ternary() ? sign + ((int) (planes[shape.words() + i / Long.SIZE] >>> i) & 1) : sign;
  }

  /** As {@link #row}, without making garbage. */
  void drawRow(long row, long[] planes) {
    long counter = counter(row);
    for (int w = 0; w < shape.words(); w++) {
      long word = SplitMix64.word(counter, w);
      if (shape.ternary()) {
        drawTernary(word, planes, w);
      } else {
        planes[w] = word & shape.mask(w);
      }
    }
  }

  /** Draws 64 symbols as pairs of bits, and draws again where both are set, which keeps the three exactly uniform. */
  private void drawTernary(long start, long[] planes, int w) {
    long counter = start;
    planes[w] = 0;
    planes[shape.words() + w] = 0;
    for (long open = shape.mask(w); open != 0; counter = SplitMix64.skip(counter, 2)) {
      long ones = SplitMix64.word(counter, 1);
      long twos = SplitMix64.word(counter, 2);
      planes[w] |= open & twos & ~ones;
      planes[shape.words() + w] |= open & (ones ^ twos);
      open &= ones & twos;
    }
  }
}
