package io.lagzero.theory.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/**
 * The characteristic polynomial of a positive semidefinite integer matrix. It is found modulo small primes, in K³ steps
 * each, and put together by the Chinese remainder theorem.
 */
final class CharacteristicPolynomial {
  private CharacteristicPolynomial() {}

  static IntegerPolynomial of(BigInteger[][] matrix) {
    int k = matrix.length;
    // The coefficients' sizes add up to det(I + matrix), which Hadamard's inequality bounds by the diagonal.
    BigInteger limit = BigInteger.TWO;
    for (int i = 0; i < k; i++) {
      limit = limit.multiply(matrix[i][i].abs().add(BigInteger.ONE));
    }
    BigInteger[] coefficients = new BigInteger[k + 1];
    Arrays.fill(coefficients, BigInteger.ZERO);
    BigInteger modulus = BigInteger.ONE;
    for (long prime = primeBelow(1L << 31); modulus.compareTo(limit) <= 0; prime = primeBelow(prime)) {
      BigInteger big = BigInteger.valueOf(prime);
      long[] residues = ofHessenberg(hessenberg(matrix, big), prime);
      BigInteger inverse = modulus.modInverse(big);
      for (int i = 0; i <= k; i++) {
        BigInteger step = BigInteger.valueOf(residues[k - i]).subtract(coefficients[i]).multiply(inverse).mod(big);
        coefficients[i] = coefficients[i].add(step.multiply(modulus));
      }
      modulus = modulus.multiply(big);
    }
    for (int i = 0; i <= k; i++) {
      boolean negative = coefficients[i].shiftLeft(1).compareTo(modulus) > 0;
      coefficients[i] = negative ? coefficients[i].subtract(modulus) : coefficients[i];
    }
    return new IntegerPolynomial(List.of(coefficients));
  }

  private static long primeBelow(long limit) {
    for (int candidate = (int) (limit - 2) | 1; ; candidate -= 2) {
      int divisor = 3;
      while ((long) divisor * divisor <= candidate && candidate % divisor != 0) {
        divisor += 2;
      }
      if (candidate % divisor != 0) {
        return candidate;
      }
    }
  }

  /** A matrix that is similar to this one modulo the prime, and zero below its subdiagonal. */
  private static long[][] hessenberg(BigInteger[][] matrix, BigInteger modulus) {
    long prime = modulus.longValue();
    long[][] h = Arrays.stream(matrix)
        .map(row -> Arrays.stream(row).mapToLong(entry -> entry.mod(modulus).longValue()).toArray())
        .toArray(long[][]::new);
    for (int pivot = 1; pivot < h.length - 1; pivot++) {
      for (int row = pivot + 1; row < h.length && h[pivot][pivot - 1] == 0; row++) {
        addRow(h, pivot, row, 1, prime);
      }
      if (h[pivot][pivot - 1] != 0) {
        long inverse = BigInteger.valueOf(h[pivot][pivot - 1]).modInverse(modulus).longValue();
        for (int row = pivot + 1; row < h.length; row++) {
          addRow(h, row, pivot, (prime - h[row][pivot - 1]) * inverse % prime, prime);
        }
      }
    }
    return h;
  }

  /** Adds a multiple of one row to another, and does the inverse to the columns, which keeps the eigenvalues. */
  private static void addRow(long[][] h, int target, int source, long factor, long prime) {
    for (int column = 0; column < h.length; column++) {
      h[target][column] = (h[target][column] + factor * h[source][column]) % prime;
    }
    for (long[] row : h) {
      row[source] = (row[source] + (prime - factor) * row[target]) % prime;
    }
  }

  /** Expands each leading block along its last column. Coefficients run from the lowest power up. */
  private static long[] ofHessenberg(long[][] h, long prime) {
    long[][] leading = new long[h.length + 1][h.length + 1];
    leading[0][0] = 1;
    for (int last = 0; last < h.length; last++) {
      long[] next = leading[last + 1];
      System.arraycopy(leading[last], 0, next, 1, last + 1);
      long subdiagonal = 1;
      for (int row = last; row >= 0; row--) {
        long factor = prime - subdiagonal * h[row][last] % prime;
        for (int power = 0; power <= row; power++) {
          next[power] = (next[power] + factor * leading[row][power]) % prime;
        }
        subdiagonal = row == 0 ? 0 : subdiagonal * h[row][row - 1] % prime;
      }
    }
    return leading[h.length];
  }
}
