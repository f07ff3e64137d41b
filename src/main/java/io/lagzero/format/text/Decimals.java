package io.lagzero.format.text;

import io.lagzero.design.BadInputException;
import io.lagzero.format.ReadOptions;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes decimal numbers exactly. An instance reads the times of one file, with one decimal mark. */
public final class Decimals {
  private static final int LONGEST = 64;
  private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*|,\\d+)?|[.,]\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final BigDecimal LARGEST = BigDecimal.TEN.pow(12);

  private final ReadOptions.@Nullable Mark mark;
  private @Nullable BadInputException doubtfulComma;
  private @Nullable BadInputException doubtfulPoint;
  private boolean decimalComma;

  public Decimals(ReadOptions options) {
    this.mark = options.decimal;
  }

  /** The value of a number with a decimal point or comma; null for any other text. */
  public static @Nullable BigDecimal parse(String text) {
    String plain = ascii(text);
    return plain.length() <= LONGEST && NUMBER.matcher(plain).matches() ? new BigDecimal(plain.replace(',', '.'))
        : null;
  }

  /** The value of a whole number from 0 to {@code most}, such as {@code 2} or {@code 2.0}; otherwise −1. */
  public static int whole(String text, int most) {
    BigDecimal value = parse(text);
    return value != null && value.signum() >= 0 && value.compareTo(BigDecimal.valueOf(most)) <= 0
        && value.stripTrailingZeros().scale() <= 0 ? value.intValue() : -1;
  }

  /** Text with its full-width letters and typographic minus signs made plain. Its length stays. */
  public static String ascii(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= 0xff01 && letters[i] <= 0xff5e) {
        letters[i] = (char) (letters[i] - 0xfee0);
      } else if (letters[i] == '−' || letters[i] == '–') {
        letters[i] = '-';
      }
    }
    return new String(letters);
  }

  /** A number without an exponent or trailing zeros. */
  public static String text(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }

  public static BigDecimal times(BigDecimal value, long count) {
    return value.multiply(BigDecimal.valueOf(count));
  }

  public static BigDecimal checkTr(BigDecimal seconds) {
    if (seconds.compareTo(new BigDecimal("0.001")) < 0 || seconds.compareTo(BigDecimal.valueOf(100)) > 0
        || seconds.scale() > 20) {
      throw new BadInputException("--tr is in seconds and must be between 0.001 and 100, but is " + seconds);
    }
    return seconds;
  }

  /** The value of a cell, which a message calls {@code what}. */
  public BigDecimal read(Line line, Cell cell, String what) {
    String text = ascii(cell.text());
    if (mark != null) {
      String other = mark == ReadOptions.Mark.COMMA ? "\\." : ",";
      text = text.length() > LONGEST ? text : text.replaceAll("(?<=\\d)" + other + "(?=\\d{3}(?!\\d))", "");
    }
    BigDecimal value = mark == ReadOptions.Mark.POINT && text.contains(",") ? null : parse(text);
    if (value == null) {
      throw line.refusal(cell.column(), "the " + what + (cell.isEmpty() ? " is missing"
          : " " + Line.quote(cell.text()) + " is not a number"
              + (text.contains(",") && text.contains(".") ? "; name the decimal mark with --decimal" : "")));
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
  public void checkMarks() {
    BadInputException doubt = decimalComma ? doubtfulPoint : doubtfulComma;
    if (doubt != null) {
      throw doubt;
    }
  }

  private static BadInputException doubt(Line line, Cell cell) {
    return line.refusal(cell.column(), "in " + Line.quote(cell.text()) + " the mark may start decimals or group "
        + "thousands: give --decimal comma or --decimal point");
  }
}
