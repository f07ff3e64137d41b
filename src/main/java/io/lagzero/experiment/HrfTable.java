package io.lagzero.experiment;

import io.lagzero.design.Internal;

/** A response by cubic Hermite interpolation, which is within 10⁻⁷ of it and needs no gamma function. */
@Internal
public final class HrfTable implements HrfCurves {
  private static final double STEP = 1.0 / 16;
  private static final int STEPS = (int) (Hrf.LENGTH / STEP);

  /** By order, from the integral to the second derivative. */
  private final double[][] nodes = new double[4][STEPS + 1];

  public HrfTable(HrfCurves exact) {
    for (int order = INTEGRAL; order <= 2; order++) {
      for (int node = 1; node <= STEPS; node++) {
        nodes[order + 1][node] = exact.inside(order, node * STEP);
      }
    }
  }

  /** The highest order is 1. */
  @Override
  public double inside(int order, double seconds) {
    int node = Math.min(STEPS - 1, (int) (seconds / STEP));
    double u = seconds / STEP - node;
    double[] values = nodes[order + 1];
    double[] slopes = nodes[order + 2];
    return values[node] + u * u * (3 - 2 * u) * (values[node + 1] - values[node])
        + STEP * u * (1 - u) * ((1 - u) * slopes[node] - u * slopes[node + 1]);
  }
}
