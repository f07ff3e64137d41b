package io.lagzero.files;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.Export;
import io.lagzero.format.TimingFormat;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which designs of some files become timing files, and how. What is not set here is taken from the files. */
public final class ExportOptions {
  final TimingFormat format;
  @Nullable Integer runs;
  int first = 1;
  /** 0 if it is not stated. */
  int types;
  List<String> names = List.of();
  @Nullable BigDecimal duration;
  boolean prescan = true;
  boolean shift;
  boolean force;
  boolean folder;

  /** An export of the first design of each result file, and of all designs of other files. */
  public ExportOptions(TimingFormat format) {
    this.format = format;
  }

  /** Exports so many distinct designs, each as one run. */
  public ExportOptions runs(int count) {
    runs = Setting.RUNS.within(count, 1, Export.MAX_RUNS);
    return this;
  }

  /** Starts with this design, counted from 1. */
  public ExportOptions first(int place) {
    if (place < 1) {
      throw new BadInputException(Setting.FIRST + " counts from 1, but is " + place);
    }
    first = place;
    return this;
  }

  /** The number of types, where the designs may leave some unused. */
  public ExportOptions types(int count) {
    types = Setting.TYPES.within(count, 1, Limits.MAX_TYPES);
    return this;
  }

  /** The names of the types 1, 2 and so on. */
  public ExportOptions names(List<String> typeNames) {
    names = List.copyOf(typeNames);
    return this;
  }

  /** The seconds that each stimulus lasts. */
  public ExportOptions duration(BigDecimal seconds) {
    duration = seconds;
    return this;
  }

  /** Whether to write the pre-scan period, as is usual. */
  public ExportOptions prescan(boolean wanted) {
    prescan = wanted;
    return this;
  }

  /** Whether the clock starts with the pre-scan period even where the format takes negative onsets. */
  public ExportOptions shift(boolean wanted) {
    shift = wanted;
    return this;
  }

  /** Whether files that exist may be replaced. The inputs never are. */
  public ExportOptions force(boolean wanted) {
    force = wanted;
    return this;
  }

  /** Whether the path of the export is a folder, to be made if it is missing. */
  public ExportOptions folder(boolean wanted) {
    folder = wanted;
    return this;
  }
}
