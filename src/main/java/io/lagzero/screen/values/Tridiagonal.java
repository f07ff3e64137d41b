package io.lagzero.screen.values;

import java.util.Arrays;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;

/** A symmetric tridiagonal matrix with entries of about 1, and its eigenvalues. It serves one thread. */
final class Tridiagonal {
  private static final int MOST_STEPS = 60;
  private static final double TOLERANCE = 1e-11;
  /** Added to the discriminant, so that its rounding cannot carry a step past a multiple root. */
  private static final double CAUTION = 1e-11;
  /** The square of a smaller minor would underflow. */
  private static final double LEAST_MINOR = 1e-140;

  final double[] diagonal;
  /** The square of the entry to the left of the diagonal; 0 in the first row. */
  final double[] squares;

  private final int order;
  private final SymmetricQrAlgorithm_DDRM qr = new SymmetricQrAlgorithm_DDRM();
  private final double[] beside;

  Tridiagonal(int order) {
    this.order = order;
    diagonal = new double[order];
    squares = new double[order];
    beside = new double[order];
  }

  /** Whether every eigenvalue is greater, which is so if every leading minor of the shifted matrix is positive. */
  boolean exceeds(double shift) {
    double before = 0;
    double minor = 1;
    for (int i = 0; i < order && minor > LEAST_MINOR; i++) {
      double next = (diagonal[i] - shift) * minor - squares[i] * before;
      before = minor;
      minor = next;
    }
    return minor > LEAST_MINOR;
  }

  /**
   * The least eigenvalue if it is positive, and otherwise 0 or NaN. Laguerre's iteration on the characteristic
   * polynomial p rises to it from 0 and never passes it. With d the distances to the roots, it lies at most
   * Σd⁻¹ / Σd⁻² ahead, so the iteration ends when its step nearly gets there.
   */
  double leastEigenvalue() {
    double shift = 0;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      // p, −p′ and p″ of the leading block, and of the one before it.
      double value = 1;
      double slope = 0;
      double curve = 0;
      double oldValue = 0;
      double oldSlope = 0;
      double oldCurve = 0;
      for (int i = 0; i < order; i++) {
        double entry = diagonal[i] - shift;
        double newCurve = entry * curve + (2 * slope - squares[i] * oldCurve);
        oldCurve = curve;
        curve = newCurve;
        double newSlope = entry * slope + (value - squares[i] * oldSlope);
        oldSlope = slope;
        slope = newSlope;
        double newValue = entry * value - squares[i] * oldValue;
        oldValue = value;
        value = newValue;
        if (!(value > LEAST_MINOR)) {
          return value <= 0 ? shift : Double.NaN; // Only rounding can have carried a step as far as the root.
        }
      }
      double spread = (order - 1) * ((order - 1 + CAUTION) * slope * slope - order * value * curve);
      double step = order * value / (slope + Math.sqrt(spread));
      shift += step;
      if (value * slope <= (step + TOLERANCE * shift) * (slope * slope - value * curve)) {
        return shift;
      }
    }
    return Double.NaN;
  }

  /** Writes all eigenvalues from an index on, and returns the next. They are NaN on failure. It spoils the matrix. */
  int eigenvalues(double[] into, int at) {
    for (int i = 1; i < order; i++) {
      beside[i - 1] = Math.sqrt(squares[i]);
    }
    qr.setFastEigenvalues(true);
    if (order < 2 || qr.process(order, diagonal, beside)) {
      System.arraycopy(diagonal, 0, into, at, order);
    } else {
      Arrays.fill(into, at, at + order, Double.NaN);
    }
    return at + order;
  }
}
