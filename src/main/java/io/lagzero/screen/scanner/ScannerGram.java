package io.lagzero.screen.scanner;

import io.lagzero.numeric.Vectors;
import io.lagzero.screen.CrossCorrelations;
import java.util.Arrays;

/**
 * Builds the information matrix of all channels from cross-correlations, on one thread. With y_t = x_t − ρx_{t−1}, row
 * t ≥ 1 of WX holds y_{t−i}. One step along a diagonal of X′W′WX therefore gains a product of y at the scan's start and
 * loses one at its end. The matrix is a lower triangle, by rows, and has the scan's ridge on its diagonal.
 */
public final class ScannerGram {
  private final ScanSetup scan;
  private final int k;
  private final int types;
  private final CrossCorrelations correlations;
  private final int[] counts;
  private final double[] mixed;
  private final double[] halfMixed;
  /** x at −i, by channel. */
  private final double[][] head;
  /** x at N − 1 − i, by channel. */
  private final double[][] tail;
  private final double[][] whiteHead;
  private final double[][] whiteTail;
  private final double[] diagonals;
  private final double[][] loadings;
  private final DriftLoadings drift;
  private final double[] factors;
  /** One row of the matrix, from index 0, where the compiler can use vector instructions on it. */
  private final double[] entries;
  private final double[] matrix;

  public ScannerGram(ScanSetup scan) {
    this.scan = scan;
    k = scan.k;
    types = scan.types;
    correlations = scan.newCorrelations();
    counts = new int[correlations.size()];
    mixed = new double[counts.length];
    halfMixed = new double[counts.length];
    head = new double[types][k + 1];
    tail = new double[types][k + 1];
    whiteHead = new double[types][k];
    whiteTail = new double[types][k];
    diagonals = new double[2 * k];
    loadings = new double[Math.max(1, scan.terms)][scan.order];
    drift = new DriftLoadings(scan);
    factors = new double[scan.terms];
    entries = new double[scan.order];
    matrix = new double[scan.order * scan.order];
  }

  /** The matrix of a design. The array is reused. */
  public double[] of(byte[] symbols) {
    correlations.compute(symbols, counts);
    withIntercept(symbols, counts);
    return withDrift(symbols);
  }

  /** X′V of the last design, by drift term. The arrays are reused. */
  public double[][] loadings() {
    return loadings;
  }

  /** The matrix if the drift ended at the intercept, which is no less than the true one. */
  double[] withIntercept(byte[] symbols, int[] byLag) {
    mix(byLag);
    for (int u = 0; u < types; u++) {
      double[] code = scan.codes[u];
      double sum = 0;
      for (int type = 0; type < types; type++) {
        sum += code[type + 1] * byLag[type * (types + 1) * (k + 1)];
      }
      for (int i = 0; i <= k; i++) {
        head[u][i] = code[scan.symbol(symbols, -i)];
        tail[u][i] = code[symbols[scan.n - 1 - i]];
      }
      // The intercept's image is constant but for its two ends.
      double end = scan.terms == 0 ? 0 : scan.drift[0][0];
      double inner = end * (1 - scan.rho);
      for (int i = 0; i < k; i++) {
        whiteHead[u][i] = head[u][i] - scan.rho * head[u][i + 1];
        whiteTail[u][i] = tail[u][i] - scan.rho * tail[u][i + 1];
        loadings[0][u * k + i] = inner * sum + (end - inner) * (head[u][i] + tail[u][i]);
        sum += head[u][i + 1] - tail[u][i];
      }
      for (int v = 0; v <= u; v++) {
        block(u, v);
      }
      for (int row = u * k; row < (u + 1) * k; row++) {
        matrix[row * (scan.order + 1)] += scan.ridge[u];
      }
    }
    return matrix;
  }

  /** Turns the correlations of types into those of channels. */
  private void mix(int[] byLag) {
    int lags = k + 1;
    int width = types * lags;
    Arrays.fill(halfMixed, 0);
    Arrays.fill(mixed, 0);
    for (int u = 0; u < types; u++) {
      for (int a = 0; a < types; a++) {
        double code = scan.codes[u][a + 1];
        for (int i = 0; code != 0 && i < width; i++) {
          halfMixed[u * width + i] += code * byLag[a * width + i];
        }
      }
      for (int v = 0; v < types; v++) {
        for (int b = 0; b < types; b++) {
          double code = scan.codes[v][b + 1];
          for (int lag = 0; code != 0 && lag < lags; lag++) {
            mixed[u * width + v * lags + lag] += code * halfMixed[u * width + b * lags + lag];
          }
        }
      }
    }
  }

  private void block(int u, int v) {
    for (int lag = 0; lag < k; lag++) {
      diagonals[k - lag] = whiteCorrelation(v, u, lag);
      if (u != v) {
        diagonals[k + lag] = whiteCorrelation(u, v, lag);
      }
    }
    double[] firstRow = head[v];
    double[] gained = whiteHead[v];
    double[] lost = whiteTail[v];
    double[] intercept = loadings[0];
    for (int i = 0; i < k; i++) {
      int at = (u * k + i) * scan.order + v * k;
      double first = (1 - scan.rho * scan.rho) * head[u][i];
      double gain = whiteHead[u][i];
      double loss = whiteTail[u][i];
      double mean = intercept[u * k + i];
      for (int j = 0, columns = u == v ? i + 1 : k; j < columns; j++) {
        double sum = diagonals[k - i + j];
        matrix[at + j] = sum + first * firstRow[j] - mean * intercept[v * k + j];
        diagonals[k - i + j] = sum + gain * gained[j] - loss * lost[j];
      }
    }
  }

  /** Σ y_u[t]·y_v[t − lag] over t from 1 to N − 1: four correlations of x, each less the term that falls outside. */
  private double whiteCorrelation(int u, int v, int lag) {
    int at = (u * types + v) * (k + 1) + lag;
    double later = mixed[at + 1] - head[u][0] * head[v][lag + 1];
    double earlier = lag > 0 ? mixed[at - 1] - tail[u][0] * tail[v][lag - 1]
        : mixed[(v * types + u) * (k + 1) + 1] - head[v][0] * head[u][1];
    return mixed[at] - head[u][0] * head[v][lag] - scan.rho * (later + earlier)
        + scan.rho * scan.rho * (mixed[at] - tail[u][0] * tail[v][lag]);
  }

  /** Takes the other drift terms, each a correction of rank one, from the matrix of {@link #withIntercept}. */
  double[] withDrift(byte[] symbols) {
    if (scan.terms < 2) {
      return matrix;
    }
    drift.load(symbols, loadings);
    for (int row = 0; row < scan.order; row++) {
      for (int term = 1; term < scan.terms; term++) {
        factors[term] = -loadings[term][row];
      }
      System.arraycopy(matrix, row * scan.order, entries, 0, row + 1);
      Vectors.combine(entries, factors, loadings, 1, scan.terms, row + 1);
      System.arraycopy(entries, 0, matrix, row * scan.order, row + 1);
    }
    return matrix;
  }
}
