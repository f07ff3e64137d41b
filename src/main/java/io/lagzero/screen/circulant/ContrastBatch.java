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

  private ContrastBatch() {}

  /**
   * Says of each design whether its rank could be the cut-off or better. A no is certain.
   *
   * @throws DisagreementException if the device and the CPU differ on the design of a batch that both compute
   */
  public static boolean[] mayReach(Problem problem, List<Design> designs, Rank cutoff, DenseStage dense) {
    boolean[] possible = new boolean[designs.size()];
    if (!Double.isFinite(cutoff.value())) {
      Arrays.fill(possible, true);
      return possible;
    }
    int k = problem.k();
    CholeskyBound reach = new CholeskyBound(problem, cutoff);
    ContrastGram bits = new ContrastGram(problem.n(), k);
    double[] upper = new double[k * k];
    int chunk = Math.max(1, CHUNK / (Math.max(problem.n(), 2 * k + 1) * (2 * k + 1)));
    for (int from = 0; from < designs.size(); from += chunk) {
      List<Design> part = designs.subList(from, Math.min(designs.size(), from + chunk));
      double[] condition = new double[part.size()];
      Arrays.fill(condition, Double.POSITIVE_INFINITY);
      double[] matrices = dense.onDevice() ? information(problem, part, dense, condition) : upper;
      boolean checked = false;
      for (int i = 0; i < part.size(); i++) {
        if (condition[i] > TRUSTED) {
          possible[from + i] = !bits.bound(part.get(i), upper) || reach.isPossible(upper);
          continue;
        } else if (!checked && bits.bound(part.get(i), upper)) {
          compare(problem, upper, matrices, i * k * k, condition[i]);
          checked = true;
        }
        System.arraycopy(matrices, i * k * k, upper, 0, k * k);
        for (int j = 0; j < k; j++) {
          upper[j * k + j] += ROOM * problem.n();
        }
        possible[from + i] = reach.isPossible(upper);
      }
    }
    return possible;
  }

  /**
   * M for each design: M⁻¹ is the last block of the inverse of the Gram matrix of [j, E, F]. Where that has an inverse,
   * a bound on its condition number is noted.
   */
  private static double[] information(Problem problem, List<Design> designs, DenseStage dense, double[] condition) {
    int k = problem.k();
    int order = 2 * k + 1;
    int count = designs.size();
    double[] grams = dense.gram(regressors(problem, designs), problem.n(), order, count);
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

  private static double[] regressors(Problem problem, List<Design> designs) {
    int n = problem.n();
    int k = problem.k();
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
  private static void compare(Problem problem, double[] bound, double[] matrices, int at, double condition) {
    int k = problem.k();
    double tolerance = ContrastGram.RIDGE * problem.n() * condition;
    for (int i = 0; i < k; i++) {
      for (int j = 0; j <= i; j++) {
        if (!(Math.abs(bound[i * k + j] - matrices[at + i * k + j]) <= tolerance)) {
          throw new DisagreementException("cuBLAS and the CPU disagree on the information matrix of a design");
        }
      }
    }
  }
}
