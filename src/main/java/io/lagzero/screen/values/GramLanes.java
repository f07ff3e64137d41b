package io.lagzero.screen.values;

import io.lagzero.design.PackedDesigns;
import io.lagzero.screen.CrossCorrelations;
import io.lagzero.screen.scanner.DriftLoadings;
import io.lagzero.screen.scanner.ScanSetup;
import java.util.Arrays;

/**
 * Builds the negated matrix of all channels for a design in each lane, by the formula of kernels/scanner_gram.h. An
 * entry is a Toeplitz part, less a part from the scan's end, less the products of two loadings on the drift.
 */
final class GramLanes {
  private final ScanSetup scan;
  private final int k;
  private final int types;
  private final CrossCorrelations correlations;
  private final DriftLoadings drift;
  private final int[] ownCounts;
  private final double[][] ownLoadings;
  /** As in {@link CrossCorrelations}, by type and then, once mixed, by channel. */
  private final double[][] counts;
  private final double[][] halfMixed;
  /** By row, for its lag i: x at −i, and y = x − ρx₋₁ at N − i, where x at N is x at 0 or a rest. */
  private final double[][] heads;
  private final double[][] whites;
  /** X′V, by row and term. */
  private final double[][][] loadings;
  private final double[] running;

  GramLanes(ScanSetup scan, int width) {
    this.scan = scan;
    k = scan.k;
    types = scan.types;
    correlations = new CrossCorrelations(scan.n, k, types, scan.prescan);
    drift = new DriftLoadings(scan);
    ownCounts = new int[correlations.size()];
    ownLoadings = new double[scan.terms][scan.order];
    counts = new double[ownCounts.length][width];
    halfMixed = new double[scan.mixes ? ownCounts.length : 0][width];
    heads = new double[scan.order][width];
    whites = new double[scan.order][width];
    loadings = new double[scan.order][scan.terms][width];
    running = new double[width];
  }

  /** Enters a design in the lane of its index, and returns its number of stimuli. */
  int put(PackedDesigns designs, int lane) {
    byte[] symbols = designs.symbols(lane);
    correlations.compute(designs, lane, ownCounts);
    for (int i = 0; i < ownCounts.length; i++) {
      counts[i][lane] = ownCounts[i];
    }
    int stimuli = 0;
    for (int u = 0; u < types; u++) {
      putEdges(lane, symbols, u);
      stimuli += stimuli(u);
    }
    drift.load(symbols, ownLoadings);
    for (int term = 1; term < scan.terms; term++) {
      for (int row = 0; row < scan.order; row++) {
        loadings[row][term][lane] = ownLoadings[term][row];
      }
    }
    return stimuli;
  }

  private int stimuli(int type) {
    return ownCounts[type * (types + 1) * (k + 1)];
  }

  /** The intercept's image is constant but for its two ends, so its loadings need only those and the sum of x. */
  private void putEdges(int lane, byte[] symbols, int u) {
    double[] code = scan.codes[u];
    double sum = 0;
    for (int type = 0; type < types; type++) {
      sum += code[type + 1] * stimuli(type);
    }
    double end = scan.terms == 0 ? 0 : scan.drift[0][0];
    double head = code[symbols[0]];
    double edge = scan.prescan ? head : 0;
    for (int i = 0, row = u * k; i < k; i++, row++) {
      double tail = code[symbols[scan.n - 1 - i]];
      heads[row][lane] = head;
      whites[row][lane] = edge - scan.rho * tail;
      if (scan.terms > 0) {
        loadings[row][0][lane] = end * ((1 - scan.rho) * sum + scan.rho * (head + tail));
      }
      edge = tail;
      head = scan.prescan ? tail : 0;
      sum += head - tail;
    }
  }

  /** Fills a matrix of {@link LaneArithmetic#symmetric} for the designs entered since the last call. */
  void build(double[][][] negated, int lanes) {
    if (scan.mixes) {
      mix(counts, halfMixed, types * (k + 1), lanes);
      mix(halfMixed, counts, k + 1, lanes);
    }
    for (int u = 0; u < types; u++) {
      for (int v = 0; v <= u; v++) {
        for (int lag = 1 - k; lag < (u == v ? 1 : k); lag++) {
          fillDiagonal(negated, u, v, lag, lanes);
        }
      }
    }
  }

  /** Turns the index of the correlations that has this stride from types into channels. */
  private void mix(double[][] source, double[][] target, int stride, int lanes) {
    for (int at = 0; at < target.length; at++) {
      int u = at / stride % types;
      Arrays.fill(target[at], 0, lanes, 0);
      for (int type = 0; type < types; type++) {
        double code = scan.codes[u][type + 1];
        LaneArithmetic.combine(target[at], target[at], code, source[at + (type - u) * stride], lanes);
      }
    }
  }

  /** The diagonal of block (u, v) whose columns exceed its rows by the lag. */
  private void fillDiagonal(double[][][] negated, int u, int v, int lag, int lanes) {
    double rho = scan.rho;
    LaneArithmetic.combine(running, correlation(u, v, lag - 1), 1, correlation(u, v, lag + 1), lanes);
    toeplitzPart(running, correlation(u, v, lag), rho, lanes);
    for (int i = Math.max(0, -lag), j = i + lag; i < k && j < k; i++, j++) {
      int row = u * k + i;
      int column = v * k + j;
      double[] entry = negated[row][column];
      if (scan.prescan) {
        plusProduct(entry, running, rho * rho - 1, heads[row], heads[column], lanes);
        LaneArithmetic.addProduct(entry, whites[row], whites[column], lanes);
      } else {
        LaneArithmetic.addProduct(running, whites[row], whites[column], lanes);
        plusProduct(entry, running, rho * rho, heads[row], heads[column], lanes);
      }
      LaneArithmetic.addInnerProduct(entry, loadings[row], loadings[column], 0, scan.terms, lanes);
    }
  }

  private double[] correlation(int u, int v, int lag) {
    return counts[lag >= 0 ? (u * types + v) * (k + 1) + lag : (v * types + u) * (k + 1) - lag];
  }

  private static void toeplitzPart(double[] neighbours, double[] own, double rho, int lanes) {
    double weight = 1 + rho * rho;
    for (int lane = 0; lane < lanes; lane++) {
      neighbours[lane] = rho * neighbours[lane] - weight * own[lane];
    }
  }

  private static void plusProduct(double[] sums, double[] base, double factor, double[] a, double[] b, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      sums[lane] = base[lane] + factor * a[lane] * b[lane];
    }
  }
}
