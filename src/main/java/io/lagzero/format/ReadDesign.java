package io.lagzero.format;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A design as a file gave it. */
public final class ReadDesign {
  /**
   * What a file says beside the sequence. The designs of a plain file share one.
   *
   * @param prescan the length of the pre-scan period, where the file states it
   * @param before the symbols of a timing file before its first analysed volume, the latest first
   */
  @Internal
  public record Details(List<String> typeNames, List<String> notes, @Nullable Problem problem, @Nullable BigDecimal tr,
      @Nullable BigDecimal duration, @Nullable Integer prescan, @Nullable List<Integer> before) {
    public static Details plain(Collection<String> notes) {
      return new Details(List.of(), List.copyOf(notes), null, null, null, null, null);
    }
  }

  private final Design design;
  private final String source;
  private final long line;
  private final Details details;
  private final boolean laterInResult;

  /** The line is 0 for a design that stands on no single one. */
  @Internal
  public ReadDesign(Design design, String source, long line, Details details, boolean laterInResult) {
    this.design = design;
    this.source = source;
    this.line = line;
    this.details = details;
    this.laterInResult = laterInResult;
  }

  /** The sequence, without any pre-scan period. */
  public Design design() {
    return design;
  }

  /** Where it stood, such as {@code designs.txt:12}. */
  public String origin() {
    return line == 0 ? source : source + ":" + line;
  }

  /** The names of the types 1, 2 and so on; empty if the file names none. */
  public List<String> typeNames() {
    return details.typeNames();
  }

  /** What the user should know about how the file was read. The designs of one file may repeat a note. */
  public List<String> notes() {
    return details.notes();
  }

  /** The notes, and one more if the file's pre-scan period is not the one that a problem assumes. */
  public List<String> notes(Problem scoredFor) {
    List<Integer> before = details.before();
    if (before == null) {
      return notes();
    }
    int n = design.length();
    int lags = Math.min(scoredFor.k() - 1, n);
    boolean assumed = scoredFor.model().prescan();
    int differing = 0;
    boolean repeats = lags > 0;
    for (int back = 0; back < lags; back++) {
      int shown = back < before.size() ? before.get(back) : 0;
      differing += shown == (assumed ? design.symbol(n - 1 - back) : 0) ? 0 : 1;
      repeats &= design.symbol(n - 1 - back) == design.symbol(lags - 1 - back);
    }
    if (differing == 0) {
      return notes();
    }
    String censoring = " If the file's first " + lags + " points are that period, give " + Setting.CENSOR + " " + lags
        + ".";
    List<String> notes = new ArrayList<>(notes());
    notes.add(origin() + (assumed
        ? ": the score assumes that the last " + lags + " time points are also shown before the first volume, and "
            + "the file lacks " + differing + " of those events. " + Setting.NO_PRESCAN + " scores the run without "
            + "them." + (repeats ? censoring : "")
        : ": the score assumes no pre-scan period, so it leaves out " + differing + " of the file's events."));
    return List.copyOf(notes);
  }

  /** What the design was made for, if it comes from a result file. */
  public Optional<Problem> problem() {
    return Optional.ofNullable(details.problem());
  }

  /** Whether it comes from a result file, and is not that file's first design. */
  @Internal
  public boolean isLaterInResult() {
    return laterInResult;
  }

  /** The seconds from one time point to the next, if they are known. */
  public Optional<BigDecimal> tr() {
    return Optional.ofNullable(details.tr());
  }

  /** The seconds that each event lasts, if the file gives all events the same. */
  public Optional<BigDecimal> duration() {
    return Optional.ofNullable(details.duration());
  }

  /** The number of time points of the pre-scan period, if the file states it. */
  public Optional<Integer> prescan() {
    return Optional.ofNullable(details.prescan());
  }
}
