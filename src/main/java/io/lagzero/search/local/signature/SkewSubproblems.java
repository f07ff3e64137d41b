package io.lagzero.search.local.signature;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.signature.Backtracking.Level;
import java.util.ArrayList;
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
 *
 * <p>Each odd lag reaches two points further from the seam than the last, and these two put it on target. An even lag
 * never pairs an even point with an odd one, so these two subsequences are the arcs of a meeting. A mirrored flip moves
 * an even lag by a multiple of 8. The pair x_j, x_{−j} is the exception for the lag 2j, since it keeps its own product,
 * so the first K/2 pairs are set beforehand to give each lag the right residue modulo 8.
 */
final class SkewSubproblems implements Subproblems {
  /** The usual number of points between the seam and the last broken pair. */
  static final int USUAL_DEPTH = 4;

  private static final int MAX_DEPTH = 12;
  private static final int NODES_AN_ATTEMPT = 2048;

  /** After so many nodes in vain the seams of the usual depth are running out. A point more gives four times more. */
  private static final int NODES_AT_USUAL_DEPTH = 1 << 15;

  /** A sequence whose odd lags are on target, and stay so if points from {@code from} up to {@code to} are flipped. */
  record Closed(Design design, int from, int to) {
    int[] signs() {
      return IntStream.range(0, design.length()).map(i -> 1 - 2 * design.symbol(i)).toArray();
    }
  }

  private final Signature target;
  private final int n;
  private final int middle;
  private final Xorshift32 random;
  private long effort;
  private long inVain;

  SkewSubproblems(Signature target, Xorshift32 random) {
    this.target = target;
    this.random = random;
    n = target.n();
    middle = n / 2;
  }

  /** Whether the symmetry alone puts the odd lags on target. */
  private static boolean seamless(Signature target) {
    return target.n() % 4 == 0 && IntStream.range(0, target.k() / 2).allMatch(j -> target.correlation(2 * j + 1) == 0);
  }

  private static int firstFree(Signature target) {
    return (target.k() - 1) / 2 + 1;
  }

  /** The points of one half that stay free, when the broken pairs reach so deep. */
  static int freePoints(Signature target, int depth) {
    int atSeam = seamless(target) ? (target.k() - 1) / 2 + 1 : depth + target.k() - 1;
    return target.n() / 2 + 1 - firstFree(target) - atSeam;
  }

  @Override
  public long effort() {
    return effort;
  }

  @Override
  public @Nullable Subproblem draw() {
    Closed closed = close();
    return closed == null ? null : Subproblem.interleaved(target, 2, closed.signs(), closed.from(), closed.to());
  }

  /** One attempt to put the odd lags on target; null if it fails. */
  @Nullable Closed close() {
    int deeper = (Long.SIZE - Long.numberOfLeadingZeros(inVain / NODES_AT_USUAL_DEPTH)) / 2;
    int depth = Math.min(MAX_DEPTH, 2 + random.nextInt(USUAL_DEPTH + deeper));
    effort += n / 4;
    if (freePoints(target, depth) < 2) {
      return null;
    }
    int[] x = start();
    if (!seamless(target)) {
      Backtracking search = new Backtracking(target, x, levels(depth), random);
      boolean solved = search.solve(NODES_AN_ATTEMPT);
      effort += NODES_AN_ATTEMPT - search.nodesLeft();
      inVain = solved ? 0 : inVain + NODES_AN_ATTEMPT - search.nodesLeft();
      if (!solved) {
        return null;
      }
      x = search.signs();
    }
    setResidues(x);
    return new Closed(Subproblem.designOf(x), firstFree(target), firstFree(target) + freePoints(target, depth));
  }

  /** A random symmetric sequence. A mirrored flip moves the row sum by 4, so x_0 is chosen to give it its residue. */
  private int[] start() {
    int[] x = random.nextSigns(n);
    for (int point = 1; point < n - point; point++) {
      x[n - point] = point % 2 == 0 ? x[point] : -x[point];
    }
    if ((Arrays.stream(x).sum() - target.rowSum()) % 4 != 0) {
      x[0] = -x[0];
    }
    return x;
  }

  /** The points beside the seam flip singly, with x_0 to keep the residue. Each lag then reaches one point further. */
  private List<Level> levels(int depth) {
    List<Level> levels = new ArrayList<>();
    int edge = middle - depth + 1;
    for (int point = edge; point <= n - edge; point++) {
      levels.add(Level.free(point, 0));
    }
    for (int lag = 1; lag < target.k(); lag++) {
      int[] mirrored = {edge - lag, n - edge + lag};
      levels.add(lag % 2 == 0 ? Level.free(mirrored) : new Level(lag, Backtracking.EXACT, List.of(mirrored)));
    }
    return levels;
  }

  /**
   * A mirrored flip moves a lag by 8, so the residues must be right beforehand. Flipping x_j with x_{−j} leaves their
   * own product, so it sets that of lag 2j and no other.
   */
  private void setResidues(int[] x) {
    for (int j = 1; 2 * j < target.k(); j++) {
      if ((Subproblem.correlation(x, 2 * j) - target.correlation(2 * j)) % 8 != 0) {
        x[j] = -x[j];
        x[n - j] = -x[n - j];
      }
    }
  }
}
