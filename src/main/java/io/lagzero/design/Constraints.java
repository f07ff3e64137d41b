package io.lagzero.design;

import java.util.List;

/**
 * What an experiment demands of a design, read from the first time point to the last.
 *
 * @param counts the exact number of events of type 1, 2 and so on; empty for any
 * @param maxRun the most events of one type in a row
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
  }

  /** Whether nothing is demanded. */
  public boolean isNone() {
    return equals(NONE);
  }
}
