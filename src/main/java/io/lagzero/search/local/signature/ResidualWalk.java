package io.lagzero.search.local.signature;

import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.TabuMemory;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tabu walk that drives the residuals of a {@link ArcLine} to zero, at three popcounts a flip.
 *
 * <p>Each point keeps two words: F marks the lags at which it differs from the point ahead, and B from the point
 * behind. Flipping it adds δ = F + B − 1 to each residual r, and so 2r·δ + δ² to the energy. The residuals are kept as
 * bit planes, so Σ r·δ takes a popcount a plane, and Σ δ² counts where F = B. Sizes above 3 are priced as 3. The row
 * sum is one more lag, whose F and B are set to give its δ.
 */
final class ResidualWalk {
  private static final int POINT_MASK = (1 << WalkPlan.POINT_BITS) - 1;

  /** The room on either side of the line, so that a flip near an end needs no test. */
  private static final int MARGIN = 32;
  private static final int PILOT_SLOTS = 1 << 13;

  /** B in the high half, F in the low one. */
  private final long[] words = new long[ArcLine.MAX_SIZE + 2 * MARGIN];
  private final int[] x = new int[ArcLine.MAX_SIZE];
  private final int[] near = new int[ArcLine.MAX_SIZE];
  private final int[] planes = new int[WalkPlan.PLANES];
  private long[] reports = new long[0];
  private int nearCount;
  private int slots;
  private int reported;
  private int signs;

  WalkPlan.Outcome walk(WalkPlan plan, long unit) {
    int steps = run(plan, unit, null);
    return new WalkPlan.Outcome(steps, LongBuffer.wrap(Arrays.copyOf(reports, reported)));
  }

  /** Takes a walk again, and returns the signs of the line in the state that it reported so; null if it never does. */
  int @Nullable [] replay(WalkPlan plan, long unit, long report) {
    return run(plan, unit, report) < 0 ? x.clone() : null;
  }

  /** The limit on the energy at which walks along a line make so many reports a step, from a pilot walk. */
  int limitForRate(ArcLine line, int steps, double rate, long stream) {
    int limit = Math.min(WalkPlan.ENERGY_MASK - 1, 2 * line.lags + 2);
    // A walk whose slots fill up early has seen too little, and is taken again under a lower limit.
    for (int pass = 0; pass < 2; pass++) {
      int taken = run(new WalkPlan(List.of(line), List.of(limit), steps, PILOT_SLOTS, stream), 0, null);
      int[] byEnergy = new int[WalkPlan.ENERGY_MASK + 1];
      Arrays.stream(reports, 0, reported).forEach(report -> byEnergy[(int) report & WalkPlan.ENERGY_MASK]++);
      int most = limit;
      limit = 0;
      for (int count = byEnergy[0]; limit < most && count < rate * (taken - WalkPlan.SCRAMBLE); ) {
        count += byEnergy[++limit];
      }
      if (taken > steps / 4) {
        break;
      }
    }
    return limit;
  }

  /** Returns the steps taken, or −1 on coming to the wanted state. */
  private int run(WalkPlan plan, long unit, @Nullable Long wanted) {
    ArcLine line = plan.lines().get(plan.lineOf(unit));
    int limit = plan.limits().get(plan.lineOf(unit));
    int[] runs = start(line, plan.slots());
    Xorshift32 random = new Xorshift32(plan.stream(), unit);
    TabuMemory tabu = new TabuMemory(line.size());
    int span = TabuMemory.span(line.freePoints());
    int step = 0;
    for (; step < plan.steps() && reported < plan.slots(); step++) {
      int key = step < WalkPlan.SCRAMBLE ? scramble(runs, tabu.tags(), random.nextInt())
          : step(line, runs, tabu.tags(), limit, wanted);
      int point = key & POINT_MASK;
      move(line, point);
      if (key == Integer.MIN_VALUE + point) {
        return -1;
      }
      tabu.flipped(point, span, random);
    }
    return step;
  }

  /** Loads the line, and returns where each run of free points starts and ends. */
  private int[] start(ArcLine line, int slots) {
    System.arraycopy(line.x, 0, x, 0, line.size());
    IntStream.Builder runs = IntStream.builder();
    for (int i = 0; i <= line.size(); i++) {
      boolean free = i < line.size() && line.free[i];
      if (free != (i > 0 && line.free[i - 1])) {
        runs.add(i);
      }
      if (free) {
        long word = !line.weighs[i] ? 1L << line.lags : x[i] < 0 ? twice(1 << line.lags) : 0;
        for (int j = 0; j < line.lags; j++) {
          word |= (long) ((x[i] ^ x[i + j + 1]) >>> 31) << j | (long) ((x[i] ^ x[i - j - 1]) >>> 31) << (32 + j);
        }
        words[MARGIN + i] = word;
      }
    }
    Arrays.setAll(planes, line::plane);
    signs = line.signs();
    this.slots = slots;
    reports = reports.length >= slots ? reports : new long[slots];
    reported = 0;
    return runs.build().toArray();
  }

  private static long twice(int half) {
    return (long) half << 32 | Integer.toUnsignedLong(half);
  }

  private static int scramble(int[] runs, int[] tags, int noise) {
    int least = Integer.MAX_VALUE;
    for (int run = 0; run < runs.length; run += 2) {
      for (int i = runs[run]; i < runs[run + 1]; i++) {
        least = Math.min(least, (WalkPlan.scrambled(i, noise) << WalkPlan.POINT_BITS) + tags[i]);
      }
    }
    return least;
  }

  /** Reports the neighbours within the limit. Returns the key of the best flip, or MIN_VALUE plus the wanted point. */
  private int step(ArcLine line, int[] runs, int[] tags, int limit, @Nullable Long wanted) {
    int large = 0;
    for (int plane = 2; plane < WalkPlan.PLANES; plane++) {
      large |= planes[plane];
    }
    int ones = planes[0] | large;
    int twos = planes[1] | large;
    // A neighbour's energy is its cost plus this: Σ r² − 2Σ|r| + the number of residuals.
    int base = line.lags + 1 - Integer.bitCount(ones) + 4 * Integer.bitCount(ones & twos);
    int bound = large == 0 ? (limit - base + 1) << WalkPlan.POINT_BITS : Integer.MIN_VALUE;
    int least = Integer.MAX_VALUE;
    nearCount = 0;
    for (int run = 0; run < runs.length; run += 2) {
      least = Math.min(least, price(runs[run], runs[run + 1], tags, twice(ones), twice(twos), bound));
    }
    for (int i = 0; i < nearCount && reported < slots; i++) {
      if (report(line, near[i], base) && wanted != null && reports[reported - 1] == wanted) {
        return Integer.MIN_VALUE + (near[i] & POINT_MASK);
      }
    }
    return least;
  }

  /** Returns the least key of a run of points, and lists those below the bound. */
  private int price(int from, int to, int[] tags, long ones, long twos, int bound) {
    long[] all = words;
    long negative = twice(signs);
    int least = Integer.MAX_VALUE;
    for (int i = from; i < to; i++) {
      long word = all[MARGIN + i];
      long away = word ^ negative;
      int linear = Long.bitCount(away & ones) + 2 * Long.bitCount(away & twos);
      int key = ((2 * linear - Integer.bitCount((int) (word ^ word >>> 32))) << WalkPlan.POINT_BITS) + tags[i];
      least = Math.min(least, key);
      if (key < bound) {
        near[nearCount++] = key;
      }
    }
    return least;
  }

  private boolean report(ArcLine line, int key, int base) {
    long word = words[MARGIN + (key & POINT_MASK)];
    int moving = ~(int) (word ^ word >>> 32) & -1 >>> (31 - line.lags);
    int down = moving & ~(int) word;
    int zero = ~(planes[0] | planes[1]);
    int shrinking = moving & ~zero & (down ^ signs);
    int carry = moving & (planes[0] ^ shrinking);
    int ones = planes[0] ^ moving;
    int twos = planes[1] ^ carry;
    int fours = carry & (planes[1] ^ shrinking);
    int nonzero = ones | twos | fours;
    if (line.exactRowSum && nonzero >>> line.lags != 0) {
      return false;
    }
    int negative = ((signs & ~zero) | (down & zero)) ^ (line.negated ? -1 : 0);
    reports[reported++] = WalkPlan.report(negative & nonzero, ones, twos, fours, (key >> WalkPlan.POINT_BITS) + base);
    return true;
  }

  /** Adds a flip's δ to the residuals, which are in sign and magnitude. The sign of a zero means nothing. */
  private void move(ArcLine line, int point) {
    long word = words[MARGIN + point];
    int carry = ~(int) (word ^ word >>> 32) & -1 >>> (31 - line.lags);
    int down = carry & ~(int) word;
    int zero = -1;
    for (int plane : planes) {
      zero &= ~plane;
    }
    int shrinking = carry & ~zero & (down ^ signs);
    signs = (signs & ~zero) | (down & zero);
    for (int plane = 0; carry != 0; plane++) {
      int before = planes[plane];
      planes[plane] = before ^ carry;
      carry &= before ^ shrinking;
    }
    words[MARGIN + point] = word ^ twice(line.weighs[point] ? -1 >>> (31 - line.lags) : (1 << line.lags) - 1);
    x[point] = -x[point];
    updateNeighbours(point, line.lags);
    if (point + line.period < line.size()) {
      updateNeighbours(point + line.period, line.lags);
    }
    if (point >= line.period) {
      updateNeighbours(point - line.period, line.lags);
    }
  }

  private void updateNeighbours(int point, int lags) {
    long[] all = words;
    long bit = 1;
    for (int j = 1; j <= lags; j++, bit <<= 1) {
      all[MARGIN + point - j] ^= bit;
      all[MARGIN + point + j] ^= bit << 32;
    }
  }
}
