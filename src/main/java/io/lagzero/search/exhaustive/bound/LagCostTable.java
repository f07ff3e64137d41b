package io.lagzero.search.exhaustive.bound;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Signature;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.theory.TraceBound;
import java.util.Arrays;
import java.util.List;

/**
 * What each autocorrelation costs a sequence with given rests and row sum, and how much it may spend in all. A lag
 * costs its share of tr M² above the least that it can have, so the lags that are still unknown cost nothing or more.
 */
public final class LagCostTable {
  /** The cost of a value that no wanted sequence has. Added to any budget, it does not overflow. */
  static final int IMPOSSIBLE = 1 << 30;

  /** The cost of C at each lag, at index C + N. */
  public final int[][] byLag;
  /** The test of the words that stay within budget. */
  public final MomentBound moments;
  private final Criterion criterion;
  private final int n;
  private final int k;
  private final int rests;
  private final int sum;
  /** Σ (K − lag)·(N·C − a²)² when every lag has its cheapest value. */
  private double least;
  /** The part of that sum that the odd lags have. */
  private double leastOdd;
  private long limit = Long.MAX_VALUE;
  private int budget = IMPOSSIBLE - 1;
  private Rank cutoff = Rank.WORST;

  LagCostTable(Problem problem, Layout layout, int rests, int sum) {
    this.criterion = problem.criterion();
    this.n = problem.n();
    this.k = problem.k();
    this.rests = rests;
    this.sum = sum;
    this.byLag = new int[layout.lags().order.length + 1][2 * n + 1];
    this.moments = new MomentBound(problem, layout.cyclic(), (int) diagonal(), sum);
    // Without rests, C ≡ N (mod 4).
    int step = rests == 0 ? 4 : 1;
    long cheapest = Long.MAX_VALUE;
    for (int c = n; c >= -n; c -= step) {
      cheapest = Math.min(cheapest, entry(c) * entry(c));
    }
    for (int lag = 1; lag < byLag.length; lag++) {
      int copies = Math.max(0, k - lag) + (2 * lag == n ? 0 : Math.max(0, k - (n - lag)));
      least += (double) (copies * cheapest);
      leastOdd += lag % 2 == 0 ? 0 : (double) (copies * cheapest);
      Arrays.fill(byLag[lag], IMPOSSIBLE);
      for (int c = n; c >= -n; c -= step) {
        if (Math.abs(entry(c)) <= entry(n - rests)) {
          byLag[lag][c + n] = (int) (copies * (entry(c) * entry(c) - cheapest) / n);
        }
      }
    }
  }

  /** The entry of N·4M where the autocorrelation is c. */
  public long entry(int c) {
    return (long) n * c - (long) sum * sum;
  }

  /** The diagonal of N·4M. */
  public long diagonal() {
    return entry(n - rests);
  }

  /** The most that a sequence may spend, which is negative once no sequence with these figures is wanted. */
  public int budget() {
    return budget;
  }

  /** The most that the odd lags may cost, at an even N, if the squares of their entries may add up to so much. */
  public int oddBudget(double squares) {
    return within((squares / 2 - leastOdd) / n);
  }

  private int within(double room) {
    return (int) Math.max(-1, Math.min(budget, Math.floor(room + 1e-6)));
  }

  /** Makes the values of these signatures free, and all others impossible. */
  void allowOnly(List<Signature> targets) {
    budget = -1;
    for (int lag = 1; lag < Math.min(k, byLag.length); lag++) {
      Arrays.fill(byLag[lag], IMPOSSIBLE);
    }
    for (Signature target : targets) {
      if (rests == 0 && target.rowSum() == sum) {
        budget = 0;
        for (int lag = 1; lag < Math.min(k, byLag.length); lag++) {
          byLag[lag][target.correlation(lag) + n] = 0;
        }
      }
    }
  }

  /** Lowers the budget to what a sequence can spend and still reach a rank. Rounding is toward keeping. */
  public void tighten(Rank rank) {
    if (budget < 0 || rank.compareTo(cutoff) == 0) {
      return;
    }
    cutoff = rank;
    TraceBound bound = new TraceBound(k, criterion, rank);
    // That bound speaks of 4M, and of one side of the diagonal. This is tr E² for N·4M.
    double squares = 2.0 * n * n * bound.spread((double) diagonal() / n);
    budget = within((squares / 2 - least) / n);
    moments.setCutoff(rank, squares);
    // The minors of order two: no entry is further from zero than the diagonal is above the least eigenvalue.
    long most = diagonal() - (long) (bound.leastEigenvalue() * n);
    if (budget >= 0 && most < Math.min(limit, diagonal())) {
      limit = most;
      for (int c = -n; c <= n; c++) {
        for (int lag = 1; Math.abs(entry(c)) > most && lag < Math.min(k, byLag.length); lag++) {
          byLag[lag][c + n] = IMPOSSIBLE;
        }
      }
    }
  }
}
