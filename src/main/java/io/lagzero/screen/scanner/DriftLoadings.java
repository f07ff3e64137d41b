package io.lagzero.screen.scanner;

import java.util.Arrays;

/** X′V for the drift terms after the intercept, on one thread. */
public final class DriftLoadings {
  /** The lags that are summed together, in registers. */
  private static final int LAGS = 8;

  private final ScanSetup scan;
  /** V by term, with K zeros before the scan and enough behind it. */
  private final double[][] images;
  /** By symbol: K more than each time point that shows it, and how many of them there are. */
  private final int[][] onsets;
  private final int[] counts;
  private final double[] sums = new double[LAGS];

  public DriftLoadings(ScanSetup scan) {
    this.scan = scan;
    boolean summed = scan.terms > 1 && scan.cosines == null;
    images = new double[summed ? scan.terms : 0][scan.n + 2 * scan.k + LAGS];
    for (int term = 1; term < images.length; term++) {
      System.arraycopy(scan.drift[term], 0, images[term], scan.k, scan.n);
    }
    onsets = new int[summed ? scan.types + 1 : 0][scan.n + scan.k];
    counts = new int[scan.types + 1];
  }

  /** Fills them, by term and row. */
  public void load(byte[] symbols, double[][] loadings) {
    if (scan.terms < 2) {
      return;
    } else if (scan.cosines != null) {
      scan.cosines.load(scan, symbols, loadings);
      return;
    }
    Arrays.fill(counts, 0);
    for (int t = 1 - scan.k; t < scan.n; t++) {
      int symbol = scan.symbol(symbols, t);
      onsets[symbol][counts[symbol]++] = scan.k + t;
    }
    for (int term = 1; term < scan.terms; term++) {
      Arrays.fill(loadings[term], 0);
      for (int type = 1; type <= scan.types; type++) {
        for (int lag = 0; lag < scan.k; lag += LAGS) {
          sum(images[term], onsets[type], counts[type], lag);
          addToChannels(type, lag, loadings[term]);
        }
      }
    }
  }

  private void sum(double[] image, int[] times, int count, int lag) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
    double g = 0;
    double h = 0;
    for (int i = 0; i < count; i++) {
      int t = times[i] + lag;
      a += image[t];
      b += image[t + 1];
      c += image[t + 2];
      d += image[t + 3];
      e += image[t + 4];
      f += image[t + 5];
      g += image[t + 6];
      h += image[t + 7];
    }
    sums[0] = a;
    sums[1] = b;
    sums[2] = c;
    sums[3] = d;
    sums[4] = e;
    sums[5] = f;
    sums[6] = g;
    sums[7] = h;
  }

  private void addToChannels(int type, int lag, double[] loading) {
    for (int u = 0; u < scan.types; u++) {
      double code = scan.codes[u][type];
      for (int i = 0; code != 0 && i < Math.min(LAGS, scan.k - lag); i++) {
        loading[u * scan.k + lag + i] += code * sums[i];
      }
    }
  }
}
