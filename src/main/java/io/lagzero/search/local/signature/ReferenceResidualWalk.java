package io.lagzero.search.local.signature;

import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.TabuMemory;
import java.nio.LongBuffer;
import java.util.Arrays;

/** The walk of {@link ResidualWalk} in plain integers, for the reference back end. */
final class ReferenceResidualWalk {
  private ReferenceResidualWalk() {}

  static WalkPlan.Outcome walk(WalkPlan plan, long unit) {
    ArcLine line = plan.lines().get(plan.lineOf(unit));
    int limit = plan.limits().get(plan.lineOf(unit));
    int[] x = line.x.clone();
    int[] residuals = line.residuals;
    Xorshift32 random = new Xorshift32(plan.stream(), unit);
    TabuMemory tabu = new TabuMemory(line.size());
    int span = TabuMemory.span(line.freePoints());
    LongBuffer reports = LongBuffer.allocate(plan.slots());
    int step = 0;
    for (; step < plan.steps() && reports.hasRemaining(); step++) {
      boolean scrambling = step < WalkPlan.SCRAMBLE;
      int noise = scrambling ? random.nextInt() : 0;
      int[] priced = Arrays.stream(residuals).map(residual -> Math.max(-3, Math.min(3, residual))).toArray();
      int least = Integer.MAX_VALUE;
      int choice = 0;
      for (int point = 0; point < line.size(); point++) {
        if (!line.free[point]) {
          continue;
        }
        int[] after = afterFlip(line, x, priced, point);
        int energy = Arrays.stream(after).map(residual -> residual * residual).sum();
        int penalty = tabu.tags()[point] & TabuMemory.PENALTY;
        int cost = penalty + (scrambling ? WalkPlan.scrambled(point, noise) : energy);
        if (cost < least) {
          least = cost;
          choice = point;
        }
        if (!scrambling && cost <= limit && Arrays.equals(priced, residuals) && reports.hasRemaining()
            && (!line.exactRowSum || after[line.lags] == 0)) {
          reports.put(report(after, line.negated ? -1 : 1, energy));
        }
      }
      residuals = afterFlip(line, x, residuals, choice);
      for (int copy = choice % line.period; copy < line.size(); copy += line.period) {
        x[copy] = -x[copy];
      }
      tabu.flipped(choice, span, random);
    }
    return new WalkPlan.Outcome(step, reports.flip());
  }

  private static int[] afterFlip(ArcLine line, int[] x, int[] residuals, int point) {
    int[] after = residuals.clone();
    for (int j = 1; j <= line.lags; j++) {
      after[j - 1] -= x[point] * (x[point + j] + x[point - j]) / 2;
    }
    after[line.lags] -= line.weighs[point] ? x[point] : 0;
    return after;
  }

  private static long report(int[] residuals, int sign, int energy) {
    int[] planes = new int[3];
    int signs = 0;
    for (int j = 0; j < residuals.length; j++) {
      signs |= sign * residuals[j] < 0 ? 1 << j : 0;
      for (int plane = 0; plane < planes.length; plane++) {
        planes[plane] |= (Math.abs(residuals[j]) >> plane & 1) << j;
      }
    }
    return WalkPlan.report(signs, planes[0], planes[1], planes[2], energy);
  }
}
