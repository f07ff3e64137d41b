package io.lagzero.screen.values;

import io.lagzero.criteria.Allowance;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The criteria that no factorisation gives, for a block-diagonal matrix in each lane whose diagonal has the mean 1.
 * kernels/spectrum.h does the same for Φ_p.
 */
final class SpectrumLanes {
  private final Method method;
  private final @Nullable DoubleUnaryOperator summand;
  private final List<HouseholderLanes> blocks;
  private final List<PivotLanes> pivots;
  private final double[][] eigenvalues;
  private final PowerLanes powers;
  private final double[] least;
  private final double[] sums;

  /** Takes matrices of {@link LaneArithmetic#symmetric}, which it overwrites whenever it solves. */
  SpectrumLanes(Allowance allows, List<double[][][]> matrices, int width) {
    method = Method.of(allows);
    summand = allows.summand();
    blocks = matrices.stream().filter(matrix -> matrix.length > 0)
        .map(matrix -> new HouseholderLanes(matrix, width)).toList();
    pivots = blocks.stream().map(block -> new PivotLanes(block.reduced, width)).toList();
    eigenvalues = blocks.stream().flatMap(block -> Arrays.stream(block.reduced.diagonal)).toArray(double[][]::new);
    powers = new PowerLanes(allows.power(), width);
    least = new double[width];
    sums = new double[width];
  }

  void solve(int lanes) {
    blocks.forEach(block -> block.reduce(lanes));
    Arrays.fill(least, 0, lanes, Double.POSITIVE_INFINITY);
    if (method == Method.INVERSE_SQUARE) {
      Arrays.fill(sums, 0, lanes, 0);
      pivots.forEach(block -> block.addTraceOfInverseSquare(sums, lanes));
    } else if (method == Method.LEAST_EIGENVALUE) {
      pivots.forEach(block -> block.keepLeastEigenvalue(least, lanes));
    } else {
      blocks.forEach(block -> block.reduced.diagonalise(lanes));
      for (double[] each : eigenvalues) {
        LaneArithmetic.keepLeast(least, each, lanes);
      }
    }
    if (method == Method.POWERS) {
      powers.solve(eigenvalues, least, lanes);
    }
  }

  /** A bound on the norm of the inverse. It is NaN unless the matrix is positive definite. */
  double inverseNorm(int lane) {
    if (method == Method.INVERSE_SQUARE) {
      return Math.sqrt(sums[lane]);
    }
    return least[lane] > 0 ? 1 / least[lane] : Double.NaN;
  }

  /** The value of a multiple of a lane's matrix, given a bound on its condition number. NaN if that is too great. */
  double value(int lane, double multiple, double condition) {
    if (!(condition <= Evaluator.MOST_CONDITION)) {
      return Double.NaN;
    } else if (summand != null) {
      return sum(summand, lane, multiple, Evaluator.TOLERANCE * condition / Evaluator.MOST_CONDITION);
    } else if (method == Method.INVERSE_SQUARE) {
      return Math.sqrt(sums[lane] / eigenvalues.length) / multiple;
    }
    return (method == Method.POWERS ? powers.relativeValue(lane) : 1) / (least[lane] * multiple);
  }

  /**
   * Σ f(λ), if the eigenvalues' relative error cannot move it too far. A steep f, or terms that cancel, may magnify
   * that error. As f is convex and falls, the sum moves most if every eigenvalue is lower.
   */
  private double sum(DoubleUnaryOperator f, int lane, double multiple, double error) {
    double sum = 0;
    double highest = 0;
    for (double[] each : eigenvalues) {
      sum += f.applyAsDouble(multiple * each[lane]);
      highest += f.applyAsDouble(multiple * each[lane] * (1 - error));
    }
    return Math.abs(highest / sum - 1) <= Evaluator.TOLERANCE ? sum : Double.NaN;
  }
}
