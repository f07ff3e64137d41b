package io.lagzero.format.export;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.LineReader;
import io.lagzero.format.text.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses names of types that would not reach the user's tool as they were given. */
public final class TypeNames {
  private static final int LONGEST = 200;
  /** What Java makes of an argument's bytes that the locale does not know. */
  private static final int UNDECODED = 0xfffd;

  /** What pandas reads as missing by default, in quotes too. Letter case counts. */
  private static final Set<String> MISSING = Set.of("#N/A", "#N/A N/A", "#NA", "-1.#IND", "-1.#QNAN", "-NaN", "-nan",
      "1.#IND", "1.#QNAN", "<NA>", "N/A", "NA", "NULL", "NaN", "None", "n/a", "nan", "null");
  private static final Pattern PANDAS_NUMBER =
      Pattern.compile("(?i)[+-]?(inf(inity)?|(\\d++\\.?\\d*+|\\.\\d++)(e[+-]?\\d++)?)");
  private static final Pattern PANDAS_TRUTH = Pattern.compile("(?i)true|false");
  /** What Python's float takes, once PsychoPy has made points of the commas. */
  private static final Pattern PSYCHOPY_NUMBER =
      Pattern.compile("(?iU)[+-]?(inf(inity)?|nan|(\\d[\\d_]*+[.,]?[\\d_]*+|[.,]\\d[\\d_]*+)(e[+-]?[\\d_]++)?)");
  /** Numbers that Python prints as they were written. */
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,14}");
  private static final Pattern DECIMAL = Pattern.compile("-?(0|[1-9]\\d{0,8})\\.(0|\\d{0,3}[1-9])");
  /** Excel reads _x0041_ as A. */
  private static final Pattern EXCEL_ESCAPE = Pattern.compile("_x\\p{XDigit}{4}_");

  private TypeNames() {}

  /** The name of a type, counted from 1, that nobody has named. */
  public static String defaultName(int type, int types) {
    return types == 1 ? "stimulus" : "type" + type;
  }

  public static List<String> defaults(int types) {
    return IntStream.rangeClosed(1, types).mapToObj(type -> defaultName(type, types)).toList();
  }

  /** The names in normal form, if any format can hold them. */
  public static List<String> of(List<String> given) {
    Set<String> seen = new HashSet<>();
    List<String> names = given.stream().map(name -> LineReader.normal(name).strip()).toList();
    for (String name : names) {
      if (Table.isMissing(name) || name.length() > LONGEST
          || name.codePoints().anyMatch(Character::isISOControl)) {
        throw new BadInputException(Line.quote(name) + " cannot name a type: " + Setting.NAMES
            + " takes lines of up to " + LONGEST + " characters that are not empty, n/a, NA or NaN");
      } else if (name.indexOf(UNDECODED) >= 0) {
        throw new BadInputException("the name " + Line.quote(name) + " has letters that could not be decoded: use a "
            + "UTF-8 locale, such as LC_ALL=C.UTF-8");
      } else if (!seen.add(name.toLowerCase(Locale.ROOT))) {
        throw new BadInputException("two types have the name " + Line.quote(name) + ": give " + Setting.NAMES
            + " that differ");
      }
    }
    return names;
  }

  /** Checks the names of a table that nilearn or PsychoPy will read through pandas. */
  public static void checkTables(Timeline timeline) {
    if (timeline.format() != TimingFormat.BIDS && timeline.format() != TimingFormat.PSYCHOPY) {
      return;
    }
    timeline.names().forEach(name -> checkCell(timeline, name));
    for (int run = 0; run < timeline.runs().size(); run++) {
      checkColumn(timeline.shownTypes(run).stream().map(timeline::label).toList());
    }
  }

  private static void checkCell(Timeline timeline, String name) {
    boolean psychopy = timeline.format() == TimingFormat.PSYCHOPY;
    String cell = timeline.written(name);
    if (MISSING.contains(name)) {
      throw refusal(name, "pandas reads it as a missing value, so nilearn and PsychoPy would lose that type");
    } else if (psychopy && PSYCHOPY_NUMBER.matcher(cell).matches() && !WHOLE.matcher(cell).matches()
        && !DECIMAL.matcher(cell).matches()) {
      throw refusal(name, "PsychoPy reads it as a number, and loses its spelling");
    } else if (psychopy && name.contains("\\n")) {
      throw refusal(name, "PsychoPy reads \\n as a line break");
    } else if (timeline.isWorkbook() && EXCEL_ESCAPE.matcher(name).find()) {
      throw refusal(name, "Excel reads _x and four digits as the code of a letter");
    }
  }

  /** pandas converts a column only if all its cells are numbers, or all are truth values. */
  private static void checkColumn(List<String> cells) {
    boolean numbers = allMatch(cells, PANDAS_NUMBER) && !allMatch(cells, WHOLE);
    boolean truths = allMatch(cells, PANDAS_TRUTH);
    for (String cell : cells) {
      if (numbers && !DECIMAL.matcher(cell).matches()) {
        throw refusal(cell, "pandas reads a column of such names as numbers, and loses their spelling");
      } else if (truths && !cell.equals("True") && !cell.equals("False")) {
        throw refusal(cell, "pandas reads a column of such names as True and False");
      }
    }
  }

  private static boolean allMatch(List<String> cells, Pattern pattern) {
    return cells.stream().allMatch(pattern.asMatchPredicate());
  }

  private static BadInputException refusal(String name, String cause) {
    return new BadInputException(Line.quote(name) + " cannot name a type: " + cause + ". Give other " + Setting.NAMES);
  }
}
