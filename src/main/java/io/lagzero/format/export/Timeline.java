package io.lagzero.format.export;

import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ExportMetadata;
import io.lagzero.format.text.SafeText;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an export shows, and when. Its trials may have any onsets and durations, except for {@link #symbols}.
 *
 * @param prescan the number of volumes of the pre-scan period
 * @param censor the number of volumes from time 0 to the first analysed one: {@code prescan} on a shifted clock, or 0
 * @param lags K, or 0 if it is not known
 * @param names the names of the types
 * @param extension that of the path which the user gave, in lower case; it may be empty
 * @param inSeconds whether the trials are an experiment's own events, and not the points of a sequence
 */
public record Timeline(TimingFormat format, List<Run> runs, BigDecimal tr, int prescan, int censor, int lags,
    List<String> names, String extension, boolean inSeconds) {
  /** The number of analysed volumes of a run, and its trials in order, with those of the pre-scan period. */
  public record Run(int volumes, List<Trial> trials) {}

  /** One stimulus, in seconds on the clock of the format. Its type is counted from 1. */
  public record Trial(BigDecimal onset, BigDecimal duration, int type, BigDecimal amplitude) {}

  /**
   * The content of one file.
   *
   * @param run the run that it holds, counted from 0, or {@link #ALL}
   * @param type the type that it holds, or {@link #ALL}
   * @param sidecar whether it goes beside the file of its run: a BIDS sidecar, or SPM's regressors
   */
  public record Part(int run, int type, boolean sidecar, ByteBuffer content) {
    public static final int ALL = -1;

    public static Part text(int run, int type, CharSequence text) {
      return new Part(run, type, false, StandardCharsets.UTF_8.encode(text.toString()));
    }
  }

  public int types() {
    return names.size();
  }

  public String name(int type) {
    return names.get(type - 1);
  }

  /** Whether any trial has an amplitude other than 1. */
  public boolean hasAmplitudes() {
    return allTrials().anyMatch(trial -> trial.amplitude().compareTo(BigDecimal.ONE) != 0);
  }

  /** Whether any trial has a duration of its own that is not 0. */
  public boolean hasOwnDurations() {
    return inSeconds && allTrials().anyMatch(trial -> trial.duration().signum() > 0);
  }

  Stream<Trial> allTrials() {
    return runs.stream().flatMap(run -> run.trials().stream());
  }

  public boolean isWorkbook() {
    return extension.equals(".xlsx");
  }

  /** A name as the files hold it. */
  String written(String name) {
    return switch (format) {
      case BIDS, PSYCHOPY -> isWorkbook() ? SafeText.toWorkbookCell(name) : SafeText.toCell(name);
      case PAR -> SafeText.toWord(name);
      case FSL, AFNI, ONE_D, SPM -> name;
    };
  }

  /** The name of a type as the files hold it. */
  public String label(int type) {
    return written(name(type));
  }

  /** The types that have events in a run. */
  public List<Integer> shownTypes(int run) {
    return IntStream.rangeClosed(1, types()).filter(type -> count(run, type) > 0).boxed().toList();
  }

  /** The number of trials of a type from the first analysed volume on. */
  long count(int run, int type) {
    return trials(run, type).stream().filter(trial -> trial.onset().compareTo(time(0)) >= 0).count();
  }

  /** The type at each time point from the pre-scan period on, or 0. Every onset must be that of a time point. */
  public int[] symbols(int run) {
    int[] symbols = new int[prescan + runs.get(run).volumes()];
    for (Trial trial : trials(run)) {
      symbols[trial.onset().subtract(time(-prescan)).divide(tr).intValueExact()] = trial.type();
    }
    return symbols;
  }

  /** The time of a point on the clock of the format. */
  public BigDecimal time(int point) {
    return Decimals.times(tr, point + censor);
  }

  public BigDecimal end(int run) {
    return time(runs.get(run).volumes());
  }

  public List<Trial> trials(int run) {
    return runs.get(run).trials();
  }

  public List<Trial> trials(int run, int type) {
    return trials(run).stream().filter(trial -> trial.type() == type).toList();
  }

  /** The metadata of a file that holds this run and this type, either of which may be {@link Part#ALL}. */
  public ExportMetadata metadata(int run, int type) {
    List<Integer> lengths = (run == Part.ALL ? runs : List.of(runs.get(run))).stream().map(Run::volumes).toList();
    return new ExportMetadata(format, tr, lengths, prescan, censor, Math.max(0, type), names);
  }

  /** The parts of a format with one text file a run. */
  public List<Part> eachRun(IntFunction<CharSequence> text) {
    return IntStream.range(0, runs.size()).mapToObj(run -> Part.text(run, Part.ALL, text.apply(run))).toList();
  }
}
