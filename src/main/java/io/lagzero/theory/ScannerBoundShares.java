package io.lagzero.theory;

import io.lagzero.criteria.Coding;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Constraints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleEVD;
import org.ejml.simple.SimpleMatrix;

/**
 * The least Φ_p of a one-way layout, whose groups are rest and the types. If group j has the weight s_j, the contrasts
 * have the covariance Σ c_j c_j′ / s_j, where c_j holds the weights of a type, and c_0 their sum if there is an
 * intercept. 1/Φ_p is concave and homogeneous in s, so its tangent at any point bounds it everywhere.
 */
final class ScannerBoundShares {
  /** Φ_p rises with p, so a bound for this p serves for all greater ones, where the iteration would crawl. */
  private static final double STEEPEST = 32;
  private static final int ROUNDS = 300;
  private static final double LEAST_SHARE = 1e-12;

  private final Problem problem;
  private final double p;
  private final int groups;
  private final SimpleMatrix contrasts;

  ScannerBoundShares(Problem problem, double p) {
    this.problem = problem;
    this.p = Math.min(p, STEEPEST);
    ScannerModel model = ScannerModel.of(problem.model());
    Coding coding = Coding.of(model);
    groups = model.types() + 1;
    contrasts = new SimpleMatrix(coding.interest(), groups);
    for (int row = 0; row < coding.interest(); row++) {
      for (int type = 1; type < groups; type++) {
        contrasts.set(row, type, coding.weight(row, type));
        if (model.baseline().hasIntercept()) {
          contrasts.set(row, 0, contrasts.get(row, 0) + coding.weight(row, type));
        }
      }
    }
  }

  /** For each independent contrast, the weights of rest and of the types. The intercept is what rest estimates. */
  double[][] contrasts() {
    double[][] rows = contrasts.toArray2();
    Arrays.stream(rows).forEach(row -> row[0] = -row[0]);
    return rows;
  }

  /** The best admitted shares of the groups, where all time points count alike. */
  double[] best() {
    double[] weights = new double[problem.n() + problem.k() - 1];
    Arrays.fill(weights, problem.k() - 1, weights.length, 1);
    double[] shares = new double[groups];
    least(weights, shares);
    return shares;
  }

  /** A lower bound, over the admitted ways to deal the N + K − 1 weighted points to the groups. */
  double least(double[] weights) {
    return least(weights, new double[groups]);
  }

  private double least(double[] weights, double[] shares) {
    int n = problem.n();
    double total = Arrays.stream(weights).sum();
    double[] points = Arrays.copyOfRange(weights, problem.k() - 1, weights.length);
    for (int early = 1; problem.model().prescan() && early < problem.k(); early++) {
      points[n - early] += weights[problem.k() - 1 - early];
    }
    Arrays.sort(points);
    Constraints constraints = problem.constraints();
    double[] low = new double[groups];
    double[] high = new double[groups];
    boolean counted = !constraints.counts().isEmpty();
    for (int type = 1; type < groups; type++) {
      int most = counted ? constraints.counts().get(type - 1) : n - (int) (n / (constraints.maxRun() + 1L));
      low[type] = counted ? Arrays.stream(points, 0, most).sum() / total : 0;
      high[type] = Arrays.stream(points, n - most, n).sum() / total;
    }
    int events = constraints.mostEvents(n);
    low[0] = Math.max(0, 1 - Arrays.stream(points, n - events, n).sum() / total);
    high[0] = counted ? Math.max(0, 1 - Arrays.stream(points, 0, events).sum() / total) : 1;
    return least(low, high, shares) / total;
  }

  /** The multiplicative algorithm only looks for a good tangent; the bound does not rest on its convergence. */
  private double least(double[] low, double[] high, double[] shares) {
    Arrays.fill(shares, 1);
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
      fit(shares, low, high);
      double[] slopes = new double[groups];
      double value = value(shares, slopes);
      if (!Double.isFinite(value)) {
        break;
      }
      best = Math.max(best, value / greatest(slopes, low, high));
      if (best > value * (1 - 1e-7)) {
        break;
      }
      Arrays.setAll(shares, j -> Math.max(LEAST_SHARE, shares[j] * StrictMath.pow(slopes[j], 1 / (p + 1))));
    }
    return best;
  }

  /** Φ_p at these shares. The slopes become the derivatives of −log Φ_p. */
  private double value(double[] shares, double[] slopes) {
    SimpleMatrix scaled = contrasts.copy();
    for (int row = 0; row < scaled.getNumRows(); row++) {
      for (int j = 0; j < groups; j++) {
        scaled.set(row, j, scaled.get(row, j) / Math.sqrt(shares[j]));
      }
    }
    SimpleEVD<SimpleMatrix> eigen = scaled.mult(scaled.transpose()).eig();
    double[] information = new double[scaled.getNumRows()];
    Arrays.setAll(information, i -> 1 / eigen.getEigenvalue(i).real);
    double value = Spectrum.of(information).phi(p);
    for (int i = 0; i < information.length && Double.isFinite(value); i++) {
      double weight = StrictMath.pow(information[i] * value, -p) / information.length * information[i];
      SimpleMatrix along = eigen.getEigenVector(i).transpose().mult(scaled);
      for (int j = 0; j < groups; j++) {
        slopes[j] += weight * along.get(j) * along.get(j) / shares[j];
      }
    }
    return value;
  }

  /** Scales the shares, each held within its limits, until they add up to 1. */
  private void fit(double[] shares, double[] low, double[] high) {
    double from = LEAST_SHARE;
    double to = 1 / LEAST_SHARE;
    for (int halving = 0; halving < 50; halving++) {
      double scale = Math.sqrt(from * to);
      double sum = 0;
      for (int j = 0; j < groups; j++) {
        sum += Math.min(high[j], Math.max(low[j], scale * shares[j]));
      }
      from = sum < 1 ? scale : from;
      to = sum < 1 ? to : scale;
    }
    for (int j = 0; j < groups; j++) {
      shares[j] = Math.max(LEAST_SHARE, Math.min(high[j], Math.max(low[j], to * shares[j])));
    }
  }

  /** The most that Σ slope_j·s_j can be: fill the steepest groups first. */
  private double greatest(double[] slopes, double[] low, double[] high) {
    double left = Math.max(0, 1 - Arrays.stream(low).sum());
    double sum = 0;
    for (int j : IntStream.range(0, groups).boxed().sorted(Comparator.comparingDouble(i -> -slopes[i])).toList()) {
      double more = Math.min(left, Math.max(0, high[j] - low[j]));
      sum += slopes[j] * (low[j] + more);
      left -= more;
    }
    return sum;
  }
}
