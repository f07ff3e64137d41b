package io.lagzero.search.random;

import io.lagzero.design.Constraints;
import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Designs with exact counts. The order of the events and the gaps between them are independent, and each is drawn
 * uniformly. A limit on runs ties them together. It is met by drawing again where a fair share of draws passes, which
 * keeps them uniform. Otherwise one draw is repaired and then mixed by reversals and exchanges that leave the
 * uniform distribution as it is, so the result is close to uniform but not exactly so. Under a limit on repeats,
 * {@link EventOrders} draws the order.
 */
final class CountedSampler {
  private static final int PROBES = 64;
  private static final int ENOUGH_PASSES = 4;
  private static final int REDRAWS = 512;
  private static final int REVERSALS = 96;
  private static final int SWEEPS = 2;

  private final int n;
  private final Constraints constraints;
  private final ConstraintChecker checker;
  private final byte[] events;
  /** The rests that the shortest gaps leave over. */
  private final int spare;
  /** The most spare rests that one gap can take. */
  private final int room;
  /** Proportional to the chance that a gap takes at most so many spare rests. */
  private final double[] cumulative;
  /** Proportional to the ways in which so many rests stand at the two ends; the greatest is 1. */
  private final double[] atEnds;
  private final GuideTable spareRests;
  private final boolean limitsRuns;
  /** Null where the counts or the limit on runs already keep the limit on repeats. */
  private final @Nullable EventOrders orders;
  private final int redraws;

  CountedSampler(int n, Constraints constraints) {
    this.n = n;
    this.constraints = constraints;
    checker = new ConstraintChecker(constraints);
    events = new byte[constraints.events()];
    int filled = 0;
    for (int type = 1; type <= constraints.counts().size(); type++) {
      int count = constraints.counts().get(type - 1);
      Arrays.fill(events, filled, filled + count, (byte) type);
      filled += count;
    }
    spare = n - events.length - Math.max(0, events.length - 1) * constraints.minGap();
    room = Math.min(spare, constraints.maxGap() - constraints.minGap());
    cumulative = new double[room + 1];
    atEnds = new double[spare + 1];
    tabulate(ratio());
    spareRests = new GuideTable(0, (left, word) -> spareRests(word));
    int most = Collections.max(constraints.counts());
    limitsRuns = constraints.minGap() == 0 && constraints.maxRun() < Math.min(most, constraints.maxRepeat());
    orders = constraints.maxRepeat() >= most || (limitsRuns && constraints.maxGap() == 0) ? null
        : new EventOrders(constraints);
    SplitMix64 random = new SplitMix64(0);
    int passes = 0;
    for (int probe = 0; limitsRuns && probe < PROBES; probe++) {
      passes += admitted(ignoringRuns(random)) ? 1 : 0;
    }
    redraws = passes >= ENOUGH_PASSES ? REDRAWS : 0;
  }

  /** The ratio of the geometric distribution whose gaps and two ends use up the spare rests on average. */
  private double ratio() {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 40; halving++) {
      double x = (low + high) / 2;
      double mass = 0;
      double moment = 0;
      double power = 1;
      for (int rests = 0; rests <= room && power > 1e-30; rests++) {
        mass += power;
        moment += rests * power;
        power *= x;
      }
      boolean tooMany = Math.max(0, events.length - 1) * moment / mass + 2 * x / (1 - x) > spare;
      low = tooMany ? low : x;
      high = tooMany ? x : high;
    }
    return low;
  }

  private void tabulate(double x) {
    double power = 1;
    double sum = 0;
    double greatest = 0;
    for (int rests = 0; rests <= spare; rests++) {
      sum += power;
      if (rests <= room) {
        cumulative[rests] = sum;
      }
      atEnds[rests] = (rests + 1) * power;
      greatest = Math.max(greatest, atEnds[rests]);
      power *= x;
    }
    for (int rests = 0; rests <= spare; rests++) {
      atEnds[rests] /= greatest;
    }
  }

  byte[] draw(SplitMix64 random) {
    byte[] symbols = ignoringRuns(random);
    if (!limitsRuns) {
      return symbols;
    }
    for (int attempt = 0; attempt < redraws; attempt++) {
      if (admitted(symbols)) {
        return symbols;
      }
      symbols = ignoringRuns(random);
    }
    if (orders == null) {
      repair(symbols, random);
    } else {
      orders.breakRuns(symbols, random);
    }
    for (int step = 0; step < REVERSALS + SWEEPS * n; step++) {
      int first = random.nextInt(n);
      int second = random.nextInt(n);
      tryMove(symbols, Math.min(first, second), Math.max(first, second), step < REVERSALS);
    }
    return symbols;
  }

  /** Exchanges two points, or reverses all from one to the other, unless that breaks a limit at one of the seams. */
  private void tryMove(byte[] symbols, int first, int last, boolean reverse) {
    int pairs = reverse ? (last - first + 1) / 2 : 1;
    for (int pass = 0; pass < 2; pass++) {
      for (int pair = 0; pair < pairs; pair++) {
        exchange(symbols, first + pair, last - pair);
      }
      if (reverse ? checker.holdAcross(symbols, first, last)
          : checker.holdAt(symbols, first) && checker.holdAt(symbols, last)) {
        return;
      }
    }
  }

  /** Whether a draw of {@link #ignoringRuns}, which keeps the other limits, keeps that on runs too. */
  private boolean admitted(byte[] symbols) {
    int maxRun = constraints.maxRun();
    int run = 1;
    for (int t = 1; t < n && run <= maxRun; t++) {
      int continues = (((symbols[t] ^ symbols[t - 1]) - 1) & -symbols[t]) >> 31; // All ones, or none.
      run = (run & continues) + 1;
    }
    return run <= maxRun;
  }

  private byte[] ignoringRuns(SplitMix64 random) {
    byte[] symbols = inAnyOrder(random);
    if (orders != null) {
      orders.reorder(symbols, random);
    }
    return symbols;
  }

  private byte[] inAnyOrder(SplitMix64 random) {
    if (events.length == 0 || (constraints.minGap() == 0 && room == spare)) {
      return shuffled(Arrays.copyOf(events, n), random);
    }
    // Geometric gaps, kept in proportion to what the ends must then take, make every choice of gaps equally likely.
    // About one draw in √(events) is kept at worst.
    int[] gaps = new int[events.length];
    int left;
    do {
      left = spare;
      for (int event = 1; event < gaps.length && left >= 0; event++) {
        int rests = spareRests.outcome(0, random.nextLong());
        gaps[event] = constraints.minGap() + rests;
        left -= rests;
      }
    } while (left < 0 || random.nextDouble() >= atEnds[left]);
    gaps[0] = random.nextInt(left + 1);
    return place(shuffled(events.clone(), random), gaps, new byte[n]);
  }

  /** The spare rests that one gap takes. */
  private int spareRests(long word) {
    double mark = SplitMix64.fraction(word) * cumulative[room];
    int rests = 0;
    while (rests < room && cumulative[rests] <= mark) {
      rests++;
    }
    return rests;
  }

  /** Writes the events into a design of rests, each after its gap, and returns that design. */
  static byte[] place(byte[] order, int[] gaps, byte[] symbols) {
    for (int event = 0, at = -1; event < order.length; event++) {
      at += gaps[event] + 1;
      symbols[at] = order[event];
    }
    return symbols;
  }

  private static byte[] shuffled(byte[] symbols, SplitMix64 random) {
    for (int last = symbols.length - 1; last > 0; last--) {
      exchange(symbols, last, random.nextInt(last + 1));
    }
    return symbols;
  }

  private static void exchange(byte[] symbols, int first, int second) {
    byte held = symbols[first];
    symbols[first] = symbols[second];
    symbols[second] = held;
  }

  /** Goes from left to right, and trades a symbol for a later one wherever the design could not be finished with it. */
  private void repair(byte[] symbols, SplitMix64 random) {
    int[] left = new int[constraints.counts().size() + 1];
    for (byte symbol : symbols) {
      left[symbol]++;
    }
    int run = 0;
    for (int t = 0; t < n; t++) {
      int previous = t == 0 ? 0 : symbols[t - 1];
      int later = random.nextInt(n - t);
      for (int tried = 0; !canFinish(left, n - t, symbols[t], symbols[t] == previous ? run + 1 : 1); tried++) {
        if (tried > n - t) {
          throw new IllegalStateException("constraints that were found feasible have no design");
        }
        exchange(symbols, t, t + (later + tried) % (n - t));
      }
      run = symbols[t] == previous ? run + 1 : 1;
      left[symbols[t]]--;
    }
  }

  /** Whether the remaining symbols have an admitted order that starts with this one, the last of a run so long. */
  private boolean canFinish(int[] left, int points, int symbol, int run) {
    int eventsLeft = points - left[0];
    boolean isGap = eventsLeft > 0 && eventsLeft < events.length;
    if (symbol == 0 ? isGap && run > constraints.maxGap() : run > constraints.maxRun()) {
      return false;
    }
    int usable = constraints.maxGap() == 0 ? eventsLeft - Math.min(1, symbol) : points - 1;
    for (int type = 1; type < left.length; type++) {
      int count = left[type] - (type == symbol ? 1 : 0);
      if (count + (type == symbol ? run : 0) > constraints.maxRun() * (usable - count + 1)) {
        return false;
      }
    }
    return true;
  }
}
