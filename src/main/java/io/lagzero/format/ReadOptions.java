package io.lagzero.format;

import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ReadSettings;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a file may leave open. Nothing is set at first, and a reader's message names what it needs. */
public final class ReadOptions {
  /** How the symbols of a plain file make up designs. */
  public enum Layout {
    /** Each line is a design. */
    ROWS,
    /** Each column is a design. */
    COLUMNS,
    /** All lines together are one design. */
    WRAPPED
  }

  /** What +1 and −1 stand for. */
  public enum Signs {
    /** + is the stimulus and − is rest. */
    PLUS,
    /** − is the stimulus and + is rest. */
    MINUS,
    /** + is type 1, − is type 2 and 0 is rest. */
    TYPES
  }

  /** What an event that lasts longer than one time point stands for. */
  public enum Durations {
    /** One stimulus, at its onset. */
    ONSET,
    /** A stimulus at every time point that it covers. */
    FILL
  }

  /** The unit of onsets and durations. */
  public enum Unit {
    /** Seconds. */
    S,
    /** Milliseconds. */
    MS,
    /** Time points, counted from 0. */
    SCANS
  }

  /** The decimal mark. */
  public enum Mark {
    /** As in 2.5. */
    POINT,
    /** As in 2,5. */
    COMMA
  }

  private @Nullable BigDecimal tr;
  private @Nullable Integer n;
  private @Nullable Integer censor;
  private @Nullable TimingFormat format;
  private boolean plain;
  private boolean packbits;
  private @Nullable Layout layout;
  private @Nullable Signs signs;
  private @Nullable Durations durations;
  private @Nullable Unit unit;
  private @Nullable Mark decimal;
  private @Nullable Charset encoding;
  private @Nullable String typeColumn;
  private @Nullable String onsetColumn;
  private @Nullable String durationColumn;
  private @Nullable String sheet;
  private @Nullable String events;
  private int skip;
  private boolean snap;
  private boolean ignorePrescan;
  private boolean ignoreWeights;

  /** Options with nothing set. */
  public ReadOptions() {}

  /** The seconds from one time point to the next. */
  public ReadOptions tr(BigDecimal seconds) {
    tr = Decimals.checkTr(seconds);
    return this;
  }

  /** The TR, if it was set. */
  @Internal
  public Optional<BigDecimal> givenTr() {
    return Optional.ofNullable(tr);
  }

  /** The number of analysed time points of a run. */
  public ReadOptions n(int points) {
    n = Setting.N.within(points, 2, Limits.MAX_N);
    return this;
  }

  /** The number of volumes, from the file's time zero on, that are the pre-scan period. */
  public ReadOptions censor(int volumes) {
    censor = Setting.CENSOR.within(volumes, 0, Limits.MAX_N);
    return this;
  }

  /** The format of the files, which is otherwise told from their content. */
  public ReadOptions format(TimingFormat value) {
    format = value;
    plain = false;
    packbits = false;
    return this;
  }

  /** Says that the files hold sequences of symbols, and no onsets. */
  public ReadOptions plain() {
    format = null;
    plain = true;
    packbits = false;
    return this;
  }

  /** Says that the files are .npy matrices from {@code numpy.packbits(designs, axis=1)}. They need {@link #n}. */
  public ReadOptions packbits() {
    plain();
    packbits = true;
    return this;
  }

  /** How the symbols of a plain file make up designs. */
  public ReadOptions layout(Layout value) {
    layout = value;
    return this;
  }

  /** What +1 and −1 stand for. */
  public ReadOptions signs(Signs value) {
    signs = value;
    return this;
  }

  /** What a long event stands for. */
  public ReadOptions durations(Durations value) {
    durations = value;
    return this;
  }

  /** The unit of onsets and durations. */
  public ReadOptions unit(Unit value) {
    unit = value;
    return this;
  }

  /** The decimal mark. The other mark then groups thousands. */
  public ReadOptions decimal(Mark value) {
    decimal = value;
    return this;
  }

  /** The encoding of a file without a byte-order mark. */
  public ReadOptions encoding(Charset value) {
    encoding = value;
    return this;
  }

  /** The column of a table that holds the types or the symbols, or {@code none} for events of one type. */
  public ReadOptions typeColumn(String name) {
    typeColumn = name;
    return this;
  }

  /** The column of a table that holds the onsets. Rows that have none there are left out, with a note. */
  public ReadOptions onsetColumn(String name) {
    onsetColumn = name;
    return this;
  }

  /** The column of a table that holds the durations, or {@code none} to read no durations. */
  public ReadOptions durationColumn(String name) {
    durationColumn = name;
    return this;
  }

  /** The sheet to read, of a workbook that has several. */
  public ReadOptions sheet(String name) {
    sheet = name;
    return this;
  }

  /** The types to keep, in order, such as {@code face,house+tool}. {@code *} stands for any text. */
  public ReadOptions events(String list) {
    events = list;
    return this;
  }

  /** The number of lines to pass over at the top of a text file. */
  public ReadOptions skip(int lines) {
    skip = Setting.SKIP.within(lines, 0, Integer.MAX_VALUE);
    return this;
  }

  /** Moves each onset to the nearest time point. */
  public ReadOptions snap() {
    snap = true;
    return this;
  }

  /** Leaves out the events before the first analysed volume. */
  public ReadOptions ignorePrescan() {
    ignorePrescan = true;
    return this;
  }

  /** Counts an event whatever its weight, unless that is 0. */
  public ReadOptions ignoreWeights() {
    ignoreWeights = true;
    return this;
  }

  ReadSettings settings() {
    return settings(n, false);
  }

  /** With another length of the runs, and with the rows that have no onset left out whatever else they hold. */
  ReadSettings settings(@Nullable Integer points, boolean onsetsOptional) {
    return new ReadSettings(tr, points, censor, format, plain, packbits, layout, signs, durations, unit, decimal,
        encoding, typeColumn, onsetColumn, durationColumn, sheet, events, skip, snap, ignorePrescan, ignoreWeights,
        onsetsOptional);
  }
}
