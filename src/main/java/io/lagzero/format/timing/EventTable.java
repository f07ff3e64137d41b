package io.lagzero.format.timing;

import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.TypeNames;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.ReadSettings;
import io.lagzero.format.text.Table;
import io.lagzero.format.text.TextFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
  /** The unit at the end of any name, as in {@code start_ms}, {@code startMs} and {@code length (s)}. */
  private static final Pattern SUFFIX =
      Pattern.compile("(?s).*(?:[ _.(\\[-]|(?<=\\p{Ll})(?=M))(?i:(ms|msec|milliseconds)|s|secs?|seconds)[)\\]]?");
  private static final Pattern TYPES_NAMED =
      Pattern.compile("onset.*(trialtype|condition)|(trialtype|condition).*onset");
  private static final Pattern NUMBERED = Pattern.compile("(\\D*+)(\\d{1,9})");

  private final Table table;
  private final TextFile file;
  private final ReadSettings options;
  private final int onset;
  /** The rows that are events. */
  private final List<Line> lines = new ArrayList<>();
  private final List<Line> withoutOnset = new ArrayList<>();

  private EventTable(Table table) {
    this.table = table;
    this.file = table.file();
    this.options = file.options();
    this.onset = options.onsetColumn() == null ? timeColumn(table, "onset") : table.column(options.onsetColumn());
    file.requireComplete();
    // A log has rows for instructions and pauses. In a table of events, a type without an onset is a fault.
    int type = options.typeColumn() == null ? column("trial_type", "condition") : column(options.typeColumn());
    for (Line line : table.rows()) {
      List<Cell> cells = table.cells(line);
      boolean optional = options.onsetsOptional() || options.onsetColumn() != null
          || (type >= 0 && Table.isMissing(table.cell(cells, type).text()));
      (optional && isNoTime(table.cell(cells, onset)) ? withoutOnset : lines).add(line);
    }
  }

  /** The table of a file; null if neither the options nor a line near its top name a column of onsets. */
  static @Nullable EventTable find(TextFile file) {
    String column = file.options().onsetColumn();
    Table table = column == null ? search(file) : Table.withColumn(file, column, Setting.ONSET_COLUMN);
    return table == null ? null : new EventTable(table);
  }

  /** A title may speak of onsets too, so the header is the last line that names them above the first event. */
  private static @Nullable Table search(TextFile file) {
    Table found = null;
    for (Line line : file.head().subList(0, Math.min(MOST_TITLES, file.head().size()))) {
      Table table = Table.key(line.text()).contains("onset") ? Table.under(file, line, cell -> names(cell, "onset"))
          : null;
      if (table != null && (found == null || (hasNoEventBefore(found, line)
          && table.names().stream().allMatch(name -> Decimals.parse(name) == null)))) {
        found = table;
      }
    }
    return found != null ? found : underMarkedHeader(file);
  }

  /**
   * The table whose header looks like a comment because its first column is {@code #} or {@code % correct}. Where the
   * onsets come first, the line is a comment on the columns of a timing file.
   */
  private static @Nullable Table underMarkedHeader(TextFile file) {
    List<Line> above = file.openingComments();
    Line last = above.isEmpty() ? null : above.get(above.size() - 1);
    Table table = last == null || !TYPES_NAMED.matcher(Table.key(last.text())).find() ? null
        : Table.under(file, last, cell -> names(cell, "onset"));
    return table != null && table.separator() != Cell.SPACE && table.fit() > 0 && !names(table.name(0), "onset")
        ? table : null;
  }

  private static boolean hasNoEventBefore(Table table, Line later) {
    return table.rows().stream().takeWhile(line -> line.number() < later.number())
        .map(line -> table.cell(Cell.split(line, table.separator()), timeColumn(table, "onset")))
        .allMatch(cell -> Decimals.parse(cell.text()) == null);
  }

  private static boolean names(String column, String quantity) {
    Matcher match = UNIT.matcher(Table.key(column));
    return match.matches() && match.group(1).equals(quantity);
  }

  /** The index of the first of these columns that the table has, or −1. */
  int column(String... names) {
    return Stream.of(names).mapToInt(table::column).filter(index -> index >= 0).findFirst().orElse(-1);
  }

  private static int timeColumn(Table table, String quantity) {
    int exact = table.column(quantity);
    return exact >= 0 ? exact : table.only(each -> names(each, quantity), quantity);
  }

  private int durationColumn() {
    String wanted = options.durationColumn();
    int column = wanted == null ? timeColumn(table, "duration") : table.column(wanted);
    if (column < 0 && wanted != null && !wanted.equalsIgnoreCase("none")) {
      throw table.headerLine().refusal("there is no column " + Line.quote(wanted) + ", which " + Setting.DURATION_COLUMN
          + " names. The columns are " + Line.quote(table.names()));
    }
    return column;
  }

  /** The value that all events have in a column; null if there is no such column or no event. */
  @Nullable String constant(int column) {
    String value = null;
    for (int i = 0; column >= 0 && i < lines.size(); i++) {
      Cell cell = table.cell(table.cells(lines.get(i)), column);
      BigDecimal number = Decimals.parse(cell.text());
      String text = number == null ? cell.text() : Decimals.text(number);
      if (value != null && !value.equals(text)) {
        throw lines.get(i).refusal(cell.column(), "the column " + table.label(column) + " changes from "
            + Line.quote(value) + " to " + Line.quote(text) + ", and a file holds one run");
      }
      value = text;
    }
    return value;
  }

  /** The events. Types that are {@code declared} keep that order, and the others follow by name. */
  RunEvents read(TimingFormat format, RunEvents.Clock clock, List<String> declared) {
    constant(column("run"));
    int duration = durationColumn();
    int weight = column("weight", "modulation", "amplitude");
    int type = typeColumn(List.of(onset, duration, weight));
    List<String> types = types(type, options.typeColumn() == null ? declared : List.of());
    Map<String, Integer> indices = new HashMap<>();
    IntStream.range(0, types.size()).forEach(i -> indices.put(types.get(i), i));
    TimeParser parser = new TimeParser(file);
    List<RunEvents.Event> events = new ArrayList<>();
    for (Line line : lines) {
      List<Cell> cells = table.cells(line);
      Cell lasting = table.cell(cells, duration);
      String name = table.typeName(line, type);
      events.add(new RunEvents.Event(line.place(), parser.read(line, table.cell(cells, onset), "onset"),
          isNoTime(lasting) ? null : parser.read(line, lasting, "duration"),
          weight < 0 || (type >= 0 && Table.isMissing(name)) ? BigDecimal.ONE
              : parser.read(line, table.cell(cells, weight), "weight"),
          type < 0 ? 0 : indices.getOrDefault(name, RunEvents.UNNAMED)));
    }
    parser.checkMarks();
    file.noteEncoding(types);
    file.noteLines(withoutOnset, "left out for lack of an onset under " + table.label(onset));
    table.noteIrregularities();
    return new RunEvents(file.name(), format, events, types, clock, unit(duration), file.notes());
  }

  /** The unit of the times, if the header states one that is not seconds. */
  private ReadOptions.@Nullable Unit unit(int duration) {
    ReadOptions.Unit stated = statedUnit(table.name(onset));
    ReadOptions.Unit lasting = duration < 0 ? null : statedUnit(table.name(duration));
    ReadOptions.Unit unit = stated == ReadOptions.Unit.S ? null : stated;
    ReadOptions.Unit used = unit != null ? unit : Objects.requireNonNullElse(options.unit(), ReadOptions.Unit.S);
    if (lasting != null && lasting != used) {
      throw table.headerLine().refusal("the onsets and the durations have different units; " + Setting.DURATION_COLUMN
          + " none leaves the durations out");
    }
    return unit;
  }

  private static ReadOptions.@Nullable Unit statedUnit(String name) {
    Matcher known = UNIT.matcher(Table.key(name));
    if (known.matches() && (known.group(2) != null || known.group(3) != null)) {
      return known.group(2) != null ? ReadOptions.Unit.MS : ReadOptions.Unit.SCANS;
    }
    Matcher suffix = SUFFIX.matcher(name);
    return !suffix.matches() ? null : suffix.group(1) != null ? ReadOptions.Unit.MS : ReadOptions.Unit.S;
  }

  private int typeColumn(List<Integer> known) {
    List<String> named = table.names();
    String wanted = options.typeColumn();
    int column = wanted == null ? column("trial_type", "condition") : column(wanted);
    boolean others = IntStream.range(0, table.width())
        .anyMatch(i -> !known.contains(i) && !table.name(i).isEmpty() && !names(table.name(i), "duration"));
    if (column < 0 && (wanted == null ? others : !wanted.equalsIgnoreCase("none"))) {
      throw table.headerLine().refusal("there is no column " + Line.quote(wanted == null ? "trial_type" : wanted)
          + ". Give " + Setting.TYPE_COLUMN + " NAME, or " + Setting.TYPE_COLUMN + " none if all rows are one type. "
          + "The columns are " + Line.quote(named));
    }
    return column;
  }

  /** The names of the types: in the order of their numbers if all have one, or else as declared and then by name. */
  private List<String> types(int column, List<String> declared) {
    if (column < 0) {
      return TypeNames.defaults(1);
    }
    Map<String, Integer> numbers = typeNumbers(column);
    Set<Integer> distinct = new HashSet<>(numbers.values());
    if (!numbers.isEmpty() && distinct.size() == numbers.size() && Collections.min(distinct) > 0) {
      List<String> ordered = new ArrayList<>();
      IntStream.rangeClosed(1, Collections.max(distinct)).forEach(number -> ordered.add("unused" + number));
      numbers.forEach((name, number) -> ordered.set(number - 1, name));
      return ordered;
    }
    List<String> found = numbers.keySet().stream()
        .sorted(Comparator.comparing(EventTable::sortKey).thenComparing(Comparator.naturalOrder())).toList();
    return declared.isEmpty() ? found : asDeclared(found, declared, column);
  }

  /** The number that PsychoPy's column gives each type, or −1. */
  private Map<String, Integer> typeNumbers(int column) {
    int numberColumn = column == column("trial_type") ? column(PsychoPyFormat.TYPE_NUMBER) : -1;
    Map<String, Integer> numbers = new HashMap<>();
    for (Line line : lines) {
      String name = table.typeName(line, column);
      int number = Decimals.whole(table.cell(table.cells(line), numberColumn).text(), Limits.MAX_TYPES);
      if (!Table.isMissing(name) && numbers.computeIfAbsent(name, first -> number) != number) {
        throw line.refusal("the type " + Line.quote(name) + " has another " + PsychoPyFormat.TYPE_NUMBER + " above");
      }
    }
    return numbers;
  }

  /** The declared types, as the table spells them. It may have no others. */
  private List<String> asDeclared(List<String> found, List<String> declared, int column) {
    List<String> ordered = declared.stream().map(name -> found.contains(name) ? name
        : found.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name)).toList();
    for (String name : found) {
      if (!ordered.contains(name)) {
        throw file.refusal("its sidecar does not list the type " + Line.quote(name) + ". Give " + Setting.TYPE_COLUMN
            + " " + table.name(column) + " to take the types from the table alone");
      }
    }
    return ordered;
  }

  /** Sorts without letter case, and type2 before type10. */
  private static String sortKey(String name) {
    Matcher match = NUMBERED.matcher(name.toLowerCase(Locale.ROOT));
    return match.matches() ? match.group(1) + "0".repeat(9 - match.group(2).length()) + match.group(2)
        : name.toLowerCase(Locale.ROOT);
  }

  /** PsychoPy logs None for a time that it did not take. */
  private static boolean isNoTime(Cell cell) {
    return Table.isMissing(cell.text()) || cell.text().equals("None");
  }
}
