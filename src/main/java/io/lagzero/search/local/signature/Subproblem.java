package io.lagzero.search.local.signature;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A ±1 sequence whose points are frozen but for some arcs, and the signature that flipping those is to reach. With skew
 * symmetry each flip also turns the point's mirror image, and the arcs are the even and the odd points of one half.
 * If points are also paired, a flip turns the next point too, and the arcs are the even and the odd pairs.
 */
final class Subproblem {
  /** The longest arc of a pair. A longer one offers better flips, but no longer pays for the time to price them. */
  static final int MAX_ARC = 256;

  private static final int SETTLING_SWEEPS = 4;

  /** So many free points, a stride apart, and whether flipping one changes the row sum. */
  record Arc(int first, int count, boolean weighs) {}

  final int[] x;
  final int lags;
  /** The distance between the points of an arc, and also the points that one move flips: 1, 2 or 4. */
  final int stride;
  private final Signature target;
  private final List<Arc> arcs;
  private final int[] offsets;

  /**
   * Takes over a sequence. The points from {@code spareFrom} up to {@code spareTo} could be free but lie outside the
   * arcs. They are flipped here, to bring the target near to what the arcs give on average.
   */
  private Subproblem(Signature target, int stride, int[] x, List<Arc> arcs, int spareFrom, int spareTo) {
    this.target = target;
    this.stride = stride;
    this.x = x;
    this.arcs = arcs;
    lags = (target.k() - 1) / stride;
    int[] mean = without(arcs);
    offsets = excess(mean);
    for (int sweep = 0; sweep < SETTLING_SWEEPS; sweep++) {
      for (int point = spareFrom; point < spareTo; point += Math.max(1, stride / 2)) {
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
      return new Subproblem(target, 1, x, arcs, 2 * count + gap, n);
    }
    int count = n < 2 * MAX_ARC + gap ? n : 2 * MAX_ARC;
    return new Subproblem(target, 1, x, List.of(new Arc(0, count, true)), count, n);
  }

  /**
   * One with a symmetry, whose two arcs alternate from {@code from} up to {@code to}. No multiple of the stride leads
   * from one to the other. An odd point cancels its mirror image in the row sum.
   */
  static Subproblem interleaved(Signature target, int stride, int[] x, int from, int to) {
    int end = Math.min(to, from + stride * MAX_ARC);
    List<Arc> arcs = IntStream.of(from, from + stride / 2)
        .mapToObj(first -> new Arc(first, (end - first + stride - 1) / stride, first % 2 == 0))
        .sorted(Comparator.comparing(arc -> !arc.weighs())).toList();
    return new Subproblem(target, stride, x, arcs, end, to);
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
    boolean weighsAlone = !arcs.get(1).weighs();
    share[lags] = weighsAlone ? total[lags] : share[lags];
    int[] rest = new int[lags + 1];
    Arrays.setAll(rest, j -> total[j] - share[j]);
    return List.of(new ArcLine(this, arcs.subList(0, 1), share, false, weighsAlone),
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
    return designOf(result);
  }

  /** The 0/1 design of a ±1 sequence. */
  static Design designOf(int[] signs) {
    return Design.of(signs.length, i -> (1 - signs[i]) >> 1);
  }

  private void multiply(int[] values, int point, int factor) {
    values[point] *= factor;
    if (stride >= 2) {
      values[values.length - point] *= factor;
    }
    if (stride == 4) {
      values[point + 1] *= factor;
      values[values.length - point - 1] *= factor;
    }
  }

  /** The sequence with zeros on some arcs. Its signature is the average over all signs there. */
  private int[] without(List<Arc> blank) {
    int[] values = x.clone();
    for (Arc arc : blank) {
      for (int i = 0; i < arc.count(); i++) {
        multiply(values, arc.first() + stride * i, 0);
      }
    }
    return values;
  }

  /** By how much the lags of the walk, and then the row sum, exceed the target. */
  private int[] excess(int[] values) {
    int[] excess = new int[lags + 1];
    for (int j = 0; j < lags; j++) {
      excess[j] = correlation(values, stride * (j + 1)) - target.correlation(stride * (j + 1));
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

  /** Each point that is flipped moves a correlation by 4. The row sum moves by 2, or with a mirror image by 4. */
  private int[] inMoves(int[] excess) {
    int[] moves = new int[lags + 1];
    Arrays.setAll(moves, j -> Math.round((float) excess[j] / (j < lags ? 4 * stride : rowStep())));
    return moves;
  }

  private int rowStep() {
    return stride == 1 ? 2 : 4;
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
    int lag = stride * (j + 1);
    if (j == lags) {
      return stride > 1 && point % 2 == 1 ? 0 : -rowStep() * values[point];
    }
    return -2 * stride * values[point] * (values[(point + lag) % n] + values[(point - lag + n) % n]);
  }
}
