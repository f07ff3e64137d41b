package io.lagzero.screen.values;

import java.util.Arrays;

/**
 * Φ_p from the eigenvalues in each lane, for a finite p above 0. The compiler has no vector form of a power, so this
 * builds one from square roots and series. Like {@link io.lagzero.criteria.Spectrum}, it sums (least / λ)^p − 1, which
 * neither overflows nor cancels. Each logarithm is right to 10⁻¹² while λ / least is within the trusted condition.
 */
final class PowerLanes {
  /** The logarithm is taken of the 32nd root, as 2·atanh z. */
  private static final int LOG_SCALE = 2 * 32;
  /** The series of eˣ − 1 is right to 10⁻¹² up to this size of x. */
  private static final double MOST_EXPONENT = 0.125;
  /** From here on, the root that ends Φ_p can afford a plain logarithm. */
  private static final double LEAST_PLAIN_POWER = 1e-3;

  private final double p;
  /** How often the exponent is halved for the series, and its result squared. */
  private final int halvings;
  private final double[] terms;
  private final double[] sums;
  private int order;

  PowerLanes(double p, int width) {
    this.p = p;
    halvings = Math.max(0, 1 + Math.getExponent(p * Math.log(Evaluator.MOST_CONDITION) / MOST_EXPONENT));
    terms = new double[width];
    sums = new double[width];
  }

  /** Takes the eigenvalues by index and lane, and the least of each lane. */
  void solve(double[][] eigenvalues, double[] least, int lanes) {
    order = eigenvalues.length;
    Arrays.fill(sums, 0, lanes, 0);
    for (double[] each : eigenvalues) {
      rootOfRatio(terms, least, each, lanes);
      atanh(terms, Math.scalb(LOG_SCALE * p, -halvings), lanes);
      expm1(terms, lanes);
      for (int i = 0; i < halvings; i++) {
        doubleExponent(terms, lanes);
      }
      LaneArithmetic.combine(sums, sums, 1, terms, lanes);
    }
  }

  /** Φ_p times the least eigenvalue. */
  double relativeValue(int lane) {
    double excess = sums[lane] / order;
    return Math.exp((p < LEAST_PLAIN_POWER ? Math.log1p(excess) : Math.log(1 + excess)) / p);
  }

  /** z = (y − 1) / (y + 1) for the 32nd root y of the ratio. It lies between −0.18 and 0. */
  private static void rootOfRatio(double[] terms, double[] least, double[] eigenvalues, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double root = Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(least[lane] / eigenvalues[lane])))));
      terms[lane] = (root - 1) / (root + 1);
    }
  }

  private static void atanh(double[] terms, double factor, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double z = terms[lane];
      double s = z * z;
      double tail = 1.0 / 9 + s * (1.0 / 11 + s * (1.0 / 13 + s * (1.0 / 15)));
      terms[lane] = factor * z * (1 + s * (1.0 / 3 + s * (1.0 / 5 + s * (1.0 / 7 + s * tail))));
    }
  }

  private static void expm1(double[] terms, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double x = terms[lane];
      double tail = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40_320)));
      terms[lane] = x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * tail))));
    }
  }

  /** From eˣ − 1 to e²ˣ − 1. */
  private static void doubleExponent(double[] terms, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      terms[lane] *= terms[lane] + 2;
    }
  }
}
