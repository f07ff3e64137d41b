package io.lagzero.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Levinson's recursion and both ways to the inverse Cholesky factor agree with EJML. */
class FactorisationTest {
  /** The first row of a Toeplitz matrix whose diagonal dominates. */
  private static double[] firstRow(int size) {
    double[] row = new SplittableRandom(size).doubles(size, -0.5 / size, 0.5 / size).toArray();
    row[0] = 1;
    return row;
  }

  private static SimpleMatrix toeplitz(double[] row) {
    int size = row.length;
    return new SimpleMatrix(size, size, true,
        IntStream.range(0, size * size).mapToDouble(at -> row[Math.abs(at / size - at % size)]).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 12})
  void levinsonGivesTheDeterminantAndTheInverse(int size) {
    double[] row = firstRow(size);
    SimpleMatrix inverse = toeplitz(row).invert();
    Levinson levinson = Levinson.inPlace(size);
    double determinant = 1;
    double trace = 0;
    for (int order = 0; order < size; order++) {
      double error = order == 0 ? levinson.start(row[0]) : levinson.extend(order, row[order]);
      determinant *= error;
      trace += levinson.squaredNorm(order) / error;
    }
    assertThat(determinant).isCloseTo(toeplitz(row).determinant(), within(1e-12));
    assertThat(trace).isCloseTo(inverse.trace(), within(1e-12));
    double[] sums = new double[size];
    levinson.inverseDiagonalSums(sums);
    assertThat(sums).containsExactly(IntStream.range(0, size).mapToDouble(
        lag -> IntStream.range(lag, size).mapToDouble(i -> inverse.get(i, i - lag)).sum()).toArray(), within(1e-12));
  }

  @Test
  void backtrackingForgetsTheBranchThatItLeft() {
    double[] row = firstRow(9);
    Levinson straight = Levinson.inPlace(row.length);
    Levinson branching = Levinson.backtracking(row.length);
    straight.start(row[0]);
    branching.start(row[0]);
    for (int order = 1; order < row.length; order++) {
      for (int deeper = order; deeper < row.length; deeper++) {
        branching.extend(deeper, 0.01);
      }
      assertThat(branching.extend(order, row[order])).isEqualTo(straight.extend(order, row[order]));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 12})
  void bothWaysGiveTheInverseFactor(int size) {
    SimpleMatrix matrix = toeplitz(firstRow(size));
    double[] factor = matrix.copy().getDDRM().data;
    double[][] bordered = new double[size][size];
    int first = size / 2;
    assertThat(Cholesky.inverseByBordering(factor, size, first, bordered))
        .isCloseTo(matrix.invert().extractMatrix(first, size, first, size).trace(), within(1e-12));
    double[] transposed = new double[size * size];
    assertThat(Cholesky.factor(factor, 0, size)).isTrue();
    Cholesky.invertFactor(factor, 0, size, transposed);
    assertThat(transposed).containsExactly(new SimpleMatrix(bordered).transpose().getDDRM().data, within(1e-12));
  }

  @Test
  void anIndefiniteMatrixIsFoundOut() {
    Levinson levinson = Levinson.inPlace(2);
    levinson.start(1);
    assertThat(levinson.extend(1, 2)).isEqualTo(-3);
    assertThat(Cholesky.factor(new double[] {1, 2, 2, 1}, 0, 2)).isFalse();
    assertThat(Cholesky.inverseByBordering(new double[] {1, 2, 2, 1}, 2, 0, new double[2][2])).isInfinite();
  }
}
