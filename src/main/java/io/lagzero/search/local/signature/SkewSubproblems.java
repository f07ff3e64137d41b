package io.lagzero.search.local.signature;

import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws subproblems in which the odd lags are already on target, at any N.
 *
 * <p>If x_{−i} = (−1)^i·x_i, the terms of each odd lag cancel in pairs. Only for N ≡ 0 (mod 4) does that symmetry close
 * around the cycle. Otherwise it leaves a seam at N/2, and a few pairs of points next to the seam may break it too. The
 * odd lags then depend on the points within K of those alone, and backtracking sets them. After that, flipping a point
 * with its mirror image changes even lags only, so a walk has half as many conditions to meet.
 */
final class SkewSubproblems {
  /** The usual number of points between the seam and the last broken pair. */
  static final int USUAL_DEPTH = 4;

  private static final int MAX_DEPTH = 12;
  private static final int ATTEMPTS = 4096;
  private static final int ATTEMPTS_A_DEPTH = 256;
  private static final int NODES_AN_ATTEMPT = 512;

  private final Signature target;
  private final int n;
  private final int middle;
  private final int lags;
  private final Xorshift32 random;
  private int nodesLeft;
  private long effort;

  SkewSubproblems(Signature target, Xorshift32 random) {
    this.target = target;
    this.random = random;
    n = target.n();
    middle = n / 2;
    lags = (target.k() - 1) / 2;
  }

  /** Whether the symmetry alone puts the odd lags on target. */
  static boolean seamless(Signature target) {
    return target.n() % 4 == 0 && IntStream.range(0, target.k() / 2).allMatch(j -> target.correlation(2 * j + 1) == 0);
  }

  /** The points of one half that stay free, when the broken pairs reach so deep. */
  static int freePoints(Signature target, int depth) {
    int lags = (target.k() - 1) / 2;
    return target.n() / 2 - lags - (seamless(target) ? lags + 1 : depth + target.k() - 1);
  }

  /** The nodes that backtracking has visited. */
  long effort() {
    return effort;
  }

  /** A subproblem, or null if the backtracking found none in its share of time. */
  @Nullable Subproblem draw() {
    int[] x = random.nextSigns(n);
    for (int point = 1; point <= middle; point++) {
      set(x, point, x[point], false);
    }
    if (seamless(target)) {
      return finish(x, freePoints(target, 0));
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int depth = Math.min(MAX_DEPTH, 2 + random.nextInt(USUAL_DEPTH + attempt / ATTEMPTS_A_DEPTH));
      effort += MAX_DEPTH;
      if (freePoints(target, depth) < 2) {
        continue;
      }
      for (int i = 0; i < MAX_DEPTH && i < middle; i++) {
        set(x, middle - i, random.nextInt() >> 31 | 1, i == depth - 1 || (i < depth && random.nextInt(3) == 0));
      }
      nodesLeft = NODES_AN_ATTEMPT;
      if (closeSeam(x, depth, 1)) {
        return finish(x, freePoints(target, depth));
      }
    }
    return null;
  }

  private void set(int[] x, int point, int value, boolean broken) {
    x[n - point] = (point % 2 == 1) == broken ? value : -value;
    x[point] = value;
  }

  /** Each odd lag reaches two points further from the seam than the last, so those two are chosen to suit it. */
  private boolean closeSeam(int[] x, int depth, int lag) {
    if (lag >= target.k()) {
      return true;
    }
    int outer = middle - (depth - 1 + lag);
    int first = random.nextInt(4);
    for (int choice = 0; choice < (lag == 1 ? 2 : 4) && nodesLeft-- > 0; choice++) {
      set(x, outer, 1 - 2 * ((first + choice) & 1), false);
      if (lag > 1) {
        set(x, outer + 1, 1 - ((first + choice) & 2), false);
      }
      effort++;
      int sum = 0;
      for (int i = outer; i + lag <= n - outer; i++) {
        sum += x[i] * x[i + lag];
      }
      if (sum == target.correlation(lag) && closeSeam(x, depth, lag + 2)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A mirrored flip moves the row sum by 4 and a lag by 8, so the residues must be right beforehand. Flipping x_0 sets
   * that of the row sum. Flipping x_j with x_{−j} leaves their own product, so it sets that of lag 2j and no other.
   */
  private Subproblem finish(int[] x, int free) {
    if ((Arrays.stream(x).sum() - target.rowSum()) % 4 != 0) {
      x[0] = -x[0];
    }
    for (int j = 1; j <= lags; j++) {
      if ((Subproblem.correlation(x, 2 * j) - target.correlation(2 * j)) % 8 != 0) {
        set(x, j, -x[j], false);
      }
    }
    int first = lags + 1;
    int end = first + Math.min(free, 2 * Subproblem.MAX_ARC);
    int even = first + first % 2;
    int odd = first | 1;
    List<Subproblem.Arc> arcs = List.of(
        new Subproblem.Arc(even, (end - even + 1) / 2, true), new Subproblem.Arc(odd, (end - odd + 1) / 2, false));
    return new Subproblem(target, true, x, arcs, end, first + free);
  }
}
