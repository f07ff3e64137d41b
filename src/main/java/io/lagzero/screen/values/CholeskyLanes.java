package io.lagzero.screen.values;

import io.lagzero.criteria.Allowance;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The criterion for a dense matrix G in each lane, whose first rows are nuisance. Eliminating those leaves the
 * information matrix. The arrays hold −G, so that every step of the factorisation is an addition.
 */
final class CholeskyLanes {
  /** −G, to be filled before each call. It becomes the factor L, with −1/L on the diagonal. */
  final double[][][] negated;

  private final Method method;
  private final int order;
  private final int first;
  private final double[][][] information;
  private final @Nullable SpectrumLanes spectrum;
  /** A factor gives the value, or else the bound on how far the nuisance magnifies rounding. */
  private final boolean factors;
  private final double[][] column;
  /** The reciprocal of the mean of the negated information matrix's diagonal. */
  private final double[] scales;
  /** The sums of the diagonal of G⁻¹, in the rows of the nuisance and in the others. */
  private final double[] nuisanceVariances;
  private final double[] variances;

  CholeskyLanes(Allowance allows, int order, int first, int width) {
    this.order = order;
    this.first = first;
    method = Method.of(allows);
    negated = LaneArithmetic.symmetric(order, width);
    factors = !method.reduces() || first > 0;
    information = factors ? LaneArithmetic.symmetric(method.reduces() ? order - first : 0, width) : negated;
    spectrum = method.reduces() ? new SpectrumLanes(allows, List.<double[][][]>of(information), width) : null;
    column = new double[order][width];
    scales = new double[width];
    nuisanceVariances = new double[width];
    variances = new double[width];
  }

  void solve(int lanes) {
    eliminate(0, first, lanes);
    findScales(lanes);
    if (spectrum != null) {
      for (int i = 0; i < information.length; i++) {
        for (int j = 0; j <= i; j++) {
          LaneArithmetic.multiply(information[i][j], negated[first + i][first + j], scales, lanes);
        }
      }
      spectrum.solve(lanes);
    }
    if (factors) {
      eliminate(first, order, lanes);
      sumVariances(nuisanceVariances, 0, first, lanes);
      sumVariances(variances, first, order, lanes);
    }
  }

  /** The value, or NaN if the lane is ill-conditioned for this scale of the entries' rounding. */
  double value(int lane, double norm) {
    double mean = -1 / scales[lane];
    double condition = norm * (nuisanceVariances[lane] + variances[lane]);
    if (spectrum != null) {
      double own = mean > 0 ? norm * spectrum.inverseNorm(lane) / mean : Double.NaN;
      return spectrum.value(lane, mean, Math.max(condition, own));
    } else if (!(condition <= Evaluator.MOST_CONDITION)) {
      return Double.NaN;
    } else if (method == Method.DETERMINANT) {
      double sum = 0;
      for (int i = first; i < order; i++) {
        sum += Math.log(-negated[i][i][lane]);
      }
      return Math.exp(2 * sum / (order - first));
    }
    return method == Method.TRACE ? 1 / mean : variances[lane] / (order - first);
  }

  /** Factors some columns, and takes them out of all later ones. A pivot that is not positive leaves NaN or ∞. */
  private void eliminate(int from, int to, int lanes) {
    for (int i = from; i < order; i++) {
      double[][] row = negated[i];
      for (int j = from; j <= i; j++) {
        LaneArithmetic.addInnerProduct(row[j], row, negated[j], from, Math.min(j, to), lanes);
        if (j < Math.min(i, to)) {
          LaneArithmetic.multiply(row[j], row[j], negated[j][j], lanes);
        } else if (j < to) {
          invertRoot(row[j], lanes);
        }
      }
    }
  }

  private static void invertRoot(double[] pivots, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      pivots[lane] = -1 / Math.sqrt(-pivots[lane]);
    }
  }

  private void findScales(int lanes) {
    Arrays.fill(scales, 0, lanes, 0);
    for (int i = first; i < order; i++) {
      LaneArithmetic.combine(scales, scales, 1, negated[i][i], lanes);
    }
    for (int lane = 0; lane < lanes; lane++) {
      scales[lane] = (order - first) / scales[lane];
    }
  }

  /** The variance of parameter j is the squared length of column j of L⁻¹. */
  private void sumVariances(double[] sums, int from, int to, int lanes) {
    Arrays.fill(sums, 0, lanes, 0);
    for (int j = from; j < to; j++) {
      System.arraycopy(negated[j][j], 0, column[j], 0, lanes);
      for (int i = j + 1; i < order; i++) {
        LaneArithmetic.multiply(column[i], negated[i][j], column[j], lanes);
        LaneArithmetic.addInnerProduct(column[i], negated[i], column, j + 1, i, lanes);
        LaneArithmetic.multiply(column[i], column[i], negated[i][i], lanes);
      }
      LaneArithmetic.addSquares(sums, column, j, order, lanes);
    }
  }
}
