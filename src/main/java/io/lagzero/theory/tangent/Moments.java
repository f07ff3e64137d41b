package io.lagzero.theory.tangent;

import io.lagzero.numeric.Vectors;

/** X′AX, X′A·1 and the number of events of a 0/1 sequence, or a weighted sum of those of several. */
final class Moments {
  private final Points points;
  private final double[][] gram;
  private final double[] sums;
  private double events;
  private double weight;

  /** What stands for x[point]·x[point − lag]. */
  @FunctionalInterface
  interface Products {
    double at(int point, int lag);
  }

  /** The empty sum. */
  Moments(Points points) {
    this.points = points;
    gram = new double[points.k][points.k];
    sums = new double[points.k];
  }

  Moments(Points points, byte[] x, Products products) {
    this(points);
    int k = points.k;
    double[][] running = new double[k + 1][points.length + 1];
    for (int lag = 0; lag <= k; lag++) {
      for (int point = lag; point < points.length; point++) {
        running[lag][point + 1] = running[lag][point] + products.at(point, lag);
      }
    }
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < k; j++) {
        gram[i][j] = whitened(running, i, j);
      }
      for (int t = 0; t < points.n; t++) {
        sums[i] += points.intercept[t] * x[t - i + k - 1];
      }
    }
    for (int point = 0; point < points.length; point++) {
      events += points.counted[point] * x[point];
    }
    weight = 1;
  }

  private double whitened(double[][] running, int i, int j) {
    double rho = points.rho;
    int n = points.n;
    return (1 - rho * rho) * over(running, i, j, 0, 1) + over(running, i, j, 1, n)
        - rho * (over(running, i + 1, j, 1, n) + over(running, i, j + 1, 1, n))
        + rho * rho * over(running, i + 1, j + 1, 1, n);
  }

  /** The sum of the products of the shifts i and j, over a range of volumes. */
  private double over(double[][] running, int i, int j, int from, int to) {
    double[] atLag = running[Math.abs(i - j)];
    int offset = points.k - 1 - Math.min(i, j);
    return atLag[to + offset] - atLag[from + offset];
  }

  void add(double factor, Moments other) {
    for (int i = 0; i < sums.length; i++) {
      Vectors.add(gram[i], factor, other.gram[i], sums.length);
    }
    Vectors.add(sums, factor, other.sums, sums.length);
    events += factor * other.events;
    weight += factor * other.weight;
  }

  /** The events for each time point. */
  double density() {
    return events / points.n;
  }

  /** (X − μ)′A(X − μ). */
  double[][] centred(double centre) {
    double[][] centred = new double[sums.length][sums.length];
    double square = weight * centre * centre * points.interceptSquare;
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j < sums.length; j++) {
        centred[i][j] = gram[i][j] - centre * (sums[i] + sums[j]) + square;
      }
    }
    return centred;
  }
}
