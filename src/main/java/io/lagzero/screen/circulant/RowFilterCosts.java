package io.lagzero.screen.circulant;

import java.util.stream.IntStream;

/**
 * Binary {@link Thresholds} as tables, so that testing a lag is one look-up and one subtraction. The state of a
 * sequence holds what is left of its budget in the high half, then an offset, then ten bits for the caller. It starts
 * at 0, and the first cost has the budget taken off it. For a sequence that the thresholds keep, it is never negative.
 *
 * <p>With r = a²/N, the thresholds ask for Σ w_lag·(C_lag − r)² ≤ B(r). The first lags discard more than the row sum
 * does, so a few <em>early</em> lags go before it, and cost w·C². By the triangle inequality, the sum is then at most
 * (√B(r) + r·√W)², where W adds their weights. The row sum, which is lag 0 here, lowers the budget from the greatest
 * of these to its own, and sets the offset to ⌊r/2⌋. For a later lag with d differences, C − r is then
 * N − 2(d + offset) less a remainder below 2, and the cost is the least that this allows.
 */
final class RowFilterCosts {
  private static final int OFFSET_SHIFT = 10;
  /** Budgets and costs are in this many parts of C². Budgets are rounded up and costs down. */
  private static final int PARTS = 16;
  /** No state can hold this budget, and this cost exceeds any that it can. */
  private static final long TOO_MUCH = Integer.MAX_VALUE;
  private static final int MOST_EARLY = 3;
  /** A lag goes early only if that raises the budget by less than this. */
  private static final double WORTHWHILE = 1.1;

  private final SequenceShape shape;
  private final Thresholds thresholds;
  private final int lags;
  private final int early;
  private final long firstBudget;
  private final double mostRemainder;

  /** The costs of the lags below a limit. */
  RowFilterCosts(SequenceShape shape, Thresholds thresholds, int limit) {
    this.shape = shape;
    this.thresholds = thresholds;
    double most = Math.min((double) TOO_MUCH, WORTHWHILE * (double) greatestBudget(0));
    int count = Math.min(MOST_EARLY, limit - 1);
    while (count > 0 && (double) greatestBudget(count) >= most) {
      count--;
    }
    this.early = count;
    this.firstBudget = greatestBudget(early);
    this.lags = firstBudget < TOO_MUCH ? limit : 1;
    this.mostRemainder = admitted().mapToDouble(ones -> bias(ones) % 2).max().orElse(0);
  }

  /** The costs of one lag. */
  static int size(SequenceShape shape) {
    return shape.n() + shape.n() / 2 + 1;
  }

  /** What to add to a lag's number of differences to find its cost. */
  static int offset(long state) {
    return (int) state >>> OFFSET_SHIFT;
  }

  /** The lags to test, in order. A budget too large for a state leaves only the row sum. */
  int[] order() {
    return IntStream.range(0, lags).map(step -> step < early ? step + 1 : step == early ? 0 : step).toArray();
  }

  /** Writes a lag's costs. */
  void write(int lag, long[] into, int at) {
    long granted = lag == Math.min(early, 1) ? firstBudget : 0;
    for (int count = 0; count < (lag == 0 ? shape.n() + 1 : size(shape)); count++) {
      long cost = lag == 0 ? forRowSum(count) : forLag(lag, count);
      long offset = lag == 0 ? (long) (bias(count) / 2) << OFFSET_SHIFT : 0;
      into[at + count] = ((cost == TOO_MUCH ? cost : cost - granted) << Integer.SIZE) - offset;
    }
  }

  private long forRowSum(int ones) {
    return thresholds.budgets[ones] < 0 ? TOO_MUCH : firstBudget - budget(ones, early);
  }

  private long forLag(int lag, int count) {
    int n = shape.n();
    double dropped = Math.scalb(1.0, shape.droppedBits()) / n;
    double least = Math.max(0, Math.max(n - 2 * count - (lag <= early ? 0 : mostRemainder), 2 * count - n) - dropped);
    // By the floor, |C − r| ≤ N − r − floor/N, so |C| is at most this too.
    boolean belowFloor = thresholds.usesFloor && least > n - (double) thresholds.floor / n;
    return belowFloor ? TOO_MUCH : Math.min(TOO_MUCH, (long) (PARTS * (shape.k() - lag) * least * least));
  }

  private long greatestBudget(int earlyLags) {
    return admitted().mapToLong(ones -> budget(ones, earlyLags)).max().orElse(0);
  }

  private long budget(int ones, int earlyLags) {
    int weights = earlyLags * shape.k() - earlyLags * (earlyLags + 1) / 2;
    double root = Math.scalb(Math.sqrt((double) thresholds.budgets[ones]), shape.droppedBits()) / shape.n()
        + bias(ones) * Math.sqrt(weights);
    return Math.min(TOO_MUCH, (long) Math.ceil(PARTS * root * root + 1));
  }

  private IntStream admitted() {
    return IntStream.rangeClosed(0, shape.n()).filter(ones -> thresholds.budgets[ones] >= 0);
  }

  private double bias(int ones) {
    double rowSum = shape.n() - 2 * ones;
    return rowSum * rowSum / shape.n();
  }
}
