package io.lagzero.screen.scanner;

import io.lagzero.numeric.Vectors;
import java.util.Arrays;

/**
 * X′V under a high-pass filter, in one pass over the design where other drifts take one for each lag. A shift of the
 * design turns its Fourier sums by an angle, and changes them otherwise only at the two ends of the scan. A cosine is
 * an eigenvector of A but for the two corners, so each column of V is a sum of cosines and those two points.
 */
final class CosineLoadings {
  /** The regressors' values at the first and the last time point stand before their sums with the cosines. */
  private static final int ENDS = 2;

  private final int n;
  private final int terms;
  /** By time point t: the cosines of the angles ω(t + ½) for each frequency ω = πj/N, and then their sines. */
  private final double[][] waves;
  /** By term: its weights on the two ends and on the cosines up to its own. */
  private final double[][] weights;
  private final double[] turnCos;
  private final double[] turnSin;

  /** Takes the cosines, and the A-orthonormal basis that Gram–Schmidt makes of them. */
  CosineLoadings(double[][] cosines, double[][] basis, double rho) {
    terms = cosines.length;
    n = cosines[0].length;
    waves = new double[n][2 * terms];
    weights = new double[terms][ENDS + terms];
    turnCos = new double[terms];
    turnSin = new double[terms];
    for (int j = 0; j < terms; j++) {
      turnCos[j] = StrictMath.cos(Math.PI * j / n);
      turnSin[j] = StrictMath.sin(Math.PI * j / n);
      for (int t = 0; t < n; t++) {
        waves[t][j] = cosines[j][t];
        waves[t][terms + j] = StrictMath.sin(Math.PI * (j * (2L * t + 1) % (4L * n)) / (2.0 * n));
      }
      weights[j][0] = rho * (1 - rho) * basis[j][0];
      weights[j][1] = rho * (1 - rho) * basis[j][n - 1];
      double eigenvalue = 1 + rho * rho - 2 * rho * turnCos[j];
      for (int m = j; m < terms; m++) {
        weights[m][ENDS + j] = eigenvalue * Vectors.dot(basis[m], cosines[j], n) / (j == 0 ? n : n / 2.0);
      }
    }
  }

  /** Fills the loadings of all terms but the intercept. Any thread may call it. */
  void load(ScanSetup scan, byte[] symbols, double[][] loadings) {
    double[][] byType = new double[scan.types + 1][2 * terms];
    for (int t = 0; t < n; t++) {
      if (symbols[t] != 0) {
        Vectors.add(byType[symbols[t]], 1, waves[t], 2 * terms);
      }
    }
    double[][] products = new double[ENDS + terms][scan.order];
    for (int u = 0; u < scan.types; u++) {
      double[] code = scan.codes[u];
      double[] sums = new double[2 * terms];
      Vectors.combine(sums, code, byType, 1, scan.types + 1, 2 * terms);
      for (int lag = 0, row = u * scan.k; lag < scan.k; lag++, row++) {
        products[0][row] = code[scan.symbol(symbols, -lag)];
        products[1][row] = code[symbols[n - 1 - lag]];
        for (int j = 0; j < terms; j++) {
          products[ENDS + j][row] = sums[j];
        }
        shift(sums, products[1][row], code[scan.symbol(symbols, -lag - 1)]);
      }
    }
    for (int m = 1; m < terms; m++) {
      Arrays.fill(loadings[m], 0);
      Vectors.combine(loadings[m], weights[m], products, 0, ENDS + m + 1, scan.order);
    }
  }

  /** The Fourier sums one lag later, when one value has left at the scan's end and another entered at its start. */
  private void shift(double[] sums, double leaving, double entering) {
    for (int j = 0; j < terms; j++) {
      double cos = sums[j] - leaving * waves[n - 1][j];
      double sin = sums[terms + j] - leaving * waves[n - 1][terms + j];
      sums[j] = cos * turnCos[j] - sin * turnSin[j] + entering * waves[0][j];
      sums[terms + j] = sin * turnCos[j] + cos * turnSin[j] + entering * waves[0][terms + j];
    }
  }
}
