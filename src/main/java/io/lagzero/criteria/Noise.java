package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.numeric.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * AR(1) noise of unit innovation variance. Its whitening matrix W has √(1 − ρ²) in its corner, and then the rows
 * (−ρ, 1).
 *
 * @param rho the lag-one autocorrelation
 */
public record Noise(double rho) {
  /** Uncorrelated noise. */
  public static final Noise WHITE = new Noise(0);

  private static final double MAX_RHO = 0.999;

  public Noise {
    rho += 0.0; // -0.0 would not equal 0.0
    if (!(Math.abs(rho) <= MAX_RHO)) {
      throw new BadInputException(Setting.RHO + " must be between -" + MAX_RHO + " and " + MAX_RHO + ", but is " + rho);
    }
  }

  /** W times a column, which has an entry for each volume. */
  public double[] whiten(double[] column) {
    double[] white = new double[column.length];
    white[0] = Math.sqrt(1 - rho * rho) * column[0];
    for (int t = 1; t < white.length; t++) {
      white[t] = column[t] - rho * column[t - 1];
    }
    return white;
  }

  /** W times a matrix, which has a row for each volume. */
  @Internal
  public double[][] whitenRows(double[][] rows) {
    double[][] white = new double[rows.length][rows[0].length];
    Vectors.add(white[0], Math.sqrt(1 - rho * rho), rows[0], rows[0].length);
    for (int t = 1; t < rows.length; t++) {
      white[t] = rows[t].clone();
      Vectors.add(white[t], -rho, rows[t - 1], rows[t].length);
    }
    return white;
  }

  /** An orthonormal basis of WS, where S holds the columns of a drift. It spans the intercept first. */
  @Internal
  public List<double[]> whitenedBasis(Drift drift, int n, double tr) {
    return Projection.extended(List.of(), Arrays.stream(drift.columns(n, tr)).map(this::whiten).toList());
  }

  /** W′W, the inverse of the noise's covariance, times a column. */
  public double[] timesPrecision(double[] column) {
    int last = column.length - 1;
    if (last == 0) {
      return new double[] {(1 - rho * rho) * column[0]};
    }
    double[] image = new double[column.length];
    image[0] = column[0] - rho * column[1];
    for (int t = 1; t < last; t++) {
      image[t] = (1 + rho * rho) * column[t] - rho * (column[t - 1] + column[t + 1]);
    }
    image[last] = column[last] - rho * column[last - 1];
    return image;
  }
}
