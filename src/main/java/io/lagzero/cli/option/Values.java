package io.lagzero.cli.option;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
public final class Values {
  private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d{0,9})?|\\.\\d{1,9}) ?(ms|s|m|min|h|d|)");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:\\.\\.(\\d{1,9})(?::([1-9]\\d{0,8}))?)?");

  private Values() {}

  /** Reads a list such as {@code 9,17}, {@code 64..600} or {@code 64..600:4}, whose numbers are at most N can be. */
  public static List<Integer> list(String option, String text) {
    Set<Integer> numbers = new LinkedHashSet<>();
    for (String part : text.split(",", -1)) {
      Matcher range = RANGE.matcher(part.strip());
      if (!range.matches()) {
        throw new BadInputException(option + " takes a number, a range such as 64..600 or a list such as 9,17, and "
            + "not '" + text + "'");
      }
      int from = Integer.parseInt(range.group(1));
      int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
      int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
      if (to < from) {
        throw new BadInputException("the range " + part + " of " + option + " runs backwards");
      } else if (to > Limits.MAX_N) {
        throw new BadInputException(option + " is " + to + ", but N is at most " + Limits.MAX_N + " and K at most "
            + Limits.MAX_K);
      }
      for (int number = from; number <= to; number += step) {
        numbers.add(number);
      }
    }
    return List.copyOf(numbers);
  }

  /** A positive whole number, also as {@code 1e9} or {@code 1_000_000}. */
  public static final class Count implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      String digits = text.replace("_", "");
      if (digits.matches("\\d{1,30}(\\.\\d{1,30})?([eE]\\+?\\d{1,2})?")) {
        BigDecimal number = new BigDecimal(digits);
        if (number.signum() > 0 && number.stripTrailingZeros().scale() <= 0
            && number.compareTo(BigDecimal.TEN.pow(18)) <= 0) {
          return number.longValueExact();
        }
      }
      throw new TypeConversionException("'" + text + "' is not a whole number from 1 to 1e18");
    }
  }

  /** A positive time, such as {@code 500ms}, {@code 10s}, {@code 5m} or {@code 2h}. A bare number is seconds. */
  public static final class Time implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      Matcher time = TIME.matcher(text);
      if (!time.matches() || Double.parseDouble(time.group(1)) == 0) {
        throw new TypeConversionException("'" + text + "' is not a time such as 500ms, 10s, 5m or 2h");
      }
      double unit = switch (time.group(2)) {
        case "ms" -> 1e-3;
        case "m", "min" -> 60;
        case "h" -> 3600;
        case "d" -> 86_400;
        default -> 1;
      };
      return Duration.ofNanos((long) Math.min(1e18, Double.parseDouble(time.group(1)) * unit * 1e9));
    }
  }
}
