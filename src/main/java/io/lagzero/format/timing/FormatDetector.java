package io.lagzero.format.timing;

import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.plain.DataLines;
import io.lagzero.format.plain.SymbolMatrix;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ExportMetadata;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.ReadSettings;
import io.lagzero.format.text.Table;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the format of a file of bare numbers from its content, and refuses to choose where two formats fit. */
final class FormatDetector {
  private static final Pattern MODULATED = Pattern.compile("[+-]?[\\d.,]++[*:][\\d.,*:+-]++");
  private static final Pattern PADDED = Pattern.compile("0\\d++");
  private static final Pattern LONG = Pattern.compile("\\d{7,}+|[+0-]{7,}+");
  /** A paradigm file has five columns, and some people add a few. */
  private static final int WIDEST_TIMING = 8;

  private final DataLines data;
  private final Alphabet alphabet;
  private final ReadSettings options;
  private final List<List<Cell>> rows;
  /** Whether long strings of digits are the rule, so that they are sequences and no enormous onsets. */
  private final boolean packed;
  private final int width;

  private FormatDetector(DataLines data) {
    this.data = data;
    this.alphabet = data.alphabet();
    this.options = data.file().options();
    List<List<Cell>> all = data.sample();
    List<List<Cell>> filled = all.stream().skip(SymbolMatrix.hasCorner(all) ? 1 : 0)
        .map(row -> row.stream().filter(cell -> !cell.isEmpty()).toList()).toList();
    this.rows = filled;
    this.packed = 3 * filled.stream().filter(row -> row.stream().anyMatch(FormatDetector::isLong)
        && !(row.size() > 2 && Decimals.parse(row.get(0).text()) != null && !isLong(row.get(0)))).count()
        >= 2L * filled.size();
    this.width = filled.stream().mapToInt(List::size).max().orElse(0);
  }

  /** The timing format of a file; null for plain sequences. */
  static @Nullable TimingFormat detect(DataLines data) {
    ExportMetadata metadata = data.file().metadata();
    if (metadata != null) {
      return metadata.format();
    }
    return data.file().hasExtension(".par") ? TimingFormat.PAR
        : data.sample().isEmpty() ? null : new FormatDetector(data).byContent();
  }

  /** The first rule that fits decides, so the formats with the surest signs come first. */
  private @Nullable TimingFormat byContent() {
    if (hasAfniMarks()) {
      return TimingFormat.AFNI;
    }
    boolean timed = startsWithOnsets();
    boolean symbolic = cells().allMatch(this::isSymbols);
    // A text of "0 1 1" is one event of FSL's, but FSL reads no JSON.
    if (timed && hasFslRows() && !(symbolic && data.file().origin() == Line.Origin.JSON)) {
      return TimingFormat.FSL;
    } else if (symbolic) {
      return oneDOrPlain();
    } else if (timed && hasParRows()) {
      return TimingFormat.PAR;
    } else if (timed && rows.size() > 2 && !countsPoints() && !namesSequences()) {
      requireRuns();
      return TimingFormat.AFNI;
    }
    return listsOnsets() ? TimingFormat.AFNI : oneDOrPlain();
  }

  private boolean hasAfniMarks() {
    return cells().allMatch(cell -> isAfniMark(cell) || number(cell) != null)
        && cells().anyMatch(FormatDetector::isAfniMark);
  }

  /** The first column of a timing file holds onsets, which differ, and that of a matrix a few symbols. */
  private boolean startsWithOnsets() {
    return width <= WIDEST_TIMING && !packed && most(row -> row.size() > 1 && number(row.get(0)) != null)
        && 4 * rows.stream().filter(row -> !row.isEmpty()).map(row -> row.get(0).text()).distinct().count()
            > 3L * rows.size();
  }

  /** Whether the rows are onset, duration and the weight 1, or the 0 0 0 of a type without events. */
  private boolean hasFslRows() {
    return most(row -> row.size() == 3 && number(row.get(1)) != null
        && (whole(row, 2) == 1 || (whole(row, 0) == 0 && whole(row, 1) == 0 && whole(row, 2) == 0))) && !mayBeIds();
  }

  /** Whether the rows are onset, id and duration, and end in a label or the weight 1. */
  private boolean hasParRows() {
    return most(row -> row.size() > 3 && whole(row, 1) >= 0 && number(row.get(2)) != null)
        && (most(row -> Cell.isWord(row.get(row.size() - 1).text()))
            || (rows.size() > 2 && most(row -> row.size() == 4 && whole(row, 3) == 1)));
  }

  /** Refuses columns of numbers, unless they can only be AFNI's runs: rising rows that are wide or ragged. */
  private void requireRuns() {
    boolean runs = (width > 3 || rows.stream().anyMatch(row -> row.size() < width))
        && rows.stream().allMatch(this::rises);
    if (!runs) {
      String naming = ". If one column is the design, give " + Setting.TYPE_COLUMN + " NAME, and if one holds onsets, "
          + Setting.ONSET_COLUMN + " NAME";
      throw data.file().refusal("its " + width + " columns of numbers fit more than one format: give "
          + Setting.INPUT_FORMAT + " fsl (onset, duration, weight), par (onset, type, duration), afni (a run a row) or "
          + "plain" + (data.titles().isEmpty() ? "" : naming));
    }
  }

  /** Whether the numbers rise along one column or along each row. Refuses those that may be onsets out of order. */
  private boolean listsOnsets() {
    boolean rising = width == 1 ? rises(cells().toList()) : rows.stream().allMatch(this::rises);
    long count = cells().count();
    if (rising && (count > 2 || options.tr() != null)) {
      return true;
    } else if (options.tr() != null && count > 2 && cells().allMatch(cell -> number(cell) != null)
        && cells().map(Cell::text).distinct().count() == count) {
      throw data.file().refusal("its numbers are neither symbols nor rising onsets; if they are onsets, give "
          + Setting.INPUT_FORMAT + " afni");
    }
    return false;
  }

  private boolean namesSequences() {
    Table table = data.table();
    return table != null && SymbolMatrix.packedColumn(table.header(), data.sample().get(0), alphabet) >= 0;
  }

  private boolean isSymbols(Cell cell) {
    return alphabet.isSymbol(cell.text()) || alphabet.isPacked(cell.text());
  }

  private @Nullable TimingFormat oneDOrPlain() {
    boolean points = rows.size() > 1 && rows.stream().allMatch(row -> row.size() <= Limits.MAX_TYPES + 1
        && row.size() < rows.size() && !alphabet.isPacked(row.get(row.size() - 1).text()));
    return points && (data.file().hasExtension(".1d") || options.censor() != null) ? TimingFormat.ONE_D : null;
  }

  /** Whether the second of three columns may be the type of an old paradigm file whose durations are all 1. */
  private boolean mayBeIds() {
    Set<Integer> seconds = rows.stream().filter(row -> row.size() > 1).map(row -> whole(row, 1))
        .collect(Collectors.toSet());
    return seconds.size() > 1 && !seconds.contains(-1) && seconds.contains(1);
  }

  /** Whether the first column numbers the time points, or gives their times, before cells that are no onsets. */
  private boolean countsPoints() {
    BigDecimal step = Cell.step(rows.stream().map(row -> row.get(0)).toList());
    if (step == null || !most(row -> row.stream().skip(1).allMatch(cell -> isSymbols(cell)
        || step.compareTo(BigDecimal.ONE) == 0))) {
      return false;
    }
    return step.compareTo(BigDecimal.ONE) == 0
        || (most(row -> row.size() == 2) && (options.tr() == null || options.tr().compareTo(step) == 0));
  }

  private Stream<Cell> cells() {
    return rows.stream().flatMap(List::stream);
  }

  /** Whether most rows pass a test. The reader of the format then names the damaged ones. */
  private boolean most(Predicate<List<Cell>> test) {
    return 3 * rows.stream().filter(test).count() >= 2L * rows.size();
  }

  private static boolean isAfniMark(Cell cell) {
    return cell.text().equals("*") || MODULATED.matcher(cell.text()).matches();
  }

  private static boolean isLong(Cell cell) {
    return LONG.matcher(cell.text()).matches();
  }

  private boolean rises(List<Cell> cells) {
    return cells.stream().allMatch(cell -> number(cell) != null) && Cell.rise(cells);
  }

  /** The value of a cell, unless it is no number or, like 0012, a packed sequence. */
  private @Nullable BigDecimal number(Cell cell) {
    return PADDED.matcher(cell.text()).matches() || (packed && isLong(cell)) ? null : Decimals.parse(cell.text());
  }

  private static int whole(List<Cell> row, int index) {
    return Decimals.whole(row.get(index).text(), Limits.MAX_TYPES);
  }
}
