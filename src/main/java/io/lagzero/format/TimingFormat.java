package io.lagzero.format;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.format.text.Line;
import java.math.BigDecimal;
import java.util.List;

/** The timing files that lagzero writes and reads. */
public enum TimingFormat {
  /** A BIDS events table with its JSON sidecar. */
  BIDS("bids", ".tsv", Integer.MAX_VALUE),
  /** FSL's three columns, one file a type. FEAT drops what lies more than 30 s before the first volume. */
  FSL("fsl", ".txt", 30),
  /** AFNI's stimulus times, one file a type and one row a run. */
  AFNI("afni", ".1D", 0),
  /** One row of zeros and ones a time point, one column a type. */
  ONE_D("1d", ".1D", 0),
  /** The paradigm file of optseq2 and FS-FAST. */
  PAR("par", ".par", Integer.MAX_VALUE),
  /** SPM's multiple conditions file. */
  SPM("spm", ".mat", 0),
  /** A PsychoPy conditions file, as text or as a workbook. */
  PSYCHOPY("psychopy", ".csv", 0);

  private final String label;
  private final String extension;
  private final int secondsBeforeZero;

  TimingFormat(String label, String extension, int secondsBeforeZero) {
    this.label = label;
    this.extension = extension;
    this.secondsBeforeZero = secondsBeforeZero;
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

  /** Whether the tool takes an onset this many seconds before time 0. */
  boolean reachesBack(BigDecimal seconds) {
    return seconds.compareTo(BigDecimal.valueOf(secondsBeforeZero)) <= 0;
  }

  @Internal
  public String extension() {
    return extension;
  }

  /** The extensions that are true of the format's files, the usual one first. */
  @Internal
  public List<String> extensions() {
    return switch (this) {
      case SPM -> List.of(extension);
      case FSL -> List.of(extension, ".tsv");
      case PSYCHOPY -> List.of(extension, ".xlsx", ".tsv", ".txt");
      case BIDS, AFNI, ONE_D, PAR -> List.of(extension, ".txt");
    };
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return label;
  }
}
