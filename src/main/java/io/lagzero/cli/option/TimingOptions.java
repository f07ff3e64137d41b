package io.lagzero.cli.option;

import io.lagzero.cli.output.HelpGroup;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import java.nio.charset.Charset;
import picocli.CommandLine.Option;

/** How to read timing files, whether their events go onto time points or stay as they are. */
@HelpGroup(HelpGroup.Heading.READING)
public final class TimingOptions {
  private final ReadOptions options = new ReadOptions();

  @Option(names = "--input-format", order = 3, paramLabel = "plain|packbits|bids|fsl|afni|1d|par|spm|psychopy",
      description = "The format of the files (default: told from the content).")
  void setFormat(String name) {
    if (name.equalsIgnoreCase("plain") || name.equalsIgnoreCase("npy")) {
      options.plain();
    } else if (name.equalsIgnoreCase("packbits")) {
      options.packbits();
    } else {
      options.format(TimingFormat.parse(name));
    }
  }

  @Option(names = "--type-column", order = 6, paramLabel = "NAME",
      description = "The column of a table that holds the types or symbols, or none (default: trial_type).")
  void setTypeColumn(String name) {
    options.typeColumn(name);
  }

  @Option(names = "--onset-column", order = 7, paramLabel = "NAME",
      description = "The column of a table that holds the onsets (default: onset).")
  void setOnsetColumn(String name) {
    options.onsetColumn(name);
  }

  @Option(names = "--duration-column", order = 8, paramLabel = "NAME",
      description = "The column of a table that holds the durations, or none (default: duration).")
  void setDurationColumn(String name) {
    options.durationColumn(name);
  }

  @Option(names = "--sheet", order = 9, paramLabel = "NAME", description = "The sheet of an .xlsx workbook to read.")
  void setSheet(String name) {
    options.sheet(name);
  }

  @Option(names = "--events", order = 10, paramLabel = "LIST",
      description = "The types to keep, in order, such as face,house+tool or 'face*'. all merges them into one.")
  void setEvents(String list) {
    options.events(list);
  }

  @Option(names = "--censor", order = 12, paramLabel = "V",
      description = "The file's first V volumes are the pre-scan period.")
  void setCensor(int volumes) {
    options.censor(volumes);
  }

  @Option(names = "--time-unit", order = 13, paramLabel = "s|ms|scans", description = "The unit of the file's onsets.")
  void setUnit(ReadOptions.Unit unit) {
    options.unit(unit);
  }

  @Option(names = "--decimal", order = 14, paramLabel = "point|comma", description = "The file's decimal mark.")
  void setDecimal(ReadOptions.Mark mark) {
    options.decimal(mark);
  }

  @Option(names = "--encoding", order = 15, paramLabel = "NAME",
      description = "The file's code page, such as windows-1251.")
  void setEncoding(Charset charset) {
    options.encoding(charset);
  }

  @Option(names = "--skip", order = 16, paramLabel = "LINES",
      description = "Pass over this many lines at the top of each file.")
  void setSkip(int lines) {
    options.skip(lines);
  }

  @Option(names = "--ignore-weights", order = 19, description = "Count every event as 1, unless its weight is 0.")
  void setIgnoreWeights(boolean wanted) {
    if (wanted) {
      options.ignoreWeights();
    }
  }

  public ReadOptions options() {
    return options;
  }
}
