package io.lagzero.experiment;

import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Noise;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;

/**
 * How the data of an experiment will be fitted.
 *
 * @param basis the regressors of each type
 * @param noise the noise
 * @param drift what is fitted to each run beside the events
 * @param sliceRef the share of a TR, from the start of a volume, at which it is sampled
 */
public record Analysis(Basis basis, Noise noise, Drift drift, double sliceRef) {
  /** SPM's response, an autocorrelation of 0.3, and a high-pass filter at 128 s. */
  public static final Analysis DEFAULT = new Analysis(Basis.SPM, new Noise(0.3), new Drift.Cosine(128), 0);

  public Analysis {
    if (!(sliceRef >= 0 && sliceRef <= 1)) {
      throw new BadInputException(Setting.SLICE_REF + " must be a share of the TR from 0 to 1, but is " + sliceRef);
    }
  }

  /** The same analysis with another basis. */
  public Analysis withBasis(Basis other) {
    return new Analysis(other, noise, drift, sliceRef);
  }
}
