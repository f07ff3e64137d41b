package io.lagzero.search.anneal;

import io.lagzero.criteria.Coding;
import io.lagzero.criteria.Spectrum;
import io.lagzero.experiment.plan.PlanCriterion;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.numeric.Cholesky;
import io.lagzero.numeric.Vectors;
import java.util.stream.IntStream;

/** The criterion of an information matrix, quickly. It steers the search, and is never reported. One thread uses it. */
final class PlanObjective {
  /** This share of the mean diagonal is added to it, so that a singular matrix has a value and can be left. */
  private static final double RIDGE = 1e-9;

  private final PlanCriterion criterion;
  private final int order;
  private final int columns;
  /** The independent contrasts, by contrast and type. */
  private final double[][] weights;
  private final double[] matrix;
  private final double[][] inverse;
  /** C L⁻ᵀ for M = LL′, whose rows' inner products are the contrasts' covariances. */
  private final double[][] roots;
  private final double[] covariance;

  PlanObjective(Protocol protocol, PlanCriterion criterion) {
    int types = protocol.types().size();
    Coding coding = Coding.of(types, protocol.contrasts());
    this.criterion = criterion;
    columns = protocol.analysis().basis().columns();
    order = types * columns;
    weights = IntStream.range(0, coding.interest())
        .mapToObj(row -> IntStream.rangeClosed(1, types).mapToDouble(type -> coding.weight(row, type)).toArray())
        .toArray(double[][]::new);
    matrix = new double[order * order];
    inverse = new double[order][order];
    roots = new double[weights.length * protocol.analysis().basis().interest()][order];
    covariance = new double[roots.length * roots.length];
  }

  /** For a lower triangle, by rows. */
  double value(double[] information) {
    System.arraycopy(information, 0, matrix, 0, matrix.length);
    double trace = 0;
    for (int i = 0; i < order; i++) {
      trace += matrix[i * order + i];
    }
    for (int i = 0; i < order; i++) {
      matrix[i * order + i] += RIDGE * trace / order;
    }
    if (Double.isInfinite(Cholesky.inverseByBordering(matrix, order, order, inverse))) {
      return Double.POSITIVE_INFINITY;
    }
    double mean = fillRoots() / roots.length;
    return switch (criterion) {
      case A -> mean;
      case D -> geometricMean();
      case E -> largestEigenvalue();
    };
  }

  /** Returns their sum of squares. */
  private double fillRoots() {
    double squares = 0;
    int row = 0;
    for (int column = 0; row < roots.length; column++) {
      for (double[] contrast : weights) {
        double[] root = roots[row++];
        for (int i = 0; i < order; i++) {
          double sum = 0;
          for (int type = 0, j = column; j <= i; type++, j += columns) {
            sum += contrast[type] * inverse[i][j];
          }
          root[i] = sum;
          squares += sum * sum;
        }
      }
    }
    return squares;
  }

  private double geometricMean() {
    int size = roots.length;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i * size + j] = Vectors.dot(roots[i], roots[j], order);
      }
    }
    if (!Cholesky.factor(covariance, 0, size)) {
      return Double.POSITIVE_INFINITY;
    }
    double logarithm = 0;
    for (int i = 0; i < size; i++) {
      logarithm += StrictMath.log(covariance[i * size + i]);
    }
    return StrictMath.exp(2 * logarithm / size);
  }

  private double largestEigenvalue() {
    double[][] square = new double[roots.length][roots.length];
    for (int i = 0; i < roots.length; i++) {
      for (int j = 0; j <= i; j++) {
        square[i][j] = Vectors.dot(roots[i], roots[j], order);
        square[j][i] = square[i][j];
      }
    }
    return Spectrum.ofMatrix(square, 0).eigenvalues()[roots.length - 1];
  }
}
