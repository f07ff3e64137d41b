package io.lagzero.cli.option;

import io.lagzero.criteria.Model;
import io.lagzero.format.DesignReader;
import io.lagzero.format.ReadDesign;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.result.Legend;
import io.lagzero.result.ResultFile;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how to read a design from a file. Methods have no order, so each states its place. */
public final class InputOptions {
  private final ReadOptions options = new ReadOptions();
  private final DesignReader reader = new DesignReader(options);
  private @Nullable BigDecimal tr;

  @Option(names = "--tr", order = 1, paramLabel = "S", converter = Seconds.class,
      description = "The scanner's TR, in seconds, for timing files.")
  void setTr(BigDecimal seconds) {
    options.tr(seconds);
    tr = seconds;
  }

  @Option(names = "-n", order = 2, paramLabel = "N",
      description = "The number of analysed time points, for a file that does not say when its run ends.")
  void setLength(int n) {
    options.n(n);
  }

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

  /** The TR and the names of a design. {@code --tr} overrules what its file says. */
  public Legend legend(ReadDesign read) {
    return new Legend(tr != null ? tr : read.tr().orElse(null), read.typeNames());
  }

  public Optional<BigDecimal> exactTr() {
    return Optional.ofNullable(tr);
  }

  /** Reads every design of these files, in order, as a stream. {@code -} is standard input. */
  public void read(List<String> files, Model model, Consumer<ReadDesign> each) {
    reader.read(files, model, each);
  }

  /** As {@link #read(List, Model, Consumer)}, where no model was named. */
  public void read(List<String> files, Consumer<ReadDesign> each) {
    reader.read(files, each);
  }

  /** The content of a file that is a lagzero result. Any other file can still be read afterwards, even a pipe. */
  Optional<ResultFile> resultFile(String file) {
    return reader.resultFile(file);
  }

  /** The bytes of a file that holds a JSON object of any kind. */
  Optional<byte[]> json(String file) {
    return reader.json(file);
  }

  /** An exact number of seconds, such as {@code 2}, {@code 0.72}, {@code 2s} or {@code 720ms}. */
  public static final class Seconds implements ITypeConverter<BigDecimal> {
    private static final Pattern TIME =
        Pattern.compile("\\+?((?:\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20})(?:[eE][-+]?\\d{1,2})?) ?(s|ms|)");

    @Override
    public BigDecimal convert(String text) {
      Matcher time = TIME.matcher(text);
      if (!time.matches()) {
        throw new TypeConversionException("'" + text + "' is not a number of seconds such as 2 or 0.72");
      }
      return new BigDecimal(time.group(1)).movePointLeft(time.group(2).equals("ms") ? 3 : 0);
    }
  }
}
