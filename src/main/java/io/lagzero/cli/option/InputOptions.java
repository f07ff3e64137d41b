package io.lagzero.cli.option;

import io.lagzero.files.DesignFiles;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that hold designs, and how to read them. Methods have no order, so each option states its place. */
public final class InputOptions {
  /** {@code --names}. */
  public static final class NamesOption {
    @Option(names = "--names", split = ",", paramLabel = "NAME", description = "The names of the types, in order.")
    private List<String> names = new ArrayList<>();

    public List<String> names() {
      return names;
    }
  }

  private final ReadOptions options = new ReadOptions();

  @Parameters(arity = "1..*", paramLabel = "FILE",
      description = "Plain designs, timing files or results; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin
  private SizeOptions size = new SizeOptions();

  @Option(names = "--input-format", order = 3, paramLabel = "plain|bids|fsl|afni|1d|par|spm|psychopy",
      description = "The format of the files (default: told from the content).")
  void setFormat(String name) {
    if (name.equalsIgnoreCase("plain")) {
      options.plain();
    } else {
      options.format(TimingFormat.parse(name));
    }
  }

  @Option(names = "--layout", order = 4, paramLabel = "rows|columns|wrapped",
      description = "A design a line, a design a column, or all lines as one design.")
  void setLayout(ReadOptions.Layout layout) {
    options.layout(layout);
  }

  @Option(names = "--signs", order = 5, paramLabel = "plus|minus|types",
      description = "+ is the stimulus, - is the stimulus, or + is type 1 and - is type 2.")
  void setSigns(ReadOptions.Signs signs) {
    options.signs(signs);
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

  @Option(names = "--durations", order = 11, paramLabel = "onset|fill",
      description = "An event longer than a time point is one stimulus, or one at each point.")
  void setDurations(ReadOptions.Durations durations) {
    options.durations(durations);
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

  @Option(names = "--snap", order = 17, description = "Move onsets off the grid to the nearest time point.")
  void setSnap(boolean wanted) {
    if (wanted) {
      options.snap();
    }
  }

  @Option(names = "--ignore-prescan", order = 18,
      description = "Leave out the events before the first analysed volume.")
  void setIgnorePrescan(boolean wanted) {
    if (wanted) {
      options.ignorePrescan();
    }
  }

  @Option(names = "--ignore-weights", order = 19, description = "Count every event as 1, unless its weight is 0.")
  void setIgnoreWeights(boolean wanted) {
    if (wanted) {
      options.ignoreWeights();
    }
  }

  /** The files, with K if it was given. */
  public DesignFiles files() {
    Optional.ofNullable(size.tr()).ifPresent(options::tr);
    Optional.ofNullable(size.optionalN()).ifPresent(options::n);
    DesignFiles input = new DesignFiles(files, options);
    Optional.ofNullable(size.optionalK()).ifPresent(input::k);
    return input;
  }

  /** The files, with the problem that these options state, if they state any. */
  public DesignFiles files(ProblemOptions problem) {
    return problem.given() ? files().problem(problem.model(), problem::problem) : files();
  }
}
