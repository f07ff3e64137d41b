package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.DenseStage;
import io.lagzero.engine.dense.Conditioning;
import java.util.Arrays;
import java.util.List;

/** The dense stage for {@code contrast} designs with rests, whose information matrix is not Toeplitz. */
public final class ContrastBatch {
  /** The most doubles sent to a device at once. */
  private static final int CHUNK = 1 << 21;
  /** The greatest condition number at which an inverse from a device may discard a design. */
  private static final double TRUSTED = 1e7;
  /** The room left for that inverse's rounding, as a share of N: far above 2⁻⁵³ times the condition number. */
  private static final double ROOM = 1e-6;

  private final Problem problem;
  private final int k;
  private final CholeskyBound bound;
  private final ContrastGram gram;
  /** An upper bound on one design's M. */
  private final double[] upper;

  private ContrastBatch(Problem problem, Rank cutoff) {
    this.problem = problem;
    this.k = problem.k();
    this.bound = new CholeskyBound(problem, cutoff);
    this.gram = new ContrastGram(problem.n(), k);
    this.upper = new double[k * k];
  }

  /**
   * Says of each design whether its rank could be the cut-off or better. A no is certain.
   *
   * @throws DisagreementException if the device and the CPU differ on the design of a batch that both compute
   */
  public static boolean[] mayReach(Problem problem, List<Design> designs, Rank cutoff, DenseStage dense) {
    boolean[] possible = new boolean[designs.size()];
    if (!Double.isFinite(cutoff.value()) || !problem.criterion().allows().monotone()) {
      Arrays.fill(possible, true);
      return possible;
    }
    ContrastBatch batch = new ContrastBatch(problem, cutoff);
    int order = 2 * problem.k() + 1;
    int chunk = Math.max(1, CHUNK / (Math.max(problem.n(), order) * order));
    for (int from = 0; from < designs.size(); from += chunk) {
      batch.test(designs.subList(from, Math.min(designs.size(), from + chunk)), dense, possible, from);
    }
    return possible;
  }

  /** The CPU takes the designs that the device cannot be trusted with, and checks the device on one of the others. */
  private void test(List<Design> designs, DenseStage dense, boolean[] possible, int at) {
    double[] condition = new double[designs.size()];
    Arrays.fill(condition, Double.POSITIVE_INFINITY);
    double[] matrices = dense.onDevice() ? information(designs, dense, condition) : upper;
    boolean checked = false;
    for (int i = 0; i < designs.size(); i++) {
      if (condition[i] > TRUSTED) {
        possible[at + i] = !gram.bound(designs.get(i), upper) || bound.mayReach(upper);
        continue;
      }
      if (!checked && gram.bound(designs.get(i), upper)) {
        compare(matrices, i * k * k, condition[i]);
        checked = true;
      }
      System.arraycopy(matrices, i * k * k, upper, 0, k * k);
      for (int j = 0; j < k; j++) {
        upper[j * k + j] += ROOM * problem.n();
      }
      possible[at + i] = bound.mayReach(upper);
    }
  }

  /**
   * M for each design: M⁻¹ is the last block of the inverse of the Gram matrix of [j, E, F]. Where that has an inverse,
   * a bound on its condition number is noted.
   */
  private double[] information(List<Design> designs, DenseStage dense, double[] condition) {
    int order = 2 * k + 1;
    int count = designs.size();
    double[] grams = dense.gram(regressors(designs), problem.n(), order, count);
    double[] diagonals = Conditioning.diagonals(grams, order, count);
    boolean[] inverted = dense.invert(grams, order, count);
    double[] blocks = new double[count * k * k];
    for (int i = 0; i < count; i++) {
      for (int column = 0; column < k; column++) {
        System.arraycopy(grams, (i * order + k + 1 + column) * order + k + 1, blocks, (i * k + column) * k, k);
      }
    }
    boolean[] invertedAgain = dense.invert(blocks, k, count);
    for (int i = 0; i < count; i++) {
      if (inverted[i] && invertedAgain[i]) {
        condition[i] = order * Conditioning.inflation(diagonals, grams, order, i);
      }
    }
    return blocks;
  }

  private double[] regressors(List<Design> designs) {
    int n = problem.n();
    double[] columns = new double[designs.size() * n * (2 * k + 1)];
    double[] e = new double[n + k];
    double[] f = new double[n + k];
    int at = 0;
    for (Design design : designs) {
      for (int i = 0; i < n + k; i++) {
        int symbol = design.symbol(i < k ? n - k + i : i - k);
        e[i] = symbol == 0 ? 0 : 0.5;
        f[i] = symbol == 2 ? -0.5 : e[i];
      }
      Arrays.fill(columns, at, at + n, 1);
      for (int delay = 0; delay < k; delay++) {
        System.arraycopy(e, k - delay, columns, at + (1 + delay) * n, n);
        System.arraycopy(f, k - delay, columns, at + (1 + k + delay) * n, n);
      }
      at += n * (2 * k + 1);
    }
    return columns;
  }

  /** The CPU's ridge shifts an entry by at most ε times the condition number. */
  private void compare(double[] matrices, int at, double condition) {
    double tolerance = ContrastGram.RIDGE * problem.n() * condition;
    for (int i = 0; i < k; i++) {
      for (int j = 0; j <= i; j++) {
        if (!(Math.abs(upper[i * k + j] - matrices[at + i * k + j]) <= tolerance)) {
          throw new DisagreementException("cuBLAS and the CPU disagree on the information matrix of a design");
        }
      }
    }
  }
}
