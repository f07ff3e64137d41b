package io.lagzero.theory.tangent;

import io.lagzero.design.Internal;
import java.util.Arrays;
import java.util.List;

/**
 * A tangent to the objective. With the problem, it is all that is needed to compute a bound again.
 *
 * @param estimation for each channel the lower triangle of Γ, by rows; empty if only detection counts
 * @param detection for each channel the weight γ of the canonical response; empty if only estimation counts
 * @param centres for each class of types, the constant that the intercept takes from its indicator
 * @param multipliers for each kind of set, the price of an event
 * @param shares the shares of rest and of the types from which the channels come; empty for the best one-way layout
 */
@Internal
public record Certificate(List<List<Double>> estimation, List<Double> detection, List<Double> centres,
    List<Double> multipliers, List<Double> shares) {
  public Certificate {
    estimation = estimation.stream().map(List::copyOf).toList();
    detection = List.copyOf(detection);
    centres = List.copyOf(centres);
    multipliers = List.copyOf(multipliers);
    shares = List.copyOf(shares);
  }

  Certificate withShares(double[] others) {
    return new Certificate(estimation, detection, centres, multipliers, list(others));
  }

  static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  static List<Double> triangle(double[][] matrix) {
    double[] entries = new double[matrix.length * (matrix.length + 1) / 2];
    for (int i = 0; i < matrix.length; i++) {
      System.arraycopy(matrix[i], 0, entries, i * (i + 1) / 2, i + 1);
    }
    return list(entries);
  }

  /** A channel's Γ, which is zero if only detection counts. */
  double[][] matrix(int channel, int k) {
    double[][] matrix = new double[k][k];
    for (int i = 0; i < k && !estimation.isEmpty(); i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = estimation.get(channel).get(i * (i + 1) / 2 + j);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
