package io.lagzero.format.export;

import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.Decimals;
import java.math.BigDecimal;

/**
 * The durations with which tools that sample their model in mid-volume build the FIR matrix that was scored. Our models
 * take an event as an impulse. The part of an event that comes after the middle of its volume falls into the next lag.
 */
public final class ModelDurations {
  /** The time bin of FEAT's model. */
  static final BigDecimal FSL_BIN = new BigDecimal("0.05");
  /**
   * FEAT stretches a duration of 0 to 1.1 bins, which covers one bin or two as the onset has it, and drops such an
   * event at −30 s. One bin can fall short in single precision, and is then stretched too. So an impulse is two bins.
   */
  public static final BigDecimal FSL_IMPULSE = new BigDecimal("0.1");
  /** Below this TR, rounding to FEAT's bins can move an event into another lag. */
  static final BigDecimal FSL_SHORTEST_TR = new BigDecimal("0.3");

  /** SPM rounds a duration to sixteenths of a TR, adds one, and by default samples the eighth: 7.5 / 16. */
  private static final BigDecimal SPM_SHARE = new BigDecimal("0.46875");

  private ModelDurations() {}

  /** Whether a format's files only serve to build a model, so that their durations need not be the stimuli's. */
  public static boolean isModel(TimingFormat format) {
    return format == TimingFormat.SPM || format == TimingFormat.FSL;
  }

  /** The duration that stands for an impulse in SPM or FSL. */
  public static BigDecimal impulse(TimingFormat format, BigDecimal tr) {
    return format == TimingFormat.FSL ? FSL_IMPULSE.min(tr) : BigDecimal.ZERO;
  }

  /** Whether every event counts alike, and at one lag. BIDS has no tool of its own, and gets SPM's limit. */
  public static boolean keepsMatrix(TimingFormat format, BigDecimal tr, BigDecimal duration) {
    if (format != TimingFormat.FSL) {
      return duration.compareTo(tr.multiply(SPM_SHARE)) < 0;
    }
    boolean wholeBins = duration.compareTo(FSL_IMPULSE) >= 0 && duration.remainder(FSL_BIN).signum() == 0;
    return wholeBins && Decimals.times(duration, 2).compareTo(tr) <= 0;
  }
}
