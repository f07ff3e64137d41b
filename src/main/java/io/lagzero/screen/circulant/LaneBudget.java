package io.lagzero.screen.circulant;

import io.lagzero.numeric.sliced.PlaneSum;
import io.lagzero.numeric.sliced.Planes;
import java.util.Arrays;

/**
 * Applies a {@link LagBudget} to {@link LagFields}, in loops over ints that become vector instructions. The sum of a
 * sequence that must be kept cannot overflow, and an overflow of any other only keeps more. It serves one thread.
 */
final class LaneBudget {
  private final SequenceShape shape;
  private final int[] left = new int[Planes.MOST_LENGTH];
  private int most;
  private int mostRowSum;

  LaneBudget(SequenceShape shape) {
    this.shape = shape;
  }

  /** Takes new thresholds. */
  void set(Thresholds thresholds) {
    most = LagBudget.of(shape, thresholds, 0).most();
    mostRowSum = shape.n() % 2;
    while (mostRowSum + 2 <= shape.n() && thresholds.budget(shape.n(), mostRowSum + 2) >= 0) {
      mostRowSum += 2;
    }
  }

  /** The binary places in which the row sum of every sequence within its budget fits its field. */
  int rowSumPlaces() {
    return places(mostRowSum, 2);
  }

  /** The same for the lags up to {@code depth}. */
  int lagPlaces(int depth) {
    return places(isUnlimited() ? shape.n() : Math.sqrt((double) Math.max(0, most) / (shape.k() - depth)), 4);
  }

  private boolean isUnlimited() {
    return most == Integer.MAX_VALUE;
  }

  /** Values have the deviation √N. A field is wide enough that few of them wrap round to look small. */
  private int places(double greatest, int step) {
    int reach = (int) Math.min(shape.n(), greatest) / step + 1;
    int places = PlaneSum.placesFor(Math.max(2 * reach, reach + (int) (2.2 * Math.sqrt(shape.n()) / step)));
    return places <= Byte.SIZE ? places : LagFields.exactPlaces(shape.n());
  }

  /** Sets in a plane the sequences that the lags up to {@code depth} rule out. */
  void test(LagFields fields, int depth, int[] lost) {
    int length = fields.length();
    for (int bit = 0; bit < Integer.SIZE && !isUnlimited(); bit++) {
      Arrays.fill(left, 0, length, most);
      for (int lag = 1; lag <= depth; lag++) {
        charge(fields.plane(lag, bit), fields.shift(lag, bit), fields.mask(lag), fields.origin(lag), shape.k() - lag,
            length);
      }
      mark(lost, bit, length);
    }
  }

  private void charge(int[] plane, int shift, int mask, int origin, int weight, int length) {
    int[] budgets = left;
    for (int i = 0; i < length; i++) {
      int entry = ((plane[i] >>> shift & mask) << 2) + origin;
      budgets[i] -= weight * entry * entry;
    }
  }

  private void mark(int[] lost, int bit, int length) {
    int[] budgets = left;
    int flag = 1 << bit;
    for (int i = 0; i < length; i++) {
      lost[i] |= (budgets[i] >> 31) & flag;
    }
  }
}
