package io.lagzero.search.random;

import io.lagzero.design.Constraints;
import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the events of a design with exact counts in an order that obeys a limit on repeats. Without its rests, such a
 * design is one under the same limit on runs, which {@link CountedSampler} can draw.
 */
final class EventOrders {
  private final Constraints constraints;
  private final CountedSampler orders;
  /** Orders that obey the limit on runs without any rest; null if there are none, or if none is needed. */
  private final @Nullable CountedSampler withoutRests;

  EventOrders(Constraints constraints) {
    this.constraints = constraints;
    int events = constraints.events();
    orders = new CountedSampler(events, new Constraints(constraints.counts(), constraints.maxRepeat(), 0, 0));
    Constraints gapless = new Constraints(constraints.counts(), constraints.maxRun(), 0, 0);
    withoutRests = constraints.maxRun() < constraints.maxRepeat() && gapless.conflict(events).isEmpty()
        ? new CountedSampler(events, gapless) : null;
  }

  /** Gives the events new types, and leaves the rests where they are. */
  void reorder(byte[] symbols, SplitMix64 random) {
    byte[] order = orders.draw(random);
    int event = 0;
    for (int t = 0; t < symbols.length; t++) {
      if (symbols[t] != 0) {
        symbols[t] = order[event++];
      }
    }
  }

  /** Moves rests into the runs that are too long, and first changes the order if it needs more rests than there are. */
  void breakRuns(byte[] symbols, SplitMix64 random) {
    byte[] order = new byte[constraints.events()];
    int[] gaps = new int[order.length + 1];
    int event = 0;
    for (byte symbol : symbols) {
      if (symbol == 0) {
        gaps[event]++;
      } else {
        order[event++] = symbol;
      }
    }
    if (Arrays.stream(breaks(order)).sum() > symbols.length - order.length) {
      order = withoutRests != null ? withoutRests.draw(random) : withFewestBreaks(order, random);
    }
    raise(gaps, breaks(order), random);
    Arrays.fill(symbols, (byte) 0);
    CountedSampler.place(order, gaps, symbols);
  }

  /** The rests that must stand before each event, and after the last. */
  private int[] breaks(byte[] order) {
    int[] breaks = new int[order.length + 1];
    int earlier = 0;
    for (int event = 1; event < order.length; event++) {
      earlier = order[event] == order[event - 1] ? earlier + 1 : 0;
      breaks[event] = earlier > 0 && earlier % constraints.maxRun() == 0 ? 1 : 0;
    }
    return breaks;
  }

  /** Gives each gap that lacks its rest one from the next gap that can spare it. */
  private static void raise(int[] gaps, int[] least, SplitMix64 random) {
    int donor = random.nextInt(gaps.length);
    for (int gap = 0; gap < gaps.length; gap++) {
      if (gaps[gap] < least[gap]) {
        while (gaps[donor] <= least[donor]) {
          donor = (donor + 1) % gaps.length;
        }
        gaps[donor]--;
        gaps[gap]++;
      }
    }
  }

  /** Every other event stands alone between two streaks of the commonest type, which grow by a run at a time. */
  private byte[] withFewestBreaks(byte[] order, SplitMix64 random) {
    List<Integer> counts = constraints.counts();
    int most = Collections.max(counts);
    byte commonest = (byte) (counts.indexOf(most) + 1);
    int[] streaks = new int[order.length - most + 1];
    for (int left = most, streak = random.nextInt(streaks.length); left > 0; streak = (streak + 1) % streaks.length) {
      int run = Math.min(left, Math.min(constraints.maxRun(), constraints.maxRepeat() - streaks[streak]));
      streaks[streak] += run;
      left -= run;
    }
    byte[] changed = new byte[order.length];
    Arrays.fill(changed, commonest);
    int at = -1;
    int streak = 0;
    for (byte symbol : order) {
      if (symbol != commonest) {
        at += streaks[streak++] + 1;
        changed[at] = symbol;
      }
    }
    return changed;
  }
}
