package io.lagzero.screen.circulant;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Rank;
import io.lagzero.theory.TraceBound;
import java.util.Arrays;

/**
 * A cut-off as integers. With e_lag = N·C_lag − a², a sequence is kept while Σ (K − lag)·(|e_lag| &gt;&gt; dropped
 * bits)² stays within the budget of its level. The level of a binary sequence is its number of ones; that of a ternary
 * one is e_0 / N, rounded up. All rounding is toward keeping.
 */
final class Thresholds {
  /** No sum reaches this. */
  private static final long UNLIMITED = 1L << 62;

  final Rank cutoff;
  /** The budget of each level; negative where the level alone rules a sequence out. */
  final long[] budgets;
  /** The least that the smallest eigenvalue of N·4M may be. */
  final int floor;
  final boolean usesFloor;
  /** False where every sequence is kept: before there is a cut-off, and under a criterion without the bound. */
  final boolean prunes;

  private final SequenceShape shape;
  private final int mostRests;

  Thresholds(SequenceShape shape, Criterion criterion, Rank cutoff) {
    int n = shape.n();
    TraceBound bound = new TraceBound(shape.k(), criterion, cutoff);
    this.shape = shape;
    this.cutoff = cutoff;
    this.usesFloor = usesFloor(criterion);
    this.prunes = Double.isFinite(cutoff.value()) && criterion.allows().twoTraceBound();
    this.floor = (int) Math.min(Math.floor(bound.leastEigenvalue() * n), (double) n * n + 1);
    this.budgets = new long[n + 1];
    Arrays.fill(budgets, -1);
    double scale = Math.scalb((double) n * n, -2 * shape.droppedBits());
    // From the greatest diagonal down, until one is ruled out.
    for (int level = shape.ternary() ? n : n / 2; level >= 0; level--) {
      double rowSum = n - 2 * level;
      double spread = bound.spread(shape.ternary() ? level : n - rowSum * rowSum / n);
      if (spread < 0) {
        break;
      }
      budgets[level] = (long) Math.min((double) UNLIMITED, Math.ceil(spread * scale));
      if (!shape.ternary()) {
        budgets[n - level] = budgets[level];
      }
    }
    this.mostRests = (int) Arrays.stream(budgets).filter(budget -> budget >= 0).count() - 1;
  }

  /** The budget of a sequence with this C_0 and row sum. */
  long budget(int support, int rowSum) {
    return budgets[shape.ternary() ? support - rowSum * rowSum / shape.n() : (shape.n() - rowSum) >> 1];
  }

  /** The most rests of a ternary sequence that is kept, or −1. A row sum can only lower a sequence's level. */
  int mostRests() {
    return mostRests;
  }

  /** Whether the trace bound is so loose for this criterion that the floor is worth testing too. */
  static boolean usesFloor(Criterion criterion) {
    return criterion.allows().power() > 8;
  }
}
