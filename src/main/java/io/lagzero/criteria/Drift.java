package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The slow changes of the baseline that an analysis fits beside the responses. The first term is the intercept. */
public sealed interface Drift {
  /** Not even an intercept. */
  Drift NONE = new None();
  /** A constant baseline. */
  Drift INTERCEPT = new Polynomial(0);

  /** The polynomials up to a degree, or {@link #NONE} for {@link ScannerModel#NO_DRIFT}. */
  static Drift ofDegree(int degree) {
    return degree == ScannerModel.NO_DRIFT ? NONE : new Polynomial(degree);
  }

  /** The number of terms in a run of N volumes that are {@code tr} seconds apart. */
  int terms(int n, double tr);

  /** The regressors of such a run, by term and volume. */
  double[][] columns(int n, double tr);

  /** Whether a constant is among the terms. */
  boolean hasIntercept();

  /** The cut-off in seconds, if the terms are the cosines of a high-pass filter. */
  OptionalDouble highPass();

  /** The highest degree of a polynomial among the terms, or {@link ScannerModel#NO_DRIFT}. */
  @Internal
  static int degreeOf(Drift drift) {
    if (drift instanceof Polynomial polynomial) {
      return polynomial.degree();
    } else if (drift instanceof Cosine) {
      return 0;
    } else if (drift instanceof None) {
      return ScannerModel.NO_DRIFT;
    }
    // Files and texts fall back on the degree, and must not state another kind of drift as a constant baseline.
    throw new IllegalStateException("the drift " + drift + " has no degree");
  }

  /** No baseline is fitted. */
  record None() implements Drift {
    @Override
    public OptionalDouble highPass() {
      return OptionalDouble.empty();
    }

    @Override
    public boolean hasIntercept() {
      return false;
    }

    @Override
    public int terms(int n, double tr) {
      return 0;
    }

    @Override
    public double[][] columns(int n, double tr) {
      return new double[0][];
    }
  }

  /**
   * The Legendre polynomials on N equally spaced points of [−1, 1].
   *
   * @param degree the highest degree
   */
  record Polynomial(int degree) implements Drift {
    private static final int MAX_DEGREE = 24;

    public Polynomial {
      if (degree < 0 || degree > MAX_DEGREE) {
        throw new BadInputException(Setting.DRIFT + " must be none or a degree from 0 to " + MAX_DEGREE + ", but is "
            + degree);
      }
    }

    @Override
    public int terms(int n, double tr) {
      return degree + 1;
    }

    @Override
    public boolean hasIntercept() {
      return true;
    }

    @Override
    public OptionalDouble highPass() {
      return OptionalDouble.empty();
    }

    /** By Bonnet's recursion. */
    @Override
    public double[][] columns(int n, double tr) {
      double[][] legendre = new double[degree + 1][n];
      for (int m = 0; m <= degree; m++) {
        for (int t = 0; t < n; t++) {
          double x = 2.0 * t / Math.max(1, n - 1) - 1;
          legendre[m][t] = m == 0 ? 1 : m == 1 ? x
              : ((2 * m - 1) * x * legendre[m - 1][t] - (m - 1) * legendre[m - 2][t]) / m;
        }
      }
      return legendre;
    }
  }

  /**
   * A high-pass filter: the columns cos(π·j·(i + ½)/N) over the volumes i, for j from 0 to ⌊2·N·TR/S⌋.
   *
   * @param seconds the cut-off S; the cosines with this period or a longer one are fitted
   */
  record Cosine(double seconds) implements Drift {
    public Cosine {
      if (!(seconds > 0) || Double.isInfinite(seconds)) {
        throw new BadInputException(Setting.HIGH_PASS + " must be a positive number of seconds, such as 128, but is "
            + seconds);
      }
    }

    @Override
    public boolean hasIntercept() {
      return true;
    }

    @Override
    public OptionalDouble highPass() {
      return OptionalDouble.of(seconds);
    }

    /** In decimal arithmetic, since in binary 2·N·TR/S can fall short of a whole number. There are at most N. */
    @Override
    public int terms(int n, double tr) {
      BigDecimal highest = BigDecimal.valueOf(tr).multiply(BigDecimal.valueOf(2L * n))
          .divide(BigDecimal.valueOf(seconds), 0, RoundingMode.FLOOR);
      return highest.min(BigDecimal.valueOf(n - 1L)).intValue() + 1;
    }

    @Override
    public double[][] columns(int n, double tr) {
      double[] period = new double[4 * n];
      Arrays.setAll(period, step -> StrictMath.cos(Math.PI * step / (2.0 * n)));
      double[][] cosines = new double[terms(n, tr)][n];
      for (int j = 0; j < cosines.length; j++) {
        for (int i = 0; i < n; i++) {
          cosines[j][i] = period[(int) (j * (2L * i + 1) % period.length)];
        }
      }
      return cosines;
    }
  }
}
