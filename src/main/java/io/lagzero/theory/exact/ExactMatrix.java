package io.lagzero.theory.exact;

import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An information matrix 4M in integers over one positive denominator. */
public final class ExactMatrix {
  private static final int KEPT_BITS = 128;

  private final BigInteger[][] entries;
  private final BigInteger denominator;
  private volatile @Nullable Spectrum spectrum;
  private volatile @Nullable IntegerPolynomial characteristic;

  private ExactMatrix(BigInteger[][] entries, BigInteger denominator) {
    this.entries = entries;
    this.denominator = denominator;
  }

  static ExactMatrix of(MatrixKey key) {
    return key instanceof MatrixKey.WithRests rests ? ofContrast(rests.canonical(), rests.k())
        : of(((MatrixKey.OfSignature) key).signature());
  }

  /** Toeplitz(C) − (a²/N)·J. */
  public static ExactMatrix of(Signature signature) {
    return new ExactMatrix(square(signature.k(), (i, j) -> BigInteger.valueOf(signature.scaledEntry(Math.abs(i - j)))),
        BigInteger.valueOf(signature.n()));
  }

  /** Equation (3.2), as the Schur complement of [j, 2E] in the Gram matrix of [j, 2E, 2F]. */
  private static ExactMatrix ofContrast(Design design, int k) {
    int n = design.length();
    int[][] columns = new int[2 * k + 1][n];
    Arrays.fill(columns[0], 1);
    for (int shift = 0; shift < k; shift++) {
      for (int row = 0; row < n; row++) {
        int symbol = design.symbol(Math.floorMod(row - shift, n));
        columns[1 + shift][row] = Integer.signum(symbol);
        columns[1 + k + shift][row] = symbol == 2 ? -1 : symbol;
      }
    }
    BigInteger[][] gram = square(columns.length,
        (i, j) -> BigInteger.valueOf(IntStream.range(0, n).map(row -> columns[i][row] * columns[j][row]).sum()));
    // Bareiss elimination, whose divisions are exact. In a Gram matrix a zero pivot means a dependent column.
    BigInteger previous = BigInteger.ONE;
    for (int step = 0; step <= k; step++) {
      BigInteger pivot = gram[step][step];
      if (pivot.signum() != 0) {
        for (int i = step + 1; i < gram.length; i++) {
          for (int j = i; j < gram.length; j++) {
            gram[i][j] = gram[i][j].multiply(pivot).subtract(gram[step][i].multiply(gram[step][j])).divide(previous);
          }
        }
        previous = pivot;
      }
    }
    return new ExactMatrix(square(k, (i, j) -> gram[k + 1 + Math.min(i, j)][k + 1 + Math.max(i, j)]), previous);
  }

  private static BigInteger[][] square(int order, BiFunction<Integer, Integer, BigInteger> entry) {
    BigInteger[][] matrix = new BigInteger[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = entry.apply(i, j);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  BigInteger denominator() {
    return denominator;
  }

  /** The eigenvalues of M, rounded. */
  public Spectrum spectrum() {
    Spectrum known = spectrum;
    if (known == null) {
      // Dropping the same low bits of both keeps a quotient of long integers within the range of a double.
      int dropped = Math.max(0, denominator.bitLength() - KEPT_BITS);
      double divisor = 4 * denominator.shiftRight(dropped).doubleValue();
      known = Spectrum.ofMatrix(Arrays.stream(entries).map(row -> Arrays.stream(row)
          .mapToDouble(entry -> entry.shiftRight(dropped).doubleValue() / divisor).toArray())
          .toArray(double[][]::new), 1);
      spectrum = known;
    }
    return known;
  }

  /** The characteristic polynomial of the integer entries. */
  IntegerPolynomial characteristic() {
    IntegerPolynomial known = characteristic;
    if (known == null) {
      known = CharacteristicPolynomial.of(entries);
      characteristic = known;
    }
    return known;
  }

  /** Whether the determinant is zero. A least eigenvalue that is clear of its rounding error shows that it is not. */
  boolean isSingular() {
    return !(spectrum().uncertainty(1) < 1) && characteristic().symmetric(entries.length).signum() == 0;
  }

  /** The (M,S) order: negative if this matrix has the greater trace, or at equal traces the lesser tr M². */
  int compareTraces(ExactMatrix other) {
    int order = other.trace().multiply(denominator).compareTo(trace().multiply(other.denominator));
    return order != 0 ? order : traceOfSquare().multiply(other.denominator.pow(2))
        .compareTo(other.traceOfSquare().multiply(denominator.pow(2)));
  }

  private BigInteger trace() {
    return IntStream.range(0, entries.length).mapToObj(i -> entries[i][i]).reduce(BigInteger.ZERO, BigInteger::add);
  }

  private BigInteger traceOfSquare() {
    return Arrays.stream(entries).flatMap(Arrays::stream).map(entry -> entry.multiply(entry))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
