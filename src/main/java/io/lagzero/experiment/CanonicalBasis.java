package io.lagzero.experiment;

import io.lagzero.design.Internal;

/**
 * The events convolved with a response.
 *
 * @param derivative whether the time derivative is fitted too, as a nuisance
 */
@Internal
public record CanonicalBasis(String label, HrfCurves hrf, boolean derivative) implements Basis {
  @Override
  public int columns() {
    return derivative ? 2 : 1;
  }

  @Override
  public int interest() {
    return 1;
  }

  @Override
  public double reach(double duration) {
    return duration + Hrf.LENGTH;
  }

  @Override
  public double response(int column, double since, double duration) {
    return hrf.convolved(column, since, duration);
  }

  @Override
  public String columnName(String type, int column) {
    return column == 0 ? type : type + " (derivative)";
  }

  @Override
  public Basis tabulated() {
    return hrf instanceof HrfTable ? this : new CanonicalBasis(label, new HrfTable(hrf), derivative);
  }
}
