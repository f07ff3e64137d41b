package io.lagzero.screen.values;

import io.lagzero.criteria.Allowance;

/** What a criterion's value is taken from. A kernel gets the constant {@code BY_} and the name, as 1 or 0, for each. */
enum Method {
  /** D. */
  DETERMINANT,
  /** A. */
  INVERSE_TRACE,
  /** (M,S). */
  TRACE,
  /** Φ_2, from tr M⁻². */
  INVERSE_SQUARE,
  /** E. */
  LEAST_EIGENVALUE,
  /** Any other Φ_p, from all eigenvalues. */
  POWERS,
  /** A criterion of type 1, from all eigenvalues. */
  SUM,
  /** Nothing is known of how any other criterion feels rounding, so it needs the very eigenvalues of the reference. */
  UNKNOWN;

  /** Φ_p is within 10⁻¹³ of Φ_0 at a p below this, and of Φ_∞ at one above its reciprocal. */
  private static final double NEGLIGIBLE_POWER = 1e-15;

  static Method of(Allowance allows) {
    if (!allows.isPhi()) {
      return allows.byTraces() ? TRACE : allows.summand() != null ? SUM : UNKNOWN;
    } else if (allows.power() < NEGLIGIBLE_POWER) {
      return DETERMINANT;
    } else if (allows.power() > 1 / NEGLIGIBLE_POWER) {
      return LEAST_EIGENVALUE;
    }
    return allows.isPhi(1) ? INVERSE_TRACE : allows.isPhi(2) ? INVERSE_SQUARE : POWERS;
  }

  /** Whether it reduces the matrix to tridiagonal form, where the others factor it. */
  boolean reduces() {
    return this == INVERSE_SQUARE || this == LEAST_EIGENVALUE || this == POWERS || this == SUM;
  }

  /** Whether it needs none of the user's code, and so can run in a kernel. */
  boolean isBuiltIn() {
    return this != SUM && this != UNKNOWN;
  }
}
