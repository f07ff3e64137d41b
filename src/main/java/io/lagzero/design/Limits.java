package io.lagzero.design;

/** The sizes inside which no arithmetic overflows. */
public final class Limits {
  /** The most time points. */
  public static final int MAX_N = 16_384;
  /** The most HRF heights. */
  public static final int MAX_K = 256;
  /** The most stimulus types: the symbols 1 to 9, then a to z. */
  public static final int MAX_TYPES = 35;
  /** The longest list of best designs. */
  public static final int MAX_TOP = 100_000;

  private Limits() {}

  /** Refuses a number of time points or of HRF heights that lies outside the limits. */
  public static void check(int n, int k) {
    if (n < 2 || n > MAX_N) {
      throw new BadInputException("N must be between 2 and " + MAX_N + ", but is " + n);
    }
    if (k < 1 || k > MAX_K) {
      throw new BadInputException("K must be between 1 and " + MAX_K + ", but is " + k);
    }
    if (k >= n) {
      throw new BadInputException("K must be less than N, but K is " + k + " and N is " + n);
    }
  }

  /** Refuses a length for the list of best designs that lies outside the limits. */
  public static void checkTop(int top) {
    Setting.TOP.within(top, 1, MAX_TOP);
  }
}
