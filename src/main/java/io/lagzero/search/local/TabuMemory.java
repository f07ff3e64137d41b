package io.lagzero.search.local;

import io.lagzero.numeric.Xorshift32;
import java.util.Arrays;

/**
 * The points that a walk has just flipped, and will not flip back. They are kept in two generations of random length,
 * and each new generation frees the older one. So a kernel needs two bits a point, and no clock for each.
 */
public final class TabuMemory {
  /** Added to the tag of a tabu point. It outweighs any cost, so such a point moves only if all are tabu. */
  public static final int PENALTY = 1 << 30;

  private final int[] tags;
  private final int span;
  private int[] young;
  private int[] old;
  private int youngCount;
  private int oldCount;
  private int left;

  /** No point is tabu yet. A generation lasts from 2 to {@code span} + 1 steps. */
  public TabuMemory(int points, int span) {
    this.span = span;
    tags = new int[points];
    Arrays.setAll(tags, i -> i);
    young = new int[span + 1];
    old = new int[span + 1];
    left = 2;
  }

  /** The span that suits a walk over so many points. */
  public static int span(int points) {
    return Math.min(points / 64 + 4, 8);
  }

  /** For each point its number, plus {@link #PENALTY} while it is tabu. */
  public int[] tags() {
    return tags;
  }

  /** Records one step. */
  public void flipped(int point, Xorshift32 dice) {
    young[youngCount++] = point;
    tags[point] |= PENALTY;
    if (--left == 0) {
      for (int i = 0; i < oldCount; i++) {
        tags[old[i]] &= ~PENALTY;
      }
      for (int i = 0; i < youngCount; i++) {
        tags[young[i]] |= PENALTY;
      }
      int[] spare = old;
      old = young;
      oldCount = youngCount;
      young = spare;
      youngCount = 0;
      left = 2 + dice.below(span);
    }
  }
}
