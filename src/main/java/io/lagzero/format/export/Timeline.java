package io.lagzero.format.export;

import io.lagzero.design.Design;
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

/**
 * What an export shows, and when.
 *
 * @param runs a design for each run
 * @param prescan the number of points from each design's end that are shown before it
 * @param censor the number of volumes from time 0 to the first analysed one: {@code prescan} on a shifted clock, or 0
 * @param lags K, or 0 if it is not known
 * @param names the names of the types
 * @param extension that of the path which the user gave, in lower case; it may be empty
 */
public record Timeline(TimingFormat format, List<Design> runs, BigDecimal tr, BigDecimal duration, int prescan, int censor,
    int lags, List<String> names, String extension) {
  /**
   * One stimulus.
   *
   * @param point its time point, which is negative in the pre-scan period
   * @param onset its time on the clock of the format
   * @param type counted from 1
   */
  public record Trial(int point, BigDecimal onset, int type) {}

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
    return IntStream.rangeClosed(1, types()).filter(type -> runs.get(run).count(type) > 0).boxed().toList();
  }

  /** The symbol at a time point of a run, from {@code -prescan} on. */
  public int symbol(int run, int point) {
    Design design = runs.get(run);
    return design.symbol(Math.floorMod(point, design.length()));
  }

  /** The time of a point on the clock of the format. */
  public BigDecimal time(int point) {
    return Decimals.times(tr, point + censor);
  }

  public BigDecimal end(int run) {
    return time(runs.get(run).length());
  }

  /** The stimuli of a run in order, with those of the pre-scan period. */
  public List<Trial> trials(int run) {
    return IntStream.range(-prescan, runs.get(run).length()).filter(point -> symbol(run, point) != 0)
        .mapToObj(point -> new Trial(point, time(point), symbol(run, point))).toList();
  }

  public List<BigDecimal> onsets(int run, int type) {
    return trials(run).stream().filter(trial -> trial.type() == type).map(Trial::onset).toList();
  }

  /** The stamp of a file that holds this run and this type, either of which may be {@link Part#ALL}. */
  public ExportMetadata stamp(int run, int type) {
    List<Integer> lengths = (run == Part.ALL ? runs : List.of(runs.get(run))).stream().map(Design::length).toList();
    return new ExportMetadata(format, tr, lengths, prescan, censor, Math.max(0, type), names);
  }

  /** The parts of a format with one text file a run. */
  public List<Part> eachRun(IntFunction<CharSequence> text) {
    return IntStream.range(0, runs.size()).mapToObj(run -> Part.text(run, Part.ALL, text.apply(run))).toList();
  }
}
