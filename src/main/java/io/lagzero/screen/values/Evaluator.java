package io.lagzero.screen.values;

import io.lagzero.design.PackedDesigns;
import java.util.Arrays;

/** A fast way to the values of a batch. It serves one thread. */
@FunctionalInterface
interface Evaluator {
  /**
   * The greatest bound on a condition number at which a value is trusted. Rounding costs a small multiple of 2⁻⁵³ times
   * the condition number, so this leaves a factor of 90 below the promised 10⁻⁹. The kernels get it too.
   */
  int MOST_CONDITION = 100_000;
  /** The promised relative error. */
  double TOLERANCE = 1e-9;
  /** Leaves every design to the reference. */
  Evaluator NOTHING = (batch, values, at) -> Arrays.fill(values, at, at + batch.size(), Double.NaN);

  /** Writes the values from the index {@code at} on, with NaN for each design that is left to the reference. */
  void evaluate(PackedDesigns batch, double[] values, int at);

  /** The fewest designs that are worth a call. */
  default int grain() {
    return 1;
  }

  /** The most designs in a batch. */
  default int capacity() {
    return Integer.MAX_VALUE;
  }

  /** Whether a value is as near to the expected one as promised. */
  static boolean agree(double value, double expected) {
    return value == expected || Math.abs(value / expected - 1) <= TOLERANCE;
  }
}
