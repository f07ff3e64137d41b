package io.lagzero;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The sizes for which designs are wanted: every N with every K.
 *
 * @param lengths the numbers of time points, N
 * @param heights the numbers of HRF heights, K
 */
public record Sizes(List<Integer> lengths, List<Integer> heights) {
  public Sizes {
    lengths = List.copyOf(lengths);
    heights = List.copyOf(heights);
    if (lengths.isEmpty() || heights.isEmpty()) {
      throw new BadInputException("there must be at least one N and one K");
    }
  }

  /** Every N from {@code first} to {@code last}, both included, with one K. */
  public static Sizes range(int first, int last, int k) {
    Limits.check(first, 1);
    Limits.check(last, 1);
    return new Sizes(IntStream.rangeClosed(first, last).boxed().toList(), List.of(k));
  }

  /** The one size for a run of so many minutes and a response of so many seconds, at a TR in seconds. */
  public static Sizes ofScan(double tr, double minutes, double hrfSeconds) {
    return new Sizes(List.of(lengthOf(decimal(tr), decimal(minutes))),
        List.of(heightsOf(decimal(tr), decimal(hrfSeconds))));
  }

  /** N for a run of so many minutes: its whole volumes. */
  public static int lengthOf(BigDecimal tr, BigDecimal minutes) {
    return volumes(tr, minutes.multiply(BigDecimal.valueOf(60)));
  }

  /** K for a response of so many seconds: a height at the stimulus, and one for each whole TR after it. */
  public static int heightsOf(BigDecimal tr, BigDecimal seconds) {
    return 1 + volumes(tr, seconds);
  }

  /** Decimal arithmetic, since in binary 32 / 0.8 or 33 / 1.1 can fall short of the whole number. */
  private static int volumes(BigDecimal tr, BigDecimal seconds) {
    if (tr.signum() <= 0 || seconds.signum() <= 0) {
      throw new BadInputException("the TR and the time must be positive, but are " + tr + " s and " + seconds + " s");
    }
    return seconds.divideToIntegralValue(tr).min(BigDecimal.valueOf(Integer.MAX_VALUE - 1)).intValue();
  }

  private static BigDecimal decimal(double time) {
    if (!Double.isFinite(time)) {
      throw new BadInputException("a time must be finite, but is " + time);
    }
    return BigDecimal.valueOf(time);
  }

  /** The problem at each size, K by K, from a function of N and K such as {@code Problem::hrf}. */
  public List<Problem> problems(BiFunction<Integer, Integer, Problem> atSize) {
    List<Problem> problems = new ArrayList<>();
    for (int k : heights) {
      for (int n : lengths) {
        problems.add(atSize.apply(n, k));
      }
    }
    return problems;
  }

  /** As {@link #problems}, but impossible sizes, such as K ≥ N, are left out with a note, unless all are. */
  public List<Problem> possibleProblems(BiFunction<Integer, Integer, Problem> atSize, Consumer<String> notes) {
    List<Problem> problems = new ArrayList<>();
    List<BadInputException> refusals = new ArrayList<>();
    for (int k : heights) {
      Limits.check(Limits.MAX_N, k);
      for (int n : lengths) {
        try {
          problems.add(atSize.apply(n, k));
        } catch (BadInputException e) {
          refusals.add(e);
        }
      }
    }
    if (problems.isEmpty()) {
      throw refusals.get(0);
    } else if (!refusals.isEmpty()) {
      String skipped = refusals.size() == 1 ? "Skipped one pair of N and K: "
          : "Skipped " + refusals.size() + " pairs of N and K. For the first, ";
      notes.accept(skipped + refusals.get(0).getMessage() + ".");
    }
    return problems;
  }
}
