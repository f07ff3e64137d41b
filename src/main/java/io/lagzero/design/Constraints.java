package io.lagzero.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What an experiment demands of a design, read from the first time point to the last. Rests before the first event and
 * after the last are no gaps, and a rest ends a run.
 *
 * @param counts the exact number of events of type 1, 2 and so on; empty for any
 * @param maxRun the most events of one type at successive time points
 * @param minGap the fewest rests between two successive events
 * @param maxGap the most rests between two successive events
 */
public record Constraints(List<Integer> counts, int maxRun, int minGap, int maxGap) {
  /** Stands for a limit that was not set. */
  public static final int UNLIMITED = Integer.MAX_VALUE;
  /** Admits every design. */
  public static final Constraints NONE = new Constraints(List.of(), UNLIMITED, 0, UNLIMITED);

  public Constraints {
    counts = List.copyOf(counts);
    for (int count : counts) {
      if (count < 0 || count > Limits.MAX_N) {
        throw new BadInputException("--counts must be between 0 and " + Limits.MAX_N + ", but one is " + count);
      }
    }
    if (maxRun < 1) {
      throw new BadInputException("--max-run must be at least 1, but is " + maxRun);
    } else if (minGap < 0 || minGap > Limits.MAX_N) {
      throw new BadInputException("--min-gap must be between 0 and " + Limits.MAX_N + ", but is " + minGap);
    } else if (maxGap < 0) {
      throw new BadInputException("--max-gap must be at least 0, but is " + maxGap);
    } else if (maxGap < minGap) {
      throw new BadInputException("--min-gap " + minGap + " conflicts with --max-gap " + maxGap);
    }
  }

  /** Whether nothing is demanded. */
  public boolean isNone() {
    return counts.isEmpty() && maxRun == UNLIMITED && minGap == 0 && maxGap == UNLIMITED;
  }

  /** The sum of the counts. */
  public int events() {
    int events = 0;
    for (int count : counts) {
      events += count;
    }
    return events;
  }

  /** Refuses, naming the conflict, exactly when no design of {@code n} time points and so many types is admitted. */
  public void checkFeasible(int n, int types) {
    if (!counts.isEmpty() && counts.size() != types) {
      throw new BadInputException("--counts has " + counts.size() + (counts.size() == 1 ? " number" : " numbers")
          + ", but the model has " + types + (types == 1 ? " stimulus type" : " stimulus types")
          + ": give one for each type, or set --types");
    }
    conflict(n).ifPresent(conflict -> {
      throw new BadInputException(conflict);
    });
  }

  /**
   * Why no design of {@code n} time points is admitted, if that is so. Spare rests can always stand at the ends, so
   * only a shortage of time points or of separators can conflict.
   */
  public Optional<String> conflict(int n) {
    if (counts.isEmpty()) {
      return Optional.empty();
    }
    int events = events();
    long needed = events + (long) Math.max(0, events - 1) * minGap;
    if (events > n) {
      return Optional.of("--counts asks for " + events + " events, but N is only " + n);
    } else if (needed > n) {
      return Optional.of("--counts conflicts with --min-gap " + minGap + ": " + events + " events need " + needed
          + " time points, but N is " + n);
    }
    int most = Collections.max(counts);
    int breaks = (most - 1) / maxRun;
    int separators = (maxGap == 0 ? events : n) - most;
    if (most > 0 && breaks > separators) {
      return Optional.of("--counts conflicts with --max-run " + maxRun
          + (maxGap == 0 ? " and --max-gap 0" : " at N=" + n) + ": the " + most + " events of type "
          + (counts.indexOf(most) + 1) + " need " + breaks + " breaks, but there are only " + separators
          + (maxGap == 0 ? " other events" : " other time points"));
    }
    return Optional.empty();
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
    int[] seen = new int[Math.max(counts.size(), design.highestSymbol()) + 1];
    int previous = -1;
    int run = 0;
    for (int t = 0; t < design.length(); t++) {
      int symbol = design.symbol(t);
      if (symbol == 0) {
        continue;
      }
      int gap = t - previous - 1;
      run = t > 0 && design.symbol(t - 1) == symbol ? run + 1 : 1;
      if (previous >= 0 && (gap < minGap || gap > maxGap)) {
        return Optional.of("the gap before time point " + (t + 1) + " is " + gap + ", against "
            + (gap < minGap ? "--min-gap " + minGap : "--max-gap " + maxGap));
      } else if (run > maxRun) {
        return Optional.of("type " + symbol + " runs past --max-run " + maxRun + " at time point " + (t + 1));
      }
      seen[symbol]++;
      previous = t;
    }
    for (int type = 1; !counts.isEmpty() && type < seen.length; type++) {
      int wanted = type <= counts.size() ? counts.get(type - 1) : 0;
      if (seen[type] != wanted) {
        return Optional.of("type " + type + " has " + seen[type] + " events, but --counts asks for " + wanted);
      }
    }
    return Optional.empty();
  }

  /** A warning if an admitted design breaks a limit once its last points are also shown before it. */
  @Internal
  public Optional<String> seamWarning(Design design, int before) {
    int n = design.length();
    Design shown = Design.of(Math.min(Limits.MAX_N, n + before), t -> design.symbol(Math.floorMod(t - before, n)));
    return !admits(design) || new Constraints(List.of(), maxRun, minGap, maxGap).admits(shown) ? Optional.empty()
        : Optional.of("The limits on runs and gaps hold within the scan, but not where the pre-scan period meets it. "
            + "With --no-prescan they hold for all that is shown.");
  }

  /** The most events that a design of {@code n} time points has room for between its shortest gaps. */
  public int mostEvents(int n) {
    return counts.isEmpty() ? (n - 1) / (minGap + 1) + 1 : events();
  }

  /** The constraints in a few words; empty if there are none. */
  public String describe() {
    List<String> parts = new ArrayList<>();
    if (!counts.isEmpty()) {
      parts.add("counts " + counts.stream().map(String::valueOf).collect(Collectors.joining(",")));
    }
    if (maxRun != UNLIMITED) {
      parts.add("runs of at most " + maxRun);
    }
    if (maxGap != UNLIMITED) {
      parts.add("gaps of " + minGap + " to " + maxGap);
    } else if (minGap > 0) {
      parts.add("gaps of at least " + minGap);
    }
    return String.join(", ", parts);
  }
}
