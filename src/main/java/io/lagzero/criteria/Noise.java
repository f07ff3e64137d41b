package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;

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
