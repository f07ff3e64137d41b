package io.lagzero.screen.circulant;

import io.lagzero.numeric.sliced.PlaneSum;
import io.lagzero.numeric.sliced.Planes;

/**
 * Applies binary {@link Thresholds} to {@link LagFields}, in loops over ints that become vector instructions. It keeps
 * every sequence that is within its budget, and a few more. It serves one thread.
 *
 * <p>With r = a²/N, the thresholds ask for Σ w_lag·(C_lag − r)² ≤ B(a²). Here the entries are multiplied by a scale s,
 * and s·r is rounded by at most 1. By the triangle inequality, the sum is then at most (s·√B + √Σw)². A vector cannot
 * look that up, so the budget is a straight line in a² that lies above it. The sum of a sequence that must be kept
 * cannot overflow, and an overflow of any other only keeps more.
 */
final class LaneBudget {
  private static final int MOST_SCALE_BITS = 4;
  private static final int FRACTION_BITS = 16;
  private static final double MOST_BUDGET = 1 << 30;

  private final SequenceShape shape;
  private final int[] biases = new int[Planes.MOST_LENGTH];
  private final int[] budgets = new int[Planes.MOST_LENGTH];
  private int scaleBits;
  /** The greatest a² that has a budget. */
  private int mostSquare;
  /** False if the budget is too large for an int, which leaves the test of the row sum. */
  private boolean fits;
  private int intercept;
  private int slope;
  /** The greatest √B. */
  private double mostRoot;

  LaneBudget(SequenceShape shape) {
    this.shape = shape;
  }

  /** Takes new thresholds. */
  void set(Thresholds thresholds) {
    int n = shape.n();
    int least = n % 2;
    scaleBits = MOST_SCALE_BITS;
    while (scaleBits > 0 && needed(thresholds, least) > MOST_BUDGET) {
      scaleBits--;
    }
    double first = needed(thresholds, least);
    double fall = 0;
    fits = true;
    mostSquare = -1;
    mostRoot = 0;
    for (int rowSum = least; rowSum <= n && thresholds.budget(n, rowSum) >= 0; rowSum += 2) {
      double budget = needed(thresholds, rowSum);
      fits &= budget <= MOST_BUDGET;
      mostSquare = rowSum * rowSum;
      mostRoot = Math.max(mostRoot, Math.scalb(Math.sqrt(budget), -scaleBits));
      if (rowSum > least) {
        double each = Math.floor((first - budget) / (mostSquare - least));
        fall = rowSum == least + 2 ? each : Math.min(fall, each);
      }
    }
    slope = fits ? (int) fall : 0;
    intercept = fits ? (int) first + slope * least : 0;
  }

  private double needed(Thresholds thresholds, int rowSum) {
    double budget = (double) Math.max(0, thresholds.budget(shape.n(), rowSum));
    double root = Math.scalb(Math.sqrt(budget), shape.droppedBits() + scaleBits) / shape.n()
        + Math.sqrt(shape.k() * (shape.k() - 1) / 2.0);
    return Math.ceil(root * root) + 1;
  }

  /** The binary places in which the row sum of every sequence within its budget fits its field. */
  int rowSumPlaces() {
    return places(Math.sqrt(Math.max(0, mostSquare)), 2);
  }

  /** The same for the lags up to {@code depth}, where |C_lag| ≤ √(B / w_lag) + r. */
  int lagPlaces(int depth) {
    return places(mostRoot / Math.sqrt(shape.k() - depth) + (double) Math.max(0, mostSquare) / shape.n(), 4);
  }

  /** Values have the deviation √N. A field is wide enough that few of them wrap round to look small. */
  private int places(double most, int step) {
    int reach = (int) Math.min(shape.n(), most) / step + 1;
    int places = PlaneSum.placesFor(Math.max(2 * reach, reach + (int) (2.2 * Math.sqrt(shape.n()) / step)));
    return places <= Byte.SIZE ? places : LagFields.exactPlaces(shape.n());
  }

  /** Sets in a plane the sequences that the lags up to {@code depth} rule out. */
  void test(LagFields fields, int depth, int[] lost) {
    int length = fields.length();
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      squareRowSums(fields.plane(0, bit), fields.shift(0, bit), fields.mask(0), fields.origin(0), length);
      grant(fields.origin(1), length);
      for (int lag = 1; lag <= depth && fits; lag++) {
        charge(fields.plane(lag, bit), fields.shift(lag, bit), fields.mask(lag), shape.k() - lag, length);
      }
      mark(lost, bit, length);
    }
  }

  private void squareRowSums(int[] plane, int shift, int mask, int origin, int length) {
    int[] squares = biases;
    for (int i = 0; i < length; i++) {
      int rowSum = ((plane[i] >>> shift & mask) << 1) + origin;
      squares[i] = rowSum * rowSum;
    }
  }

  /** As a² ≤ 2^16, rounding the multiplier moves s·r by at most a half, and so does rounding the product. */
  private void grant(int origin, int length) {
    int multiplier = (int) Math.round(Math.scalb(1.0, scaleBits + FRACTION_BITS) / shape.n());
    int offset = (1 << (FRACTION_BITS - 1)) - (origin << (scaleBits + FRACTION_BITS));
    int most = mostSquare;
    int top = intercept;
    int fall = slope;
    int[] squares = biases;
    int[] left = budgets;
    for (int i = 0; i < length; i++) {
      int square = squares[i];
      left[i] = (top - fall * square) | ((most - square) >> 31);
      squares[i] = (square * multiplier + offset) >> FRACTION_BITS;
    }
  }

  private void charge(int[] plane, int shift, int mask, int weight, int length) {
    int step = scaleBits + 2;
    int[] offsets = biases;
    int[] left = budgets;
    for (int i = 0; i < length; i++) {
      int entry = ((plane[i] >>> shift & mask) << step) - offsets[i];
      left[i] -= weight * entry * entry;
    }
  }

  private void mark(int[] lost, int bit, int length) {
    int[] left = budgets;
    int flag = 1 << bit;
    for (int i = 0; i < length; i++) {
      lost[i] |= (left[i] >> 31) & flag;
    }
  }
}
