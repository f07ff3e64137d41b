package io.lagzero.cli.option;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The size of a design: N and K, or the seconds and minutes from which they follow. */
public final class ScanOptions {
  private static final BigDecimal LONGEST = BigDecimal.valueOf(100_000);
  private static final BigDecimal SHORTEST = new BigDecimal("0.001");

  @Option(names = "--tr", paramLabel = "S", description = "The scanner's TR, in seconds: a time point is a volume.")
  private @Nullable String tr;

  @Option(names = "--minutes", paramLabel = "M", description = "The length of the run, in place of -n.")
  private @Nullable String minutes;

  @Option(names = "--hrf", paramLabel = "S", description = "The seconds of the response to estimate, in place of -k.")
  private @Nullable String hrf;

  @Option(names = "-n", paramLabel = "N", description = "The number of time points, or a range such as 64..600.")
  private @Nullable String lengths;

  @Option(names = "-k", paramLabel = "K", description = "The number of HRF heights, or a list such as 32,33.")
  private @Nullable String heights;

  /** The seconds between time points, if they were given. */
  public @Nullable BigDecimal step() {
    return tr == null ? null : positive("--tr", inSeconds(tr));
  }

  /** A problem for each K and each N. All are checked before any is searched. */
  public List<Problem> problems(ProblemOptions options) {
    List<Integer> ns = sizes("-n", lengths, "--minutes", minutes, 60, 0);
    List<Integer> ks = sizes("-k", heights, "--hrf", hrf, 1, 1);
    BigDecimal step = step();
    List<Problem> problems = new ArrayList<>();
    for (int k : ks) {
      for (int n : ns) {
        checkSize(n, k);
        problems.add(options.problem(n, k, step));
      }
    }
    return problems;
  }

  private void checkSize(int n, int k) {
    try {
      Limits.check(n, k);
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + (minutes == null ? "" : "; N is --minutes * 60 / --tr")
          + (hrf == null ? "" : "; K is 1 + --hrf / --tr"), e);
    }
  }

  /** Decimal arithmetic, since in binary 32 / 0.8 or 33 / 1.1 can fall short of the whole number. */
  private List<Integer> sizes(
      String count, @Nullable String counts, String span, @Nullable String duration, int unitSeconds, int extra) {
    BigDecimal step = step();
    if (counts != null && duration != null) {
      throw new BadInputException("give " + count + " or " + span + ", and not both");
    } else if (counts != null) {
      return Values.list(count, counts);
    } else if (duration == null) {
      throw new BadInputException("give " + count + " or " + span + ", as in `design -n 300 -k 17` or `design --tr 2 "
          + "--minutes 10 --hrf 32`");
    } else if (step == null) {
      throw new BadInputException(span + " needs --tr, the scanner's TR in seconds");
    }
    BigDecimal steps = positive(span, duration).multiply(BigDecimal.valueOf(unitSeconds)).divideToIntegralValue(step);
    return List.of(extra + steps.min(BigDecimal.valueOf(Integer.MAX_VALUE - 1)).intValue());
  }

  /** The number in {@code 2s} or {@code 2000ms}. Any other text stays, for the message that refuses it. */
  private static String inSeconds(String time) {
    try {
      return new InputOptions.Seconds().convert(time).toPlainString();
    } catch (TypeConversionException e) {
      return time;
    }
  }

  private static BigDecimal positive(String option, String text) {
    if (text.matches("\\d{1,20}(\\.\\d{0,20})?|\\.\\d{1,20}")) {
      BigDecimal number = new BigDecimal(text);
      if (number.compareTo(SHORTEST) >= 0 && number.compareTo(LONGEST) <= 0) {
        return number;
      }
    }
    throw new BadInputException(
        option + " takes a number from " + SHORTEST + " to " + LONGEST + ", such as 2 or 0.8, and not '" + text + "'");
  }
}
