package io.lagzero.search.local.general;

import java.util.Arrays;

/**
 * Predicts what a move costs beyond its first-order effect. That depends on the category of the move, whose
 * typical cost is a running mean, and on the symbols within K points. So the last measurement of a move stands until
 * they change, and fades towards a low prior as they do.
 */
final class MoveCurvatures {
  private static final double PRIOR = 0.9;
  private static final double FADE = 0.15;
  private static final double GREATEST_RATIO = 6;
  private static final double SMOOTHING = 0.98;
  /** Each step lowers all typical costs by this factor, so that a category that looked costly once is tried again. */
  private static final double DECAY = 0.9995;
  /** With more types than this, a category only says whether a rest takes part. */
  private static final int DISTINCT_TYPES = 4;

  private final int n;
  private final int k;
  private final int kinds;
  /** By move, as a multiple of the typical cost. */
  private final double[] ratios;
  /** By category. */
  private final double[] typical = new double[2 * (DISTINCT_TYPES + 1) * (DISTINCT_TYPES + 1)];

  /** For so many kinds of move at each point. */
  MoveCurvatures(int n, int k, int kinds) {
    this.n = n;
    this.k = k;
    this.kinds = kinds;
    ratios = new double[n * kinds];
    forget();
  }

  void forget() {
    Arrays.fill(ratios, PRIOR);
    Arrays.fill(typical, 0);
  }

  /** The category of a move that changes one symbol into another, or exchanges the two. */
  int category(int from, int to, boolean exchange) {
    int most = kinds - 2 > DISTINCT_TYPES ? 1 : DISTINCT_TYPES;
    return 2 * (Math.min(from, most) * (DISTINCT_TYPES + 1) + Math.min(to, most)) + (exchange ? 1 : 0);
  }

  /** The cost of a move of unit size. */
  double predict(int move, int category) {
    return ratios[move] * typical[category];
  }

  double typical(int category) {
    return typical[category];
  }

  void learn(int move, int category, double cost) {
    if (typical[category] == 0) {
      typical[category] = Double.isFinite(cost) ? Math.abs(cost) : 0;
      return;
    }
    ratios[move] = cost < GREATEST_RATIO * typical[category] ? Math.max(0, cost / typical[category]) : GREATEST_RATIO;
    typical[category] *= SMOOTHING + (1 - SMOOTHING) * ratios[move];
  }

  /** Told that a point has changed. */
  void disturb(int point) {
    for (int category = 0; category < typical.length; category++) {
      typical[category] *= DECAY;
    }
    for (int offset = 1 - k; offset < k; offset++) {
      int at = Math.floorMod(point + offset, n) * kinds;
      double fade = offset == 0 ? 1 : FADE * 2 * (k - Math.abs(offset)) / k;
      for (int move = at; move < at + kinds; move++) {
        ratios[move] += fade * (PRIOR - ratios[move]);
      }
    }
  }
}
