package io.lagzero.search.local.signature;

import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.signature.Backtracking.Level;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws subproblems in which all lags but the multiples of 4 are already on target, at any N.
 *
 * <p>Skew symmetry sees to the odd lags. In most of the points that it leaves free, neighbours are then paired:
 * x_{2i+1} = ±(−1)^i·x_{2i}. A term of the lag 2j between two pairs' even points comes again between their odd points,
 * times (−1)^j, so the lags 2, 6, 10, … cancel within that stretch. What is left of them depends on the j pairs at
 * either end of it, and backtracking sets those. Flipping any other pair, with its mirror image, moves only the lags
 * 4, 8, 12, …, and by 16. So backtracking also gives these their residues.
 *
 * <p>Seams tend to be periodic, so most add a lot to the even lags. Many are therefore drawn, and the one that adds
 * least is kept. A few points at either end of the stretch stay unpaired, and a short tabu walk sets them to cancel
 * that offset. No multiple of 4 leads from an even pair to an odd one, so these are the two arcs of a meeting.
 */
final class PairedSubproblems implements Subproblems {
  private static final int NODES_AN_ATTEMPT = 1 << 14;
  private static final int STEPS_AN_ATTEMPT = 128;

  /** So many terms of a correlation take about as long as a node of backtracking. */
  private static final int TERMS_A_NODE = 32;

  /** Seams differ much in their offsets. So many are compared at first, and more with a third of the later effort. */
  private static final int FIRST_SEAMS = 64;

  /** A seam, and the stretch that it leaves room for. */
  private record Layout(UnpairedPoints unpaired, double energy, int from, int to) {}

  private final Signature target;
  private final int reach;
  private final Xorshift32 random;
  private final SkewSubproblems seams;
  private @Nullable Layout best;
  private int seamsCompared;
  private long effortOfComparing;
  private long effortOnEnds;

  PairedSubproblems(Signature target, Xorshift32 random) {
    this.target = target;
    this.random = random;
    reach = (target.k() - 1) / 2;
    seams = new SkewSubproblems(target, random);
  }

  /** The pairs between the two ends of a stretch that takes every free point, when the seam is as deep as usual. */
  private static int room(Signature target) {
    return SkewSubproblems.freePoints(target, SkewSubproblems.USUAL_DEPTH) / 2 - (target.k() - 1) / 2 * 2;
  }

  /** The free points that stay unpaired at either end. More make the ends easier to set, and the rest harder. */
  private static int loose(Signature target) {
    int k = target.k();
    return Math.max(2 + k / 7, Math.min(2 * k / 5, (room(target) - k / 2) / 3));
  }

  /** The pairs that stay free, when the seam is as deep as usual. */
  static int freePairs(Signature target) {
    return room(target) - loose(target);
  }

  @Override
  public long effort() {
    return seams.effort() + effortOfComparing + effortOnEnds;
  }

  @Override
  public @Nullable Subproblem draw() {
    if (best == null || seamsCompared < FIRST_SEAMS || 3 * effortOnEnds > 2 * effort()) {
      compareSeam();
      return null;
    }
    int[] x = best.unpaired().walk(STEPS_AN_ATTEMPT, random);
    pair(x, best.from(), best.to());
    Backtracking ends = new Backtracking(target, x, levels(best.from(), best.to()), random);
    boolean solved = ends.solve(NODES_AN_ATTEMPT);
    effortOnEnds += NODES_AN_ATTEMPT - ends.nodesLeft() + target.n() / 4
        + STEPS_AN_ATTEMPT * best.unpaired().termsAStep() / TERMS_A_NODE;
    return solved ? Subproblem.interleaved(target, 4, ends.signs(), best.from() + 2 * reach, best.to() - 2 * reach)
        : null;
  }

  private void compareSeam() {
    SkewSubproblems.Closed closed = seams.close();
    if (closed == null) {
      return;
    }
    int from = (closed.from() + loose(target)) & ~1;
    int to = (closed.to() - loose(target) + 1) & ~1;
    if (to - from < 4 * reach + 4) {
      return;
    }
    double energy = new UnpairedPoints(target, closed, closed.from(), closed.to()).energy();
    if (best == null || energy < best.energy()) {
      best = new Layout(new UnpairedPoints(target, closed, from, to), energy, from, to);
    }
    seamsCompared++;
    effortOfComparing += (long) target.n() * target.k() / TERMS_A_NODE;
  }

  /** Fills the stretch and its mirror image with random pairs. */
  private void pair(int[] x, int from, int to) {
    int sign = random.nextInt() >> 31 | 1;
    for (int point = from; point < to; point += 2, sign = -sign) {
      x[point] = random.nextInt() >> 31 | 1;
      x[point + 1] = sign * x[point];
      x[x.length - point] = x[point];
      x[x.length - point - 1] = -x[point + 1];
    }
  }

  private List<Level> levels(int from, int to) {
    return IntStream.rangeClosed(1, reach).mapToObj(j -> new Level(2 * j, j % 2 == 1 ? Backtracking.EXACT : 16,
        List.of(pairAt(from + 2 * (j - 1)), pairAt(to - 2 * j)))).toList();
  }

  private int[] pairAt(int point) {
    return new int[] {point, point + 1, target.n() - point, target.n() - point - 1};
  }
}
