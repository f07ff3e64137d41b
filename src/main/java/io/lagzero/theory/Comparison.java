package io.lagzero.theory;

/**
 * How two matrices compare under a criterion.
 *
 * @param sign negative if the first is better, and zero if they tie
 * @param proven whether that is certain; if not, the sign only gives the two a fixed place in a list
 */
record Comparison(int sign, boolean proven) {
  static final Comparison TIE = proven(0);

  static Comparison proven(int sign) {
    return new Comparison(sign, true);
  }
}
