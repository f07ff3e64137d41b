package io.lagzero.format.timing;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.TextFile;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times and weights of one file, which has one decimal mark. */
final class TimeParser {
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final BigDecimal LARGEST = BigDecimal.TEN.pow(12);

  private final TextFile file;
  private final ReadOptions.@Nullable Mark mark;
  private @Nullable BadInputException doubtfulComma;
  private @Nullable BadInputException doubtfulPoint;
  private boolean decimalComma;

  TimeParser(TextFile file) {
    this.file = file;
    this.mark = file.options().decimal();
  }

  /** The value of a cell, which a message calls {@code what}. */
  BigDecimal read(Line line, Cell cell, String what) {
    String text = Decimals.ascii(cell.text());
    if (mark != null) {
      String other = mark == ReadOptions.Mark.COMMA ? "\\." : ",";
      text = text.length() > Decimals.LONGEST ? text : text.replaceAll("(?<=\\d)" + other + "(?=\\d{3}(?!\\d))", "");
    }
    BigDecimal value = mark == ReadOptions.Mark.POINT && text.contains(",") ? null : Decimals.parse(text);
    if (value == null) {
      throw line.refusal(cell.column(), "the " + what + (cell.isEmpty() ? " is missing" + file.whyEmpty()
          : " " + Line.quote(cell.text()) + " is not a number"
              + (text.contains(",") && text.contains(".") ? "; name the decimal mark with " + Setting.DECIMAL : "")));
    } else if (value.abs().compareTo(LARGEST) > 0) {
      throw line.refusal(cell.column(), "the " + what + " " + Line.quote(cell.text()) + " is beyond any run");
    }
    boolean comma = text.contains(",");
    if (mark != null || !GROUPED.matcher(text).matches()) {
      decimalComma |= comma;
    } else if (comma && doubtfulComma == null) {
      doubtfulComma = doubt(line, cell);
    } else if (!comma && doubtfulPoint == null) {
      doubtfulPoint = doubt(line, cell);
    }
    return value;
  }

  /** Refuses a number such as 1,000 unless the file's other numbers show what its mark is. */
  void checkMarks() {
    BadInputException doubt = decimalComma ? doubtfulPoint : doubtfulComma;
    if (doubt != null) {
      throw doubt;
    }
  }

  private static BadInputException doubt(Line line, Cell cell) {
    return line.refusal(cell.column(), "in " + Line.quote(cell.text()) + " the mark may start decimals or group "
        + "thousands: give " + Setting.DECIMAL + " comma or " + Setting.DECIMAL + " point");
  }
}
