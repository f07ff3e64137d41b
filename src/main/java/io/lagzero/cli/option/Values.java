package io.lagzero.cli.option;

import io.lagzero.criteria.Drift;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The grammar of each kind of value that options take. */
public final class Values {
  static final long LONGEST_NANOS = 1_000_000_000_000_000_000L;

  private Values() {}

  /** A number, or a list of numbers and ranges such as {@code 9,17}, {@code 64..600} or {@code 64..600:4}. */
  static List<Integer> list(String option, String text) {
    try {
      return List.of(Integer.parseInt(text));
    } catch (NumberFormatException e) {
      return Arrays.stream(text.split(",", -1)).flatMapToInt(part -> range(option, part)).distinct().boxed().toList();
    }
  }

  private static IntStream range(String option, String text) {
    Matcher range = Pattern.compile("(\\d{1,9})(?:\\.\\.(\\d{1,9})(?::([1-9]\\d{0,8}))?)?").matcher(text.strip());
    if (!range.matches()) {
      throw new BadInputException(
          option + " takes a number, a range such as 64..600 or a list such as 9,17, and not '" + text + "'");
    }
    int from = Integer.parseInt(range.group(1));
    int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
    int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
    if (to < from) {
      throw new BadInputException("the range " + text + " of " + option + " runs backwards");
    } else if (to > Limits.MAX_N) {
      throw new BadInputException(
          option + " is " + to + ", but N is at most " + Limits.MAX_N + " and K at most " + Limits.MAX_K);
    }
    return IntStream.iterate(from, number -> number <= to, number -> number + step);
  }

  /** A positive time, such as {@code 500ms}, {@code 10s}, {@code 5m} or {@code 2h}. A bare number is seconds. */
  public static Duration time(String text) {
    Matcher time = Pattern.compile("(\\d{1,9}(?:\\.\\d{0,9})?|\\.\\d{1,9}) ?(ms|s|m|min|h|d|)").matcher(text);
    if (!time.matches() || Double.parseDouble(time.group(1)) == 0) {
      throw new BadInputException("--time: '" + text + "' is not a time such as 500ms, 10s, 5m or 2h");
    }
    double unit = switch (time.group(2)) {
      case "ms" -> 1e-3;
      case "m", "min" -> 60;
      case "h" -> 3600;
      case "d" -> 86_400;
      default -> 1;
    };
    long nanos = (long) (Double.parseDouble(time.group(1)) * unit * 1e9);
    return Duration.ofNanos(Math.max(1, Math.min(LONGEST_NANOS, nanos)));
  }

  /** The drift that --high-pass or --drift names, or else the usual one. */
  static Drift drift(@Nullable BigDecimal highPass, @Nullable String drift, Drift usual) {
    if (highPass != null && drift != null) {
      throw new BadInputException("--high-pass and --drift are two models of the drift: give one, and not both");
    } else if (highPass != null) {
      return new Drift.Cosine(highPass.doubleValue());
    } else if (drift == null) {
      return usual;
    } else if (drift.equalsIgnoreCase("none")) {
      return Drift.NONE;
    } else if (!drift.matches("\\d{1,9}")) {
      throw new BadInputException("--drift takes a degree such as 2, or none, and not '" + drift + "'");
    }
    return new Drift.Polynomial(Integer.parseInt(drift));
  }

  /** The bytes in a size such as {@code 256m} or {@code 4g}. A bare number is megabytes. */
  static long bytes(String text) {
    Matcher size = Pattern.compile("(?i)(\\d{1,7}) ?(?:([mg])i?b?)?").matcher(text);
    if (!size.matches()) {
      throw new BadInputException("--memory takes a size such as 256m or 4g, and not '" + text + "'");
    }
    return Long.parseLong(size.group(1)) << ("g".equalsIgnoreCase(size.group(2)) ? 30 : 20);
  }

  /** A number that is not negative. A decimal is read exactly, and any other spelling as Java reads a double. */
  private static BigDecimal decimal(String number, String refusal) {
    BigDecimal value;
    try {
      value = number.matches("\\+?(\\d{1,20}(\\.\\d{0,20})?|\\.\\d{1,20})([eE][-+]?\\d{1,2})?") ? new BigDecimal(number)
          : BigDecimal.valueOf(Double.parseDouble(number));
    } catch (NumberFormatException e) {
      throw new TypeConversionException(refusal);
    }
    if (value.signum() < 0) {
      throw new TypeConversionException(refusal);
    }
    return value;
  }

  /** A number without a unit. */
  static final class Decimal implements ITypeConverter<BigDecimal> {
    @Override
    public BigDecimal convert(String text) {
      return decimal(text, "'" + text + "' is not a number such as 10 or 8.5");
    }
  }

  /** An exact number of seconds, such as {@code 2}, {@code 0.72}, {@code 2s} or {@code 720ms}. */
  public static final class Seconds implements ITypeConverter<BigDecimal> {
    @Override
    public BigDecimal convert(String text) {
      return decimal(text.replaceFirst(" ?m?s$", ""), "'" + text + "' is not a number of seconds such as 2 or 0.72")
          .movePointLeft(text.endsWith("ms") ? 3 : 0);
    }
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
}
