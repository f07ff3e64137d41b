package io.lagzero.screen;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Spectrum;

/** Criteria whose best designs would be lost to any bound that they do not allow. */
public enum ContraryCriterion implements Criterion {
  /** Less information is better. */
  LEAST_TRACE,
  /** It is monotone, but a wide spectrum is better than a flat one. */
  GREATEST_EIGENVALUE;

  @Override
  public String label() {
    return name();
  }

  @Override
  public double value(Spectrum spectrum) {
    double value = this == LEAST_TRACE ? spectrum.trace() : 1 / spectrum.eigenvalues()[spectrum.order() - 1];
    return spectrum.isSingular() ? Double.POSITIVE_INFINITY : value;
  }

  @Override
  public Rank rank(Spectrum spectrum) {
    return Rank.of(value(spectrum), 0);
  }

  @Override
  public Allowance allows() {
    return this == LEAST_TRACE ? Allowance.NONE : Allowance.MONOTONE;
  }
}
