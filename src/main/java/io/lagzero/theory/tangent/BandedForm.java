package io.lagzero.theory.tangent;

/**
 * tr(Γ (X − μ)′A(X − μ)) − λ·(the events), as a function of the 0/1 sequence x whose shifts X holds. Products of points
 * that are more than {@code memory} apart are replaced by linear terms that are no smaller.
 */
final class BandedForm {
  /** For each point and lag from 1 to K, the coefficient of x[point]·x[point − lag]. Equal rows may be one array. */
  final double[][] band;
  final double[] linear;
  final double constant;
  private final Points points;
  private final int memory;

  BandedForm(Points points, int memory, double[][] gamma, double centre, double multiplier) {
    this.points = points;
    this.memory = memory;
    band = new double[points.length][];
    linear = new double[points.length];
    double total = 0;
    for (int point = 0; point < points.length; point++) {
      boolean inner = point > points.k && point < points.n - 1;
      band[point] = inner ? band[point - 1] : row(point, gamma);
      linear[point] = band[point][0] - multiplier * points.counted[point];
      for (int lag = 0; lag <= Math.min(points.k, point); lag++) {
        double coefficient = band[point][lag];
        double each = coefficient * ((lag > memory && isAveraged(point, lag) ? 0.5 : 0) - centre);
        linear[point] += each;
        linear[point - lag] += each;
        total += coefficient;
      }
    }
    constant = total * centre * centre;
  }

  private double[] row(int point, double[][] gamma) {
    int k = points.k;
    int n = points.n;
    double rho = points.rho;
    double[] row = new double[k + 1];
    int first = point - (k - 1);
    for (int t = Math.max(0, first); t < Math.min(n, first + k); t++) {
      for (int other = Math.max(0, t - 1); other < Math.min(n, t + 2); other++) {
        double precision = other != t ? -rho : t == 0 || t == n - 1 ? 1 : 1 + rho * rho;
        for (int j = Math.max(0, other - first); j < k; j++) {
          int lag = first - other + j;
          row[lag] += (lag == 0 ? 1 : 2) * precision * gamma[t - first][j];
        }
      }
    }
    return row;
  }

  /** A far product xy lies between 0 and (x + y)/2. Its coefficient's sign decides which gives an upper bound. */
  private boolean isAveraged(int point, int lag) {
    return band[point][lag] > 0 && points.open[point] && points.open[point - lag];
  }

  /** The moments of a sequence, with the far products as this form takes them. */
  Moments moments(byte[] x) {
    return new Moments(points, x, (point, lag) -> lag <= memory ? x[point] * x[point - lag]
        : isAveraged(point, lag) ? (x[point] + x[point - lag]) / 2.0 : 0);
  }
}
