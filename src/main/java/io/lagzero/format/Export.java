package io.lagzero.format;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.export.ExportNotes;
import io.lagzero.format.export.FileNames;
import io.lagzero.format.export.FileSet;
import io.lagzero.format.export.ModelDurations;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.export.TypeNames;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.timing.AfniFormat;
import io.lagzero.format.timing.BidsFormat;
import io.lagzero.format.timing.FslFormat;
import io.lagzero.format.timing.OneDFormat;
import io.lagzero.format.timing.ParFormat;
import io.lagzero.format.timing.PsychoPyFormat;
import io.lagzero.format.timing.SpmFormat;
import io.lagzero.result.file.Extensions;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes designs as timing files, one design a run, each with its pre-scan period. */
public final class Export {
  /** The most runs of one export. */
  public static final int MAX_RUNS = 99;

  /**
   * What an export did.
   *
   * @param files the files that it wrote
   * @param notes what the experimenter must know to use them, such as how many volumes to censor
   */
  public record Written(List<Path> files, List<String> notes) {}

  private final TimingFormat format;
  private final BigDecimal tr;
  private final int prescan;
  private final List<String> durationNotes = new ArrayList<>();
  private BigDecimal duration;
  private int lags;
  private List<String> names = List.of();
  private int types = 1;
  private boolean shift;
  private boolean force;
  private List<Path> inputs = List.of();

  /**
   * An export in which each stimulus lasts one time point. For SPM and FSL it is an impulse instead, with which they
   * build the matrix that was scored.
   *
   * @param tr the scanner's TR, in seconds
   * @param prescan the number of points from a design's end that are shown before it: K − 1, or 0 for a design that
   *     was made for a scan without a pre-scan period
   */
  public Export(TimingFormat format, BigDecimal tr, int prescan) {
    checkK(prescan + 1L);
    this.format = format;
    this.tr = Decimals.checkTr(tr);
    this.prescan = prescan;
    this.duration = ModelDurations.isModel(format) ? ModelDurations.impulse(format, tr) : tr;
    this.lags = prescan > 0 ? prescan + 1 : 0;
  }

  private static void checkK(long k) {
    if (k < 1 || k > Limits.MAX_K) {
      throw new BadInputException("K must be between 1 and " + Limits.MAX_K + ", but is " + k);
    }
  }

  /** K, the number of HRF heights, where no pre-scan period tells it. SPM's FIR regressors need it. */
  public Export lags(int k) {
    checkK(k);
    lags = k;
    return this;
  }

  /** The seconds that each stimulus lasts. */
  public Export duration(BigDecimal seconds) {
    if (seconds.signum() < 0 || seconds.scale() > 20 || seconds.compareTo(Decimals.times(tr, Limits.MAX_N)) > 0) {
      throw new BadInputException(Setting.DURATION + " must be a number of seconds from 0 to the length of the run, "
          + "but is " + seconds);
    }
    duration = seconds;
    return this;
  }

  /** Takes the duration of a file that is being converted, unless it would spoil the export. A note then says so. */
  @Internal
  public Export inputDuration(BigDecimal seconds) {
    String length = Decimals.text(seconds);
    boolean shown = format == TimingFormat.PSYCHOPY || format == TimingFormat.PAR;
    if (ModelDurations.isModel(format) ? !ModelDurations.keepsMatrix(format, tr, seconds) : shown
        && seconds.signum() == 0) {
      durationNotes.add("The input's duration of " + length + " s was not kept, as it would "
          + (shown ? "show no stimulus" : "not give the matrix that was scored") + ". " + Setting.DURATION + " "
          + length + " keeps it.");
      return this;
    } else if (shown && seconds.compareTo(ModelDurations.FSL_IMPULSE) == 0) {
      durationNotes.add("If the input's duration of " + length + " s stands for an impulse, as in FSL's files, give "
          + "the length of a stimulus with " + Setting.DURATION + ".");
    }
    return duration(seconds);
  }

  /** The names of the types 1, 2 and so on. */
  public Export names(List<String> typeNames) {
    names = TypeNames.of(typeNames);
    return this;
  }

  /** The number of types, where the designs may leave the last ones unused. */
  public Export types(int count) {
    types = count;
    return this;
  }

  /** Starts the clock with the pre-scan period, even where the format's tool would take negative onsets. */
  public Export shift() {
    shift = true;
    return this;
  }

  /** Allows files that exist to be replaced. */
  public Export force() {
    force = true;
    return this;
  }

  /** Files that are never replaced, not even with {@link #force}. */
  public Export protect(List<Path> files) {
    inputs = List.copyOf(files);
    return this;
  }

  /** Writes all files or none. The run and the type go into the names that are derived from {@code out}. */
  public Written write(List<Design> runs, Path out) {
    Timeline timeline = timeline(runs, Files.isDirectory(out) ? "" : Extensions.of(out));
    return new Written(write(timeline, out, force, inputs),
        Stream.concat(ExportNotes.of(timeline, duration).stream(), durationNotes.stream()).toList());
  }

  static List<Path> write(Timeline timeline, Path out, boolean force, List<Path> inputs) {
    FileNames fileNames = new FileNames(timeline, out);
    TypeNames.checkTables(timeline);
    List<Timeline.Part> parts = switch (timeline.format()) {
      case BIDS -> BidsFormat.write(timeline);
      case FSL -> FslFormat.write(timeline);
      case AFNI -> AfniFormat.write(timeline);
      case ONE_D -> OneDFormat.write(timeline);
      case PAR -> ParFormat.write(timeline);
      case SPM -> SpmFormat.write(timeline);
      case PSYCHOPY -> PsychoPyFormat.write(timeline);
    };
    Map<Path, ByteBuffer> files = new LinkedHashMap<>();
    parts.forEach(part -> files.put(fileNames.of(part), part.content()));
    FileSet.write(files, force, inputs);
    return List.copyOf(files.keySet());
  }

  private Timeline timeline(List<Design> runs, String extension) {
    if (runs.isEmpty() || runs.size() > MAX_RUNS) {
      throw new BadInputException("an export has between 1 and " + MAX_RUNS + " runs, but this one has " + runs.size());
    }
    int count = Math.max(types, runs.stream().mapToInt(Design::highestSymbol).max().orElse(1));
    if (Math.max(count, names.size()) > Limits.MAX_TYPES || (!names.isEmpty() && names.size() < count)) {
      throw new BadInputException("there are " + count + " types, but " + Setting.NAMES + " gives " + names.size());
    }
    int censor = shift || !format.reachesBack(Decimals.times(tr, prescan)) ? prescan : 0;
    List<Timeline.Run> timed = runs.stream().map(design -> run(design, censor)).toList();
    return new Timeline(format, timed, tr, prescan, censor, lags, names.isEmpty() ? TypeNames.defaults(count) : names,
        extension, false);
  }

  /** The trials of a design and of its pre-scan period, on a clock that starts {@code censor} volumes early. */
  private Timeline.Run run(Design design, int censor) {
    int n = design.length();
    Limits.check(n, prescan + 1);
    List<Timeline.Trial> trials = IntStream.range(-prescan, n)
        .mapToObj(point -> new Timeline.Trial(Decimals.times(tr, point + censor), duration,
            design.symbol(Math.floorMod(point, n)), BigDecimal.ONE))
        .filter(trial -> trial.type() != 0).toList();
    checkRoom(trials, Decimals.times(tr, n + censor));
    return new Timeline.Run(n, trials);
  }

  /** Refuses a stimulus that lasts into the next, or beyond the end of the run. */
  private void checkRoom(List<Timeline.Trial> trials, BigDecimal end) {
    for (int i = trials.size() - 1; i >= 0; i--) {
      boolean last = i == trials.size() - 1;
      BigDecimal onset = trials.get(i).onset();
      BigDecimal room = (last ? end : trials.get(i + 1).onset()).subtract(onset);
      if (duration.compareTo(room) > 0) {
        throw new BadInputException("a stimulus of " + Decimals.text(duration) + " s does not fit: the one at "
            + Decimals.text(onset) + " s has " + Decimals.text(room) + " s until "
            + (last ? "the run ends" : "the next") + ". Give a shorter " + Setting.DURATION + ", or make a design with "
            + "room for it: " + Setting.DESIGN_DURATION + " " + Decimals.text(duration));
      }
    }
  }
}
