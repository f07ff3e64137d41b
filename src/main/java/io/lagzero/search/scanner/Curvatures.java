package io.lagzero.search.scanner;

import java.util.Arrays;

/**
 * Predicts what a move costs beyond its first-order effect. That depends mostly on the symbols within K points, so the
 * last measurement stands until they change, and fades towards a hopeful guess as they do.
 */
final class Curvatures {
  private static final double HOPE = Double.parseDouble(System.getProperty("hope", "0.9"));
  private static final double FADE = Double.parseDouble(System.getProperty("fade", "0.15"));
  private static final double GREATEST = 6;
  private static final double MEMORY = 0.98;

  private final int n;
  private final int k;
  private final int kinds;
  /** By move, as a multiple of the typical cost. */
  private final double[] ratios;
  private double typical;

  /** For so many kinds of move at each point. */
  Curvatures(int n, int k, int kinds) {
    this.n = n;
    this.k = k;
    this.kinds = kinds;
    ratios = new double[n * kinds];
    forget();
  }

  void forget() {
    Arrays.fill(ratios, HOPE);
    typical = 0;
  }

  /** The cost of a move of unit size. */
  double predict(int move) {
    return ratios[move] * typical;
  }

  double typical() {
    return typical;
  }

  void learn(int move, double cost) {
    if (typical == 0) {
      typical = Double.isFinite(cost) ? Math.abs(cost) : 0;
      return;
    }
    ratios[move] = cost < GREATEST * typical ? Math.max(0, cost / typical) : GREATEST;
    typical *= MEMORY + (1 - MEMORY) * Math.min(2, ratios[move]);
  }

  /** Told that a point has changed. */
  void disturb(int point) {
    for (int offset = 1 - k; offset < k; offset++) {
      int at = Math.floorMod(point + offset, n) * kinds;
      double fade = offset == 0 ? 1 : FADE * 2 * (k - Math.abs(offset)) / k;
      for (int move = at; move < at + kinds; move++) {
        ratios[move] += fade * (HOPE - ratios[move]);
      }
    }
  }
}
