package io.lagzero.theory.exact;

/**
 * How two matrices compare under a criterion.
 *
 * @param sign negative if the first is better, and zero if they tie
 * @param proven whether that is certain; if not, the sign only gives the two a fixed place in a list
 */
record ExactComparison(int sign, boolean proven) {
  static final ExactComparison TIE = proven(0);

  static ExactComparison proven(int sign) {
    return new ExactComparison(sign, true);
  }
}
