package io.lagzero.cli.option;

import io.lagzero.Sizes;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The TR and the size of a design, for every command: N and K, or the minutes and seconds from which they follow. */
public final class SizeOptions {
  /** For the help of a command that takes several sizes. */
  public static final String SEVERAL = "N and K may be lists and ranges, such as 9,17 or 64..600:4.";

  @Option(names = "-n", paramLabel = "N", description = "The number of analysed time points.")
  private @Nullable String lengths;

  @Option(names = "-k", paramLabel = "K", description = "The number of HRF heights.")
  private @Nullable String heights;

  @Option(names = "--tr", paramLabel = "S", converter = Values.Seconds.class,
      description = "The scanner's TR, in seconds: a time point is a volume (the scanner model assumes 2).")
  private @Nullable BigDecimal tr;

  @Option(names = "--minutes", paramLabel = "M", converter = Values.Decimal.class,
      description = "The length of the run, in place of -n.")
  private @Nullable BigDecimal minutes;

  @Option(names = "--hrf", paramLabel = "S", converter = Values.Seconds.class,
      description = "The seconds of the response to estimate, in place of -k.")
  private @Nullable BigDecimal hrf;

  /** The seconds between time points, if they were given. */
  public @Nullable BigDecimal tr() {
    return tr == null ? null : positive("--tr", tr);
  }

  /** The one N, for a command that can do without it. */
  public @Nullable Integer optionalN() {
    return lengths == null && minutes == null ? null : single("-n", lengths());
  }

  /** The one K, for a command that can do without it. */
  public @Nullable Integer optionalK() {
    return heights == null && hrf == null ? null : single("-k", heights());
  }

  /** The one N, less so many inserted points if it is the length of the whole run. */
  public int lengthBefore(int inserted) {
    return single("-n", lengths()) - (minutes == null ? 0 : inserted);
  }

  /** Every size that was asked for. */
  public Sizes all() {
    return new Sizes(lengths(), heights());
  }

  /** The problem at the one size. */
  public Problem problem(ProblemOptions options) {
    return problem(options, single("-n", lengths()), single("-k", heights()));
  }

  /** The problem at one of the sizes. The refusal of a size says how it was worked out. */
  public Problem problem(ProblemOptions options, int n, int k) {
    try {
      Limits.check(n, k);
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + (minutes == null ? "" : "; N is --minutes * 60 / --tr")
          + (hrf == null ? "" : "; K is 1 + --hrf / --tr"), e);
    }
    return options.problem(n, k, tr());
  }

  private List<Integer> lengths() {
    return counts("-n", lengths, "--minutes", minutes, Sizes::lengthOf);
  }

  private List<Integer> heights() {
    return counts("-k", heights, "--hrf", hrf, Sizes::heightsOf);
  }

  private List<Integer> counts(String countOption, @Nullable String counts, String timeOption,
      @Nullable BigDecimal time, BiFunction<BigDecimal, BigDecimal, Integer> countAtTr) {
    BigDecimal step = tr();
    if (counts != null && time != null) {
      throw new BadInputException("give " + countOption + " or " + timeOption + ", and not both");
    } else if (counts != null) {
      return Values.list(countOption, counts);
    } else if (time == null) {
      throw new BadInputException(
          "give " + countOption + " or " + timeOption + ", as in `-n 300 -k 17` or `--tr 2 --minutes 10 --hrf 32`");
    } else if (step == null) {
      throw new BadInputException(timeOption + " needs --tr, the scanner's TR in seconds");
    }
    return List.of(countAtTr.apply(step, positive(timeOption, time)));
  }

  private static int single(String option, List<Integer> numbers) {
    if (numbers.size() > 1) {
      throw new BadInputException(option + " takes one number here: only `design` and `families` take several");
    }
    return numbers.get(0);
  }

  private static BigDecimal positive(String option, BigDecimal number) {
    if (number.signum() == 0) {
      throw new BadInputException(option + " takes a number above 0, such as 2 or 0.8");
    }
    return number;
  }
}
