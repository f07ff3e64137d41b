package io.lagzero.criteria;

import io.lagzero.design.Symmetry;

/**
 * A real scan: several stimulus types, AR(1) noise and polynomial drift.
 *
 * @param types the number of stimulus types
 * @param rho the lag-one autocorrelation of the noise
 * @param drift the highest degree of the drift polynomials, or {@link #NO_DRIFT}
 * @param prescan whether the last K − 1 points are also shown before the first analysed volume
 */
public record ScannerModel(int types, double rho, int drift, boolean prescan) implements Model {
  /** The {@code drift} of a model that fits not even an intercept. */
  public static final int NO_DRIFT = -1;

  @Override
  public String label() {
    return "scanner";
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.NONE;
  }
}
