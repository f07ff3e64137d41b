package io.lagzero.search.local.general;

import java.util.Arrays;

/**
 * Predicts what a move costs beyond its first-order effect. That depends on the sort of move, whose typical cost is a
 * running mean, and on the symbols within K points. So the last measurement of a move stands until they change, and
 * fades towards a hopeful guess as they do.
 */
final class MoveCurvatures {
  private static final double HOPE = 0.9;
  private static final double FADE = 0.15;
  private static final double GREATEST = 6;
  private static final double MEMORY = 0.98;
  /** Each step lowers all typical costs by this factor, so that a sort that looked dear once is tried again. */
  private static final double OPTIMISM = 0.9995;
  /** With more types than this, a sort only says whether a rest takes part. */
  private static final int TOLD_APART = 4;

  private final int n;
  private final int k;
  private final int kinds;
  /** By move, as a multiple of the typical cost. */
  private final double[] ratios;
  /** By sort. */
  private final double[] typical = new double[2 * (TOLD_APART + 1) * (TOLD_APART + 1)];

  /** For so many kinds of move at each point. */
  MoveCurvatures(int n, int k, int kinds) {
    this.n = n;
    this.k = k;
    this.kinds = kinds;
    ratios = new double[n * kinds];
    forget();
  }

  void forget() {
    Arrays.fill(ratios, HOPE);
    Arrays.fill(typical, 0);
  }

  /** The sort of a move that changes one symbol into another, or exchanges the two. */
  int sort(int from, int to, boolean exchange) {
    int most = kinds - 2 > TOLD_APART ? 1 : TOLD_APART;
    return 2 * (Math.min(from, most) * (TOLD_APART + 1) + Math.min(to, most)) + (exchange ? 1 : 0);
  }

  /** The cost of a move of unit size. */
  double predict(int move, int sort) {
    return ratios[move] * typical[sort];
  }

  double typical(int sort) {
    return typical[sort];
  }

  void learn(int move, int sort, double cost) {
    if (typical[sort] == 0) {
      typical[sort] = Double.isFinite(cost) ? Math.abs(cost) : 0;
      return;
    }
    ratios[move] = cost < GREATEST * typical[sort] ? Math.max(0, cost / typical[sort]) : GREATEST;
    typical[sort] *= MEMORY + (1 - MEMORY) * ratios[move];
  }

  /** Told that a point has changed. */
  void disturb(int point) {
    for (int sort = 0; sort < typical.length; sort++) {
      typical[sort] *= OPTIMISM;
    }
    for (int offset = 1 - k; offset < k; offset++) {
      int at = Math.floorMod(point + offset, n) * kinds;
      double fade = offset == 0 ? 1 : FADE * 2 * (k - Math.abs(offset)) / k;
      for (int move = at; move < at + kinds; move++) {
        ratios[move] += fade * (HOPE - ratios[move]);
      }
    }
  }
}
