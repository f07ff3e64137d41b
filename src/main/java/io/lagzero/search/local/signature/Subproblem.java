package io.lagzero.search.local.signature;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import java.util.Arrays;
import java.util.List;

/**
 * A ±1 sequence whose points are frozen but for some arcs, and the signature that flipping those is to reach. With skew
 * symmetry each flip also turns the point's mirror image, and the arcs are the even and the odd points of one half.
 */
final class Subproblem {
  /** The longest arc of a pair. A longer one offers better flips, but no longer pays for the time to price them. */
  static final int MAX_ARC = 256;

  private static final int SETTLING_SWEEPS = 4;

  /** So many free points, a stride apart, and whether flipping one changes the row sum. */
  record Arc(int first, int count, boolean weighs) {}

  final int[] x;
  final int lags;
  private final boolean skew;
  private final Signature target;
  private final List<Arc> arcs;
  private final int[] offsets;

  /**
   * Takes over a sequence. The points from {@code spareFrom} up to {@code spareTo} could be free but lie outside the
   * arcs. They are flipped here, to bring the target near to what the arcs give on average.
   */
  Subproblem(Signature target, boolean skew, int[] x, List<Arc> arcs, int spareFrom, int spareTo) {
    this.target = target;
    this.skew = skew;
    this.x = x;
    this.arcs = arcs;
    lags = (target.k() - 1) / stride();
    int[] mean = without(arcs);
    offsets = excess(mean);
    for (int sweep = 0; sweep < SETTLING_SWEEPS; sweep++) {
      for (int point = spareFrom; point < spareTo; point++) {
        settle(mean, point);
      }
    }
  }

  /** A random one without symmetry: one arc, which is the whole cycle if that is short, or two that do not touch. */
  static Subproblem plain(Signature target, boolean two, Xorshift32 random) {
    int n = target.n();
    int gap = target.k() - 1;
    int[] x = random.nextSigns(n);
    if (two) {
      int count = Math.min(MAX_ARC, (n - 2 * gap) / 2);
      List<Arc> arcs = List.of(new Arc(0, count, true), new Arc(count + gap, count, true));
      return new Subproblem(target, false, x, arcs, 2 * count + gap, n);
    }
    int count = n < 2 * MAX_ARC + gap ? n : 2 * MAX_ARC;
    return new Subproblem(target, false, x, List.of(new Arc(0, count, true)), count, n);
  }

  /** The distance between the points of an arc, and also the points that one move flips. */
  int stride() {
    return skew ? 2 : 1;
  }

  /** How far the target lies from the arcs' average, as a sum of squares. A near one is reached sooner. */
  long distance() {
    long sum = 0;
    for (int offset : offsets) {
      sum += (long) offset * offset;
    }
    return sum;
  }

  /** All arcs in one line, whose residuals vanish at the target. */
  ArcLine whole() {
    return new ArcLine(this, arcs, inMoves(excess(x)), false, false);
  }

  /**
   * A line for each arc. No term of the signature holds points of both, so their residuals add. Each arc takes half of
   * the offset.
   */
  List<ArcLine> halves() {
    int[] total = inMoves(excess(x));
    int[] first = excess(without(arcs.subList(1, 2)));
    Arrays.setAll(first, j -> first[j] - offsets[j] / 2);
    int[] share = inMoves(first);
    share[lags] = skew ? total[lags] : share[lags];
    int[] rest = new int[lags + 1];
    Arrays.setAll(rest, j -> total[j] - share[j]);
    return List.of(new ArcLine(this, arcs.subList(0, 1), share, false, skew),
        new ArcLine(this, arcs.subList(1, 2), rest, true, false));
  }

  /** The design with the free points of each line set as in its state. */
  Design design(List<ArcLine> lines, List<int[]> states) {
    int[] result = x.clone();
    for (int which = 0; which < lines.size(); which++) {
      ArcLine line = lines.get(which);
      for (int i = 0; i < line.size(); i++) {
        if (line.free[i] && states.get(which)[i] != line.x[i]) {
          multiply(result, line.places[i], -1);
        }
      }
    }
    return Design.of(result.length, i -> (1 - result[i]) >> 1);
  }

  private void multiply(int[] values, int point, int factor) {
    values[point] *= factor;
    if (skew) {
      values[values.length - point] *= factor;
    }
  }

  /** The sequence with zeros on some arcs. Its signature is the average over all signs there. */
  private int[] without(List<Arc> blank) {
    int[] values = x.clone();
    for (Arc arc : blank) {
      for (int i = 0; i < arc.count(); i++) {
        multiply(values, arc.first() + stride() * i, 0);
      }
    }
    return values;
  }

  /** By how much the lags of the walk, and then the row sum, exceed the target. */
  private int[] excess(int[] values) {
    int[] excess = new int[lags + 1];
    for (int j = 0; j < lags; j++) {
      excess[j] = correlation(values, stride() * (j + 1)) - target.correlation(stride() * (j + 1));
    }
    excess[lags] = Arrays.stream(values).sum() - target.rowSum();
    return excess;
  }

  static int correlation(int[] values, int lag) {
    int n = values.length;
    int sum = 0;
    for (int i = lag; i < n; i++) {
      sum += values[i] * values[i - lag];
    }
    for (int i = 0; i < lag; i++) {
      sum += values[i] * values[n - lag + i];
    }
    return sum;
  }

  /** One flip moves a correlation by 4 and the row sum by 2. */
  private int[] inMoves(int[] excess) {
    int[] moves = new int[lags + 1];
    Arrays.setAll(moves, j -> Math.round((float) excess[j] / (stride() * (j < lags ? 4 : 2))));
    return moves;
  }

  private void settle(int[] mean, int point) {
    long gain = 0;
    for (int j = 0; j <= lags; j++) {
      int change = change(mean, point, j);
      gain -= (long) change * (2 * offsets[j] + change);
    }
    if (gain > 0) {
      Arrays.setAll(offsets, j -> offsets[j] + change(mean, point, j));
      multiply(mean, point, -1);
      multiply(x, point, -1);
    }
  }

  private int change(int[] values, int point, int j) {
    int n = values.length;
    int lag = stride() * (j + 1);
    int partners = j < lags ? values[(point + lag) % n] + values[(point - lag + n) % n] : skew ? 1 - point % 2 : 1;
    return -2 * stride() * values[point] * partners;
  }
}
