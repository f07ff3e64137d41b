package io.lagzero.format;

import io.lagzero.design.BadInputException;

/** The timing files that lagzero writes and reads. */
public enum TimingFormat {
  /** A BIDS events table with its JSON sidecar. */
  BIDS("bids", ".tsv", false),
  /** FSL's three columns, one file a type. */
  FSL("fsl", ".txt", false),
  /** AFNI's stimulus times, one file a type and one row a run. */
  AFNI("afni", ".1D", true),
  /** One row of zeros and ones a time point, one column a type. */
  ONE_D("1d", ".1D", true),
  /** The paradigm file of optseq2 and FS-FAST. */
  PAR("par", ".par", false),
  /** SPM's multiple conditions file. */
  SPM("spm", ".mat", true),
  /** A PsychoPy conditions file. */
  PSYCHOPY("psychopy", ".csv", true);

  private final String label;
  private final String extension;
  private final boolean shiftsClock;

  TimingFormat(String label, String extension, boolean shiftsClock) {
    this.label = label;
    this.extension = extension;
    this.shiftsClock = shiftsClock;
  }

  /** The format with this name, in any letter case. */
  public static TimingFormat parse(String name) {
    for (TimingFormat format : values()) {
      if (format.label.equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw new BadInputException(
        "unknown format " + Line.quote(name) + ": use bids, fsl, afni, 1d, par, spm or psychopy");
  }

  /** Whether the tool cannot take negative onsets, so that the clock starts with the pre-scan period. */
  public boolean shiftsClock() {
    return shiftsClock;
  }

  String extension() {
    return extension;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return label;
  }
}
