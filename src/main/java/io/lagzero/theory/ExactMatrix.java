package io.lagzero.theory;

import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** An information matrix 4M in integers over one positive denominator. */
final class ExactMatrix {
  private final BigInteger[][] entries;
  private final BigInteger denominator;

  private ExactMatrix(BigInteger[][] entries, BigInteger denominator) {
    this.entries = entries;
    this.denominator = denominator;
  }

  /** Toeplitz(C) − (a²/N)·J. */
  static ExactMatrix of(Signature signature) {
    return new ExactMatrix(square(signature.k(), (i, j) -> BigInteger.valueOf(signature.scaledEntry(Math.abs(i - j)))),
        BigInteger.valueOf(signature.n()));
  }

  /** Equation (3.2), as the Schur complement of [j, 2E] in the Gram matrix of [j, 2E, 2F]. */
  static ExactMatrix ofContrast(Design design, int k) {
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
  Spectrum spectrum() {
    BigDecimal divisor = new BigDecimal(denominator.shiftLeft(2));
    return Spectrum.ofMatrix(Arrays.stream(entries).map(row -> Arrays.stream(row)
        .mapToDouble(entry -> new BigDecimal(entry).divide(divisor, MathContext.DECIMAL128).doubleValue()).toArray())
        .toArray(double[][]::new), 1);
  }

  /** The characteristic polynomial of the integer entries, by the Faddeev–LeVerrier recurrence. */
  Polynomial characteristic() {
    int k = entries.length;
    BigInteger[] coefficients = new BigInteger[k + 1];
    coefficients[0] = BigInteger.ONE;
    BigInteger[][] product = square(k, (i, j) -> BigInteger.ZERO);
    for (int step = 1; step <= k; step++) {
      BigInteger[][] factor = product;
      for (int i = 0; i < k; i++) {
        factor[i][i] = factor[i][i].add(coefficients[step - 1]);
      }
      // Polynomials in a symmetric matrix are symmetric, so half of each product is enough.
      product = square(k, (i, j) -> dot(entries[i], factor[j]));
      BigInteger trace = BigInteger.ZERO;
      for (int i = 0; i < k; i++) {
        trace = trace.add(product[i][i]);
      }
      coefficients[step] = trace.divide(BigInteger.valueOf(-step));
    }
    return new Polynomial(List.of(coefficients));
  }

  private static BigInteger dot(BigInteger[] left, BigInteger[] right) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < left.length; i++) {
      sum = sum.add(left[i].multiply(right[i]));
    }
    return sum;
  }
}
