package io.lagzero.design;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment demands of a design, read from the first time point to the last. Rests before the first event and
 * after the last are no gaps, and a rest ends a run.
 *
 * @param counts the exact number of events of type 1, 2 and so on; empty for any
 * @param maxRun the most events of one type at successive time points
 * @param minGap the fewest rests between two successive events
 * @param maxGap the most rests between two successive events
 * @param maxRepeat the most events of one type in a row, whatever rests lie between
 * @param endRests the fewest rests with which the design ends
 * @param duration the seconds that a stimulus lasts, if they are known. It is kept for timing files, and demands
 *     nothing by itself: {@link #withDuration} turns it into rests.
 */
public record Constraints(List<Integer> counts, int maxRun, int minGap, int maxGap, int maxRepeat, int endRests,
    @Nullable BigDecimal duration) {
  /** Stands for a limit that was not set. */
  public static final int UNLIMITED = Integer.MAX_VALUE;
  /** Admits every design. */
  public static final Constraints NONE = new Constraints(List.of(), UNLIMITED, 0, UNLIMITED);

  private static final BigDecimal LONGEST = BigDecimal.valueOf(100_000);
  /** With no more digits, a duration survives as a number in JSON. */
  private static final int MOST_DECIMALS = 9;

  public Constraints {
    counts = List.copyOf(counts);
    for (int count : counts) {
      if (count < 0 || count > Limits.MAX_N) {
        throw new BadInputException(Setting.COUNTS + " must be between 0 and " + Limits.MAX_N + ", but one is "
            + count);
      }
    }
    checkAtLeast(Setting.MAX_RUN, maxRun, 1);
    Setting.MIN_GAP.within(minGap, 0, Limits.MAX_N);
    checkAtLeast(Setting.MAX_GAP, maxGap, 0);
    if (maxGap < minGap) {
      throw new BadInputException(Setting.MIN_GAP + " " + minGap + " conflicts with " + Setting.MAX_GAP + " " + maxGap);
    }
    checkAtLeast(Setting.MAX_REPEAT, maxRepeat, 1);
    Setting.END_RESTS.within(endRests, 0, Limits.MAX_N);
    duration = duration == null ? null : checked(duration);
  }

  /** Counts, and limits on runs and gaps, alone. */
  public Constraints(List<Integer> counts, int maxRun, int minGap, int maxGap) {
    this(counts, maxRun, minGap, maxGap, UNLIMITED, 0, null);
  }

  private static void checkAtLeast(Setting setting, int value, int least) {
    if (value < least) {
      throw new BadInputException(setting + " must be at least " + least + ", but is " + value);
    }
  }

  /** Without trailing zeros, so that 3 and 3.0 state the same problem. */
  private static BigDecimal checked(BigDecimal duration) {
    BigDecimal seconds = duration.stripTrailingZeros();
    if (seconds.signum() < 0 || seconds.scale() > MOST_DECIMALS || seconds.compareTo(LONGEST) > 0) {
      throw new BadInputException(Setting.DURATION + " must be from 0 to " + LONGEST + " seconds, with at most "
          + MOST_DECIMALS + " decimals, but is " + duration);
    }
    return seconds.setScale(Math.max(0, seconds.scale()));
  }

  /** The same, with at most so many events of one type in a row. */
  public Constraints withMaxRepeat(int events) {
    return new Constraints(counts, maxRun, minGap, maxGap, events, endRests, duration);
  }

  /** The same, with at least so many rests at the end. */
  public Constraints withEndRests(int rests) {
    return new Constraints(counts, maxRun, minGap, maxGap, maxRepeat, rests, duration);
  }

  /**
   * The same, with room for a stimulus of so many seconds: each ends before the next begins, and the last before the
   * run ends. The rests at the end also part the pre-scan period from the scan.
   *
   * @param tr the seconds from one time point to the next
   */
  public Constraints withDuration(BigDecimal seconds, BigDecimal tr) {
    if (tr.signum() <= 0) {
      throw new BadInputException(Setting.TR + " must be positive, but is " + tr);
    }
    BigDecimal points = checked(seconds).divide(tr, 0, RoundingMode.CEILING);
    String stimulus = "a stimulus of " + seconds.toPlainString() + " s takes " + points + " time points";
    if (points.compareTo(BigDecimal.valueOf(Limits.MAX_N)) > 0) {
      throw new BadInputException(Setting.DURATION + " is too long: " + stimulus + ", and a design has at most "
          + Limits.MAX_N);
    }
    int rests = points.intValue() - 1;
    if (rests > maxGap) {
      throw new BadInputException(Setting.DURATION + " conflicts with " + Setting.MAX_GAP + " " + maxGap + ": "
          + stimulus + ", so no gap can be below " + rests);
    }
    return new Constraints(
        counts, maxRun, Math.max(minGap, rests), maxGap, maxRepeat, Math.max(endRests, rests), seconds);
  }

  /** Whether nothing is demanded. */
  public boolean isNone() {
    return counts.isEmpty() && maxRun == UNLIMITED && minGap == 0 && maxGap == UNLIMITED && maxRepeat == UNLIMITED
        && endRests == 0;
  }

  /** The sum of the counts. */
  public int events() {
    int events = 0;
    for (int count : counts) {
      events += count;
    }
    return events;
  }

  /**
   * Refuses, naming the conflict, exactly when no design of {@code n} time points and so many types is admitted. It
   * also refuses a limit on repeats for one type without a count, which could only cap the events of the whole run.
   */
  public void checkFeasible(int n, int types) {
    if (!counts.isEmpty() && counts.size() != types) {
      throw new BadInputException(Setting.COUNTS + " has " + counts.size()
          + (counts.size() == 1 ? " number" : " numbers") + ", but the model has " + types + " stimulus type"
          + (types == 1 ? "" : "s") + ": give one for each type, or set " + Setting.TYPES);
    }
    conflict(n).ifPresent(conflict -> {
      throw new BadInputException(conflict);
    });
    if (types == 1 && maxRepeat < mostEvents(n)) {
      throw new BadInputException("with one stimulus type all events are in a row, so " + Setting.MAX_REPEAT + " "
          + maxRepeat + " allows only " + maxRepeat + " in the whole run: give " + Setting.TYPES
          + ", or limit the events at successive time points with " + Setting.MAX_RUN);
    }
  }

  /** Why no design of {@code n} time points is admitted, if that is so. */
  public Optional<String> conflict(int n) {
    return new Feasibility(this, n).conflict();
  }

  /** Whether the design obeys all the constraints. */
  public boolean admits(Design design) {
    return violation(design).isEmpty();
  }

  /** The first constraint that the design breaks, in words. Time points count from 1. */
  public Optional<String> violation(Design design) {
    if (isNone()) {
      return Optional.empty();
    }
    int previous = -1;
    int run = 0;
    int repeats = 0;
    for (int t = 0; t < design.length(); t++) {
      int symbol = design.symbol(t);
      if (symbol == 0) {
        continue;
      }
      int gap = t - previous - 1;
      run = t > 0 && design.symbol(t - 1) == symbol ? run + 1 : 1;
      repeats = previous >= 0 && design.symbol(previous) == symbol ? repeats + 1 : 1;
      if (previous >= 0 && (gap < minGap || gap > maxGap)) {
        return Optional.of("the gap before time point " + (t + 1) + " is " + gap + ", against "
            + (gap < minGap ? Setting.MIN_GAP + " " + minGap : Setting.MAX_GAP + " " + maxGap));
      } else if (run > maxRun) {
        return Optional.of("type " + symbol + " runs past " + Setting.MAX_RUN + " " + maxRun + " at time point "
            + (t + 1));
      } else if (repeats > maxRepeat) {
        return Optional.of("type " + symbol + " repeats past " + Setting.MAX_REPEAT + " " + maxRepeat
            + " at time point " + (t + 1));
      } else if (t >= design.length() - endRests) {
        return Optional.of("time point " + (t + 1) + " of " + design.length() + " has an event, against "
            + Setting.END_RESTS + " " + endRests);
      }
      previous = t;
    }
    return counts.isEmpty() ? Optional.empty() : wrongCount(design);
  }

  private Optional<String> wrongCount(Design design) {
    int[] seen = new int[Math.max(counts.size(), design.highestSymbol()) + 1];
    for (int t = 0; t < design.length(); t++) {
      seen[design.symbol(t)]++;
    }
    for (int type = 1; type < seen.length; type++) {
      int wanted = type <= counts.size() ? counts.get(type - 1) : 0;
      if (seen[type] != wanted) {
        return Optional.of("type " + type + " has " + seen[type] + " events, but " + Setting.COUNTS + " asks for "
            + wanted);
      }
    }
    return Optional.empty();
  }

  /** A warning if an admitted design breaks a limit once its last points are also shown before it. */
  @Internal
  public Optional<String> seamWarning(Design design, int before) {
    int n = design.length();
    Design shown = Design.of(Math.min(Limits.MAX_N, n + before), t -> design.symbol(Math.floorMod(t - before, n)));
    Constraints limits = new Constraints(List.of(), maxRun, minGap, maxGap).withMaxRepeat(maxRepeat);
    return !admits(design) || limits.admits(shown) ? Optional.empty()
        : Optional.of("The limits on runs" + (maxRepeat == UNLIMITED ? "" : ", repeats") + " and gaps hold within the "
            + "scan, but not where the pre-scan period meets it. With " + Setting.NO_PRESCAN + " they hold for all "
            + "that is shown.");
  }

  /** A warning if the shortest gap leaves the limit on runs nothing to do. */
  @Internal
  public Optional<String> voidRunWarning(int types) {
    return maxRun == UNLIMITED || minGap == 0 ? Optional.empty()
        : Optional.of(Setting.MAX_RUN + " " + maxRun + " has no effect: a rest ends a run, and every gap has one."
            + (types == 1 || maxRepeat != UNLIMITED ? ""
                : " To limit the trials of one type in a row, whatever rests lie between, give " + Setting.MAX_REPEAT
                    + " " + maxRun + "."));
  }

  /** The most events that a design of {@code n} time points has room for between its shortest gaps. */
  public int mostEvents(int n) {
    return counts.isEmpty() ? Math.floorDiv(n - endRests - 1, minGap + 1) + 1 : events();
  }

  /** The constraints in a few words; empty if there are none. */
  public String describe() {
    List<String> parts = new ArrayList<>();
    if (!counts.isEmpty()) {
      parts.add("counts " + counts.stream().map(String::valueOf).collect(Collectors.joining(",")));
    }
    if (maxRun != UNLIMITED) {
      parts.add(minGap == 0 ? "runs of at most " + maxRun
          : Setting.MAX_RUN + " " + maxRun + " (void, as each gap ends a run)");
    }
    if (maxRepeat != UNLIMITED) {
      parts.add("at most " + maxRepeat + " of one type in a row");
    }
    if (maxGap != UNLIMITED) {
      parts.add("gaps of " + minGap + " to " + maxGap);
    } else if (minGap > 0) {
      parts.add("gaps of at least " + minGap);
    }
    if (endRests > 0) {
      parts.add("at least " + endRests + (endRests == 1 ? " rest" : " rests") + " at the end");
    }
    return String.join(", ", parts);
  }
}
