package io.lagzero.format;

import io.lagzero.design.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with a column of onsets under a header: BIDS events, a PsychoPy conditions file and their like. */
final class EventTable {
  private static final int MOST_TITLES = 50;
  private static final Pattern UNIT = Pattern.compile("(onset|duration)s?(?:time)?(?:in)?(?:(ms|msec|milliseconds)"
      + "|(scans|volumes|trs?)|s|secs?|seconds)?");
  private static final Set<String> MISSING = Set.of("", "n/a", "na", "nan", "#n/a");
  private static final Pattern NUMBERED = Pattern.compile("(\\D*+)(\\d{1,9})");
  private static final Cell ABSENT = new Cell("", 1, false);

  private final TextFile file;
  private final Line headerLine;
  private final char separator;
  private final List<String> header;
  private final List<Line> lines;
  /** 1 where R has written row numbers without a name above them. */
  private final int margin;

  private EventTable(TextFile file, int index, char separator) {
    this.file = file;
    this.headerLine = file.head().get(index);
    this.separator = separator;
    this.header = Cell.split(headerLine, separator).stream().map(Cell::text).toList();
    this.lines = file.head().subList(index + 1, file.head().size());
    List<Line> rows = lines;
    int width = header.size();
    this.margin = !rows.isEmpty() && IntStream.range(0, rows.size()).allMatch(i -> {
      List<Cell> cells = Cell.split(rows.get(i), separator);
      return cells.size() == width + 1 && cells.get(0).text().equals(String.valueOf(i + 1));
    }) ? 1 : 0;
  }

  /** The table of a file; null if no line near its top names a column of onsets. */
  static @Nullable EventTable find(TextFile file) {
    List<Line> head = file.head();
    EventTable found = null;
    for (int i = 0; i < Math.min(MOST_TITLES, head.size()); i++) {
      Line line = head.get(i);
      if (Numbers.ascii(line.text()).toLowerCase(Locale.ROOT).contains("onset")) {
        char separator = (char) "\t;,".chars().filter(each -> Cell.occurs(line.text(), (char) each)).findFirst()
            .orElse(key(line.text()).matches("onsets?(time)?(in)?(s|ms|secs?|seconds)?") ? '\t' : Cell.SPACE);
        // A title may speak of onsets too, so the last line that names them is the header.
        List<Cell> cells = Cell.split(line, separator);
        if (cells.stream().anyMatch(cell -> names(cell.text(), "onset"))
            && (found == null || cells.stream().allMatch(cell -> Numbers.parse(cell.text()) == null))
            && (found == null || found.hasNoEventBefore(line))) {
          found = new EventTable(file, i, separator);
        }
      }
    }
    return found;
  }

  private boolean hasNoEventBefore(Line later) {
    return lines.stream().takeWhile(line -> line.number() < later.number())
        .allMatch(line -> Numbers.parse(cell(Cell.split(line, separator), timeColumn("onset")).text()) == null);
  }

  /** A column's name without letter case, spaces and punctuation. */
  private static String key(String name) {
    return Numbers.ascii(name).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static boolean names(String column, String quantity) {
    Matcher match = UNIT.matcher(key(column));
    return match.matches() && match.group(1).equals(quantity);
  }

  /** The index of the first of these columns that the table has, or −1. */
  int column(String... names) {
    for (String name : names) {
      int index = only(each -> key(each).equals(key(name)), name);
      if (index >= 0) {
        return index;
      }
    }
    return -1;
  }

  private int timeColumn(String quantity) {
    int exact = column(quantity);
    return exact >= 0 ? exact : only(each -> names(each, quantity), quantity);
  }

  private int only(Predicate<String> fits, String name) {
    int[] found = IntStream.range(0, header.size()).filter(i -> fits.test(header.get(i))).toArray();
    if (found.length > 1) {
      throw headerLine.refusal("two columns stand for " + Line.quote(name) + "; rename one");
    }
    return found.length == 0 ? -1 : found[0];
  }

  private Cell cell(List<Cell> cells, int column) {
    return column >= 0 && column + margin < cells.size() ? cells.get(column + margin) : ABSENT;
  }

  private List<Cell> cells(Line line) {
    List<Cell> cells = Cell.split(line, separator);
    int count = cells.size() - margin;
    if (count > header.size() || (count < header.size() && separator == Cell.SPACE)) {
      throw line.refusal("the line has " + count + " values, but the header names " + header.size() + " columns"
          + (separator == ',' ? "; with commas between columns, decimals need points or quotes" : ""));
    }
    return cells;
  }

  /** The value that all rows have in a column; null if there is no such column or no row. */
  @Nullable String constant(int column) {
    String value = null;
    for (int i = 0; column >= 0 && i < lines.size(); i++) {
      Cell cell = cell(cells(lines.get(i)), column);
      BigDecimal number = Numbers.parse(cell.text());
      String text = number == null ? cell.text() : Numbers.text(number);
      if (value != null && !value.equals(text)) {
        throw lines.get(i).refusal(cell.column(), "the column " + Line.quote(header.get(column)) + " changes from "
            + Line.quote(value) + " to " + Line.quote(text) + ", and a file holds one run");
      }
      value = text;
    }
    return value;
  }

  /** The events. Types that are {@code declared} keep that order, and the others follow by name. */
  Schedule read(TimingFormat format, Schedule.Clock clock, List<String> declared, ReadOptions options) {
    file.requireComplete();
    constant(column("run"));
    int onset = timeColumn("onset");
    int duration = timeColumn("duration");
    int weight = column("weight", "modulation", "amplitude");
    int type = typeColumn(options, Stream.of(onset, duration, weight).filter(column -> column >= 0).count());
    List<String> types = types(type, options.typeColumn == null ? declared : List.of());
    Map<String, Integer> indices = new HashMap<>();
    for (int i = 0; i < types.size(); i++) {
      indices.put(types.get(i), i);
    }
    ReadOptions.Unit unit = unit(onset);
    if (duration >= 0 && unit(duration) != unit && unit(duration) != null) {
      throw headerLine.refusal("the onsets and the durations have different units");
    }
    Numbers numbers = new Numbers(options);
    List<Schedule.Event> events = new ArrayList<>();
    for (Line line : lines) {
      List<Cell> cells = cells(line);
      Cell lasting = cell(cells, duration);
      String name = SafeText.fromCell(cell(cells, type).text());
      events.add(new Schedule.Event(line.place(), numbers.read(line, cell(cells, onset), "onset"),
          isMissing(lasting.text()) ? null : numbers.read(line, lasting, "duration"),
          weight < 0 ? BigDecimal.ONE : numbers.read(line, cell(cells, weight), "weight"),
          type < 0 ? 0 : indices.getOrDefault(name, Schedule.UNNAMED)));
    }
    numbers.checkMarks();
    file.noteEncoding(types);
    return new Schedule(file.name(), format, events, types, clock, unit, file.notes());
  }

  private ReadOptions.@Nullable Unit unit(int column) {
    Matcher match = UNIT.matcher(key(header.get(column)));
    return !match.matches() ? null : match.group(2) != null ? ReadOptions.Unit.MS
        : match.group(3) != null ? ReadOptions.Unit.SCANS : null;
  }

  private int typeColumn(ReadOptions options, long timeColumns) {
    List<String> named = header.stream().filter(name -> !name.isEmpty()).toList();
    String wanted = options.typeColumn;
    int column = wanted == null ? column("trial_type", "condition") : column(wanted);
    if (column < 0 && (wanted == null ? named.size() > timeColumns : !wanted.equalsIgnoreCase("none"))) {
      throw headerLine.refusal("there is no column " + Line.quote(wanted == null ? "trial_type" : wanted) + ". Give "
          + "--type-column NAME, or --type-column none if all rows are one type. The columns are "
          + TypeChoice.list(named));
    }
    return column;
  }

  private List<String> types(int column, List<String> declared) {
    if (column < 0) {
      return List.of(Schedule.defaultName(1, 1));
    }
    int numberColumn = column == column("trial_type") ? column(PsychoPyFormat.TYPE_NUMBER) : -1;
    Map<String, Integer> numbers = new HashMap<>();
    for (Line line : lines) {
      List<Cell> cells = cells(line);
      String name = SafeText.fromCell(cell(cells, column).text());
      if (!isMissing(name)) {
        int number = Numbers.whole(cell(cells, numberColumn).text(), Limits.MAX_TYPES);
        Integer earlier = numbers.put(name, number);
        if (earlier != null && earlier != number) {
          throw line.refusal("the type " + Line.quote(name) + " has another " + PsychoPyFormat.TYPE_NUMBER + " above");
        }
      }
    }
    List<String> found = new ArrayList<>(numbers.keySet());
    found.sort(Comparator.comparing(EventTable::sortKey).thenComparing(Comparator.naturalOrder()));
    if (!numbers.containsValue(-1) && !numbers.containsValue(0)
        && new HashSet<>(numbers.values()).size() == found.size() && !found.isEmpty()) {
      int count = Collections.max(numbers.values());
      List<String> ordered = new ArrayList<>();
      IntStream.rangeClosed(1, count).forEach(number -> ordered.add("unused" + number));
      numbers.forEach((name, number) -> ordered.set(number - 1, name));
      return ordered;
    }
    List<String> ordered = new ArrayList<>();
    for (String name : declared) {
      ordered.add(found.contains(name) ? name : found.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name));
    }
    found.removeAll(ordered);
    if (!declared.isEmpty() && !found.isEmpty()) {
      throw file.refusal("its sidecar does not list the type " + Line.quote(found.get(0)) + ". Give --type-column "
          + header.get(column) + " to take the types from the table alone");
    }
    ordered.addAll(found);
    return ordered;
  }

  /** Sorts without letter case, and type2 before type10. */
  private static String sortKey(String name) {
    Matcher match = NUMBERED.matcher(name.toLowerCase(Locale.ROOT));
    return match.matches() ? match.group(1) + "0".repeat(9 - match.group(2).length()) + match.group(2)
        : name.toLowerCase(Locale.ROOT);
  }

  static boolean isMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT));
  }
}
