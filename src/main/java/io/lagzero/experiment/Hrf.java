package io.lagzero.experiment;

import io.lagzero.design.Internal;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** A haemodynamic response: one gamma density less a share of another, cut at 32 s and scaled to unit area. */
@Internal
public final class Hrf implements HrfCurves {
  /** The seconds after which the response is 0. */
  public static final double LENGTH = 32;
  /** The canonical response of SPM. */
  public static final Hrf SPM = new Hrf(6, 16, 1, 1.0 / 6);
  /** Glover's response, as nilearn has it. */
  public static final Hrf GLOVER = new Hrf(6 / 0.9, 12 / 0.9, 0.9, 0.35);

  private final double shape;
  private final double undershootShape;
  private final double scale;
  private final double undershoot;
  private final double area;

  /** The two densities have these shapes, both above 3, and one scale in seconds. The second has a weight. */
  public Hrf(double shape, double undershootShape, double scale, double undershoot) {
    this.shape = shape;
    this.undershootShape = undershootShape;
    this.scale = scale;
    this.undershoot = undershoot;
    this.area = gamma(INTEGRAL, shape, LENGTH / scale) - undershoot * gamma(INTEGRAL, undershootShape, LENGTH / scale);
  }

  /** The same response, but for the shape of its first density, which now peaks after so many seconds. */
  public Hrf withPeak(double seconds) {
    return new Hrf(seconds / scale + 1, undershootShape, scale, undershoot);
  }

  @Override
  public double inside(int order, double seconds) {
    double x = seconds / scale;
    return (gamma(order, shape, x) - undershoot * gamma(order, undershootShape, x)) / Math.pow(scale, order + 1) / area;
  }

  /** The derivative of a gamma density is the density of the shape below, less itself. */
  private static double gamma(int order, double shape, double x) {
    return switch (order) {
      case INTEGRAL -> RegularizedGamma.P.value(shape, x);
      case 0 -> RegularizedGamma.P.derivative(shape, x);
      default -> gamma(order - 1, shape - 1, x) - gamma(order - 1, shape, x);
    };
  }
}
