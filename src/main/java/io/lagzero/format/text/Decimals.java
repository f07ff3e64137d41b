package io.lagzero.format.text;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes decimal numbers exactly. */
public final class Decimals {
  /** The most characters of a number. */
  public static final int LONGEST = 64;
  private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*|,\\d+)?|[.,]\\d+)([eE][+-]?\\d{1,3})?");

  private Decimals() {}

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
      throw new BadInputException(Setting.TR + " is in seconds and must be between 0.001 and 100, but is " + seconds);
    }
    return seconds;
  }
}
