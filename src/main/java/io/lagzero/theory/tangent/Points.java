package io.lagzero.theory.tangent;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import java.util.Arrays;

/** The N + K − 1 points that a scan sees. The first K − 1 precede it: they are rests, or copies of the last K − 1. */
final class Points {
  final int n;
  final int k;
  final int length;
  final double rho;
  final boolean prescan;
  /** Whether an event may stand at a point. */
  final boolean[] open;
  /** What an event adds to the count. The two copies of a point share 1, as they share the K lags. */
  final double[] counted;
  /** A·1, for the noise's precision A. */
  final double[] intercept;
  /** 1′A·1. */
  final double interceptSquare;

  Points(Problem problem) {
    ScannerModel model = problem.model().asScanner();
    n = problem.n();
    k = problem.k();
    length = n + k - 1;
    rho = model.rho();
    prescan = model.prescan();
    open = new boolean[length];
    counted = new double[length];
    for (int point = 0; point < length; point++) {
      open[point] = (prescan || point >= k - 1) && time(point) < n - problem.constraints().endRests();
      counted[point] = prescan ? (double) Math.min(k, Math.min(point + 1, length - point)) / k : 1;
    }
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    intercept = model.noise().timesPrecision(ones);
    interceptSquare = Arrays.stream(intercept).sum();
  }

  /** The time point of the design that a point shows, if it is open. */
  int time(int point) {
    return Math.floorMod(point - (k - 1), n);
  }
}
