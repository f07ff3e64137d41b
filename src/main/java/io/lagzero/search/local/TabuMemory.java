package io.lagzero.search.local;

import io.lagzero.numeric.Xorshift32;
import java.util.Arrays;

/**
 * The time points that a tabu walk has changed lately, and may not change again yet. A walk either states each tenure
 * itself, with {@link #forbid} and {@link #nextStep}, or takes the rule of the kernels, with {@link #flipped}.
 */
public final class TabuMemory {
  /** Added to the tag of a tabu point. It outweighs any cost, so such a point moves only if all are tabu. */
  public static final int PENALTY = 1 << 30;

  /** The tenure of a point whose generation has not ended. No generation is as long. */
  private static final int OPEN = 1 << 20;

  private final int[] tags;
  /** For each tabu point, the step at which it is free again. */
  private final long[] freeAt;
  /** The tabu points, in the first {@link #count} places. */
  private final int[] forbidden;
  private int count;
  private long step;
  private long nextRelease = Long.MAX_VALUE;
  private long generationEnd = 2;

  public TabuMemory(int points) {
    tags = new int[points];
    Arrays.setAll(tags, i -> i);
    freeAt = new long[points];
    forbidden = new int[points];
  }

  /** The span of the generations that suits a walk over so many points. */
  public static int span(int points) {
    return Math.min(points / 64 + 4, 8);
  }

  /** For each point its number, plus {@link #PENALTY} while it is tabu. A hot loop adds them to its costs. */
  public int[] tags() {
    return tags;
  }

  public boolean isTabu(int point) {
    return tags[point] >= PENALTY;
  }

  /** Makes a point tabu for so many steps, this one included. */
  public void forbid(int point, int tenure) {
    if (!isTabu(point)) {
      forbidden[count++] = point;
      tags[point] |= PENALTY;
    }
    freeAt[point] = step + tenure;
    nextRelease = Math.min(nextRelease, freeAt[point]);
  }

  /** Ends a step, and frees the points whose tenure is over. */
  public void nextStep() {
    if (++step < nextRelease) {
      return;
    }
    nextRelease = Long.MAX_VALUE;
    for (int i = count - 1; i >= 0; i--) {
      int point = forbidden[i];
      if (freeAt[point] <= step) {
        tags[point] = point;
        forbidden[i] = forbidden[--count];
      } else {
        nextRelease = Math.min(nextRelease, freeAt[point]);
      }
    }
  }

  /**
   * Ends a step that flipped a point. Steps form generations of 2 to {@code span} + 1, and a point stays tabu to the
   * end of the generation after its own. So a kernel needs two bits a point, and no clock for each.
   */
  public void flipped(int point, int span, Xorshift32 random) {
    forbid(point, OPEN);
    if (step + 1 == generationEnd) {
      long ended = generationEnd;
      generationEnd += 2 + random.nextInt(span);
      for (int i = 0; i < count; i++) {
        freeAt[forbidden[i]] = freeAt[forbidden[i]] > ended ? generationEnd : ended;
      }
      nextRelease = ended;
    }
    nextStep();
  }
}
