package io.lagzero.screen.scanner;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The table of the scanner model's kernels, in the order of kernels/scanner_stage.h. Its ridges pay for all that single
 * precision can lose before a matrix is factored.
 *
 * <p>Let u and b be as in {@link LaneGram}, and let d be the number of drift terms.
 *
 * <p>Entries. The correlations are exact. The Toeplitz part loses at most (2Q + 6)·u·b. The part R of
 * kernels/scanner_gram.h is a sum of K terms of at most b/N, and loses (K + 5)²/N times u·b. A loading is at most √b,
 * and its product loses 2.5(Q + 10 + (K + 5)²/N)·u·b. With the last additions that is less than 5Q + 40 + 4(K + 5)²/N
 * times u·b. QK times that goes on the diagonal, by Gershgorin's theorem. Sine blocks and amplitudes get the same
 * ridges as on the CPU.
 *
 * <p>Drift. The kernel computes L̃ = √(1 − ε)·L + E, where L = X′V and ε = 2⁻⁸. It sums 32 points at a time, so no
 * entry of E exceeds g·u·√b, with g = ⌈N/32⌉ + Q + 36. By convexity L̃L̃′ ⪯ LL′ + EE′/ε. So subtracting L̃L̃′ takes out
 * no more than the drift does, once the count for the entries grows by d·g²·u/ε, and by d for the subtractions.
 *
 * <p>kernels/cholesky.h covers the factorisation. The comparison is of logarithms. A device is used only if every
 * channel's greatest code lies between 2⁻¹⁶ and 2¹⁶. Then no pivot's logarithm exceeds 40 in size, and nothing
 * overflows. The limit is raised by 40(QK + 96)·u, which covers the last sums and logarithms. A NaN discards nothing.
 */
public final class ScannerTable {
  /** The drift terms whose loadings a kernel sums together. */
  private static final int MOST_BLOCK_TERMS = 8;
  /** The share of the drift's correction that is given up, so that the errors of its loadings enter only squared. */
  private static final double DRIFT_SLACK = 0x1p-8;

  private final ScanSetup scan;
  private final boolean doubles;
  private final IntStream.Builder words = IntStream.builder();

  private ScannerTable(ScanSetup scan, boolean doubles) {
    this.scan = scan;
    this.doubles = doubles;
  }

  static int[] of(ScanSetup scan) {
    return build(scan, false);
  }

  /** The table for a kernel that wants the matrix itself and not a bound: it has no ridges, and all of the drift. */
  public static int[] inDoubles(ScanSetup scan) {
    return build(scan, true);
  }

  private static int[] build(ScanSetup scan, boolean doubles) {
    ScannerTable table = new ScannerTable(scan, doubles);
    table.addWeights();
    for (double[] codes : scan.codes) {
      table.add(scan.types, type -> codes[type + 1]);
    }
    table.addRidges(table.entryRoundings() * scan.order);
    table.addRidges((8.0 * scan.k + 16) * scan.order);
    table.addRidges((4.0 * scan.k + 8) * scan.types);
    double reach = scan.reach();
    table.add(scan.k, i -> scan.detection == 0 ? 0 : scan.heights[i] / reach);
    table.add(scan.k * (scan.k + 2), at -> SineBound.cosine(scan.k, at % (scan.k + 2), at / (scan.k + 2)));
    table.addDrift();
    table.addGroups();
    return table.words.build().toArray();
  }

  /** The blocks that the drift terms after the intercept fill. */
  static int driftBlocks(ScanSetup scan) {
    return (scan.terms - 1 + MOST_BLOCK_TERMS - 1) / MOST_BLOCK_TERMS;
  }

  /** The terms of a block; zeros fill the last one. */
  static int blockTerms(ScanSetup scan) {
    return scan.terms < 2 ? 1 : (scan.terms - 2) / driftBlocks(scan) + 1;
  }

  /** The 32-bit words that hold a bit for each time point. */
  static int planeWords(ScanSetup scan) {
    return (scan.n + Integer.SIZE - 1) / Integer.SIZE;
  }

  private void add(int count, IntToDoubleFunction values) {
    for (int i = 0; i < count; i++) {
      double value = values.applyAsDouble(i);
      if (doubles) {
        long bits = Double.doubleToRawLongBits(value);
        words.add((int) bits).add((int) (bits >>> Integer.SIZE));
      } else {
        words.add(Float.floatToRawIntBits((float) value));
      }
    }
  }

  private void addWeights() {
    double rho = scan.rho;
    double end = scan.terms == 0 ? 0 : scan.drift[0][0];
    double[] weights =
        {rho, 1 + rho * rho, (scan.prescan ? 1 : 0) - rho * rho, end * (1 - rho), end * rho, scan.detection};
    add(weights.length, i -> weights[i]);
  }

  private void addRidges(double roundings) {
    add(scan.types, channel -> doubles ? 0 : roundings * scan.rounding(channel));
  }

  /** The error of an entry, in units of {@link ScanSetup#rounding}. */
  private double entryRoundings() {
    double withIntercept = 5 * scan.types + 40 + 4 * Math.pow(scan.k + 5, 2) / scan.n;
    double ofLoading = planeWords(scan) + scan.types + 36;
    return withIntercept + scan.terms * (1 + ofLoading * ofLoading * Lanes.ROUNDOFF / DRIFT_SLACK);
  }

  private void addDrift() {
    int width = blockTerms(scan);
    double kept = doubles ? 1 : Math.sqrt(1 - DRIFT_SLACK);
    for (int block = 0; block < driftBlocks(scan); block++) {
      int first = 1 + block * width;
      add(Integer.SIZE * planeWords(scan) * width, at -> {
        int term = first + at % width;
        return term < scan.terms && at / width < scan.n ? kept * scan.drift[term][at / width] : 0;
      });
    }
  }

  /** For each group of digits and each type, the digits that are that type, as bits. */
  private void addGroups() {
    Arrays.stream(FreeCandidates.groups(scan.types)).forEach(group -> {
      for (int type = 1; type <= scan.types; type++) {
        int bits = 0;
        for (int digit = 0; digit < Long.BYTES; digit++) {
          bits |= (byte) (group >>> (Byte.SIZE * digit)) == type ? 1 << digit : 0;
        }
        words.add(bits);
      }
    });
  }
}
