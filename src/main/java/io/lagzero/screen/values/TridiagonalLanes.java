package io.lagzero.screen.values;

/** A symmetric tridiagonal matrix in each lane, with entries of about 1. No lane ever takes a branch of its own. */
final class TridiagonalLanes {
  /** The steps for one eigenvalue, which usually takes three. */
  private static final int MOST_STEPS = 30;
  /** An entry with a smaller square moves no eigenvalue by more than the reduction's rounding has. */
  private static final double NEGLIGIBLE = 1e-29;
  /** A change of an entry that is far below rounding. It keeps divisors from 0. */
  private static final double TINY = 1e-25;
  /** Keeps squares from underflow. It is far below the square of {@link #TINY}, which it could otherwise cancel. */
  private static final double LEAST_SQUARE = 1e-60;

  /** By row and lane. */
  final double[][] diagonal;
  /** The square of the entry to the left of the diagonal; 0 in the first row. */
  final double[][] squares;

  private final double[] shifts;
  private final double[] gammas;
  /** Squares: of the pivot or, for a moment, of the rotation's cosine; and of its sine. */
  private final double[] pivots;
  private final double[] sines;

  TridiagonalLanes(double[][] diagonal, int width) {
    this.diagonal = diagonal;
    squares = new double[diagonal.length][width];
    shifts = new double[width];
    gammas = new double[width];
    pivots = new double[width];
    sines = new double[width];
  }

  /**
   * Leaves the eigenvalues on the diagonal, and NaN where they do not converge. This is the QR iteration without square
   * roots, of Pal, Walker and Kahan. All lanes go on until the last row of each has split off.
   */
  void diagonalise(int lanes) {
    for (int last = diagonal.length - 1; last > 0; last--) {
      int lane = 0;
      for (int steps = 0; steps < MOST_STEPS && lane < lanes; steps++) {
        step(last, lanes);
        lane = firstCoupled(squares[last], lane, lanes);
      }
      for (; lane < lanes; lane = firstCoupled(squares[last], lane + 1, lanes)) {
        diagonal[last][lane] = Double.NaN;
      }
    }
  }

  private static int firstCoupled(double[] squared, int from, int lanes) {
    int lane = from;
    while (lane < lanes && !(squared[lane] > NEGLIGIBLE)) {
      lane++;
    }
    return lane;
  }

  /** A step on the rows up to the last. */
  private void step(int last, int lanes) {
    findShifts(diagonal[last - 1], diagonal[last], squares[last], lanes);
    start(diagonal[0], lanes);
    for (int i = 1; i <= last; i++) {
      findRotation(squares[i - 1], squares[i], lanes);
      rotate(diagonal[i - 1], diagonal[i], lanes);
    }
    finish(diagonal[last], squares[last], lanes);
  }

  /** Wilkinson's: the eigenvalue of the last block of order 2 that is nearer to the last entry. */
  private void findShifts(double[] before, double[] lasts, double[] squared, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double gap = 0.5 * (before[lane] - lasts[lane]) + TINY;
      double spread = gap * gap;
      shifts[lane] = lasts[lane] - squared[lane] * gap / (spread + Math.sqrt(spread * (spread + squared[lane])));
    }
  }

  private void start(double[] firsts, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double gamma = firsts[lane] - shifts[lane] + TINY;
      gammas[lane] = gamma;
      pivots[lane] = gamma * gamma;
      sines[lane] = 0;
    }
  }

  /** It also finishes the square of the row before. */
  private void findRotation(double[] before, double[] squared, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double pivot = pivots[lane];
      double square = squared[lane];
      double reciprocal = 1 / (pivot + square);
      before[lane] = sines[lane] * (pivot + square) + LEAST_SQUARE;
      sines[lane] = square * reciprocal;
      pivots[lane] = pivot * reciprocal;
    }
  }

  /** Finishes the entry of the row before, and finds the next pivot. */
  private void rotate(double[] before, double[] entries, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double cosine = pivots[lane];
      double entry = entries[lane];
      double old = gammas[lane];
      double gamma = cosine * (entry - shifts[lane]) - sines[lane] * old + cosine * TINY;
      before[lane] = old + (entry - gamma);
      gammas[lane] = gamma;
      pivots[lane] = gamma * gamma / cosine;
    }
  }

  private void finish(double[] lasts, double[] squared, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double square = sines[lane] * pivots[lane];
      lasts[lane] = gammas[lane] + shifts[lane];
      squared[lane] = square;
    }
  }
}
