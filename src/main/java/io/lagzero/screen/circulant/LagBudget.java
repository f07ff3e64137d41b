package io.lagzero.screen.circulant;

/**
 * Binary {@link Thresholds} for a test that does not know the row sum. They ask for
 * Σ w_lag·(C_lag − a²/N)² ≤ B(a²), where w_lag = K − lag. By the triangle inequality, Σ w_lag·C_lag² is then at most
 * (√B + √Σw·a²/N)² for some a. Rounding C_lag adds to a²/N in the same way. Sums that wrap round only keep more.
 *
 * @param shape the size of the problem
 * @param droppedBits C_lag is rounded to a multiple of this power of two, so that few sums wrap round
 * @param most the most that Σ w_lag·C_lag² may be, in those multiples, up to the greatest int; −1 if nothing is kept
 */
public record LagBudget(SequenceShape shape, int droppedBits, int most) {
  /** A sum of 16 or more squares with this mean seldom passes 16 bits. */
  private static final int MOST_MEAN = 36_000;

  /** The budget for sums of 16 bits. */
  static LagBudget of(SequenceShape shape, Thresholds thresholds) {
    int dropped = 0;
    while ((shape.n() * Math.max(16, shape.k())) >> (2 * dropped) > MOST_MEAN) {
      dropped++;
    }
    return of(shape, thresholds, dropped);
  }

  static LagBudget of(SequenceShape shape, Thresholds thresholds, int dropped) {
    int n = shape.n();
    double weights = Math.sqrt(shape.k() * (shape.k() - 1) / 2.0);
    double most = -1;
    for (int rowSum = n % 2; rowSum <= n && thresholds.budget(n, rowSum) >= 0; rowSum += 2) {
      double root = Math.scalb(Math.sqrt((double) thresholds.budget(n, rowSum)), shape.droppedBits()) / n
          + weights * ((double) rowSum * rowSum / n + (1 << dropped >> 1));
      most = Math.max(most, Math.ceil(Math.scalb(root * root, -2 * dropped)));
    }
    return new LagBudget(shape, dropped, (int) most);
  }

  /** The low bits to drop from each of so many partial sums of squares, so that their total seldom wraps round. */
  int droppedFromSums(int depth) {
    int mean = (shape.n() >> (2 * droppedBits)) * depth * (depth + 1) / 2;
    return Integer.SIZE - Integer.numberOfLeadingZeros(2 * mean / MOST_MEAN);
  }
}
