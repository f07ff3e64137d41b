package io.lagzero.theory.tangent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The states of the dynamic programme: what the last {@code memory} points can be, with the latest in bit 0. Those that
 * keep the shortest gap come first, and state 0 is all rests. Where a pre-scan period meets the scan one gap may be too
 * short, so the windows with one such gap follow.
 */
final class Windows {
  final int memory;
  /** How many windows keep the shortest gap. */
  final int regular;
  final long[] bits;
  final int[] afterRest;
  /** It is 0 where the event would make a window that is not listed. */
  final int[] afterEvent;
  private final int[] withoutOldest;

  /** The longest windows, of up to K points, of which no more than {@code most} are regular. */
  Windows(Points points, int minGap, int most) {
    List<Long> all = new ArrayList<>(List.of(0L));
    int length = 0;
    for (; length < points.k; length++) {
      List<Long> longer = withEventAt(all, length, minGap, false);
      if (all.size() + longer.size() > most) {
        break;
      }
      all.addAll(longer);
    }
    memory = length;
    regular = all.size();
    for (int bit = 0; points.prescan && bit < memory; bit++) {
      List<Long> longer = withEventAt(all.subList(regular, all.size()), bit, minGap, false);
      longer.addAll(withEventAt(all.subList(0, regular), bit, minGap, true));
      all.addAll(longer);
    }
    Map<Long, Integer> states = new HashMap<>();
    all.forEach(window -> states.put(window, states.size()));
    long mask = (1L << memory) - 1;
    bits = all.stream().mapToLong(Long::longValue).toArray();
    afterRest = all.stream().mapToInt(window -> states.getOrDefault(window << 1 & mask, 0)).toArray();
    afterEvent = all.stream().mapToInt(window -> states.getOrDefault((window << 1 | 1) & mask, 0)).toArray();
    withoutOldest = all.stream().mapToInt(w -> states.getOrDefault(w ^ Long.highestOneBit(w), 0)).toArray();
  }

  /** The windows that a new oldest event makes, either with a gap that is too short or without. */
  private static List<Long> withEventAt(List<Long> windows, int bit, int minGap, boolean tooShort) {
    List<Long> longer = new ArrayList<>();
    for (long window : windows) {
      int gap = bit - oldestLag(window);
      if (gap >= 0 && (window != 0 && gap < minGap) == tooShort) {
        longer.add(window | 1L << bit);
      }
    }
    return longer;
  }

  private static int oldestLag(long window) {
    return Long.SIZE - Long.numberOfLeadingZeros(window);
  }

  /** For the first so many states, the sum of the coefficients at the lags of their events. */
  void sum(double[] byLag, int states, double[] sums) {
    sums[0] = 0;
    for (int state = 1; state < states; state++) {
      sums[state] = sums[withoutOldest[state]] + byLag[oldestLag(bits[state])];
    }
  }
}
