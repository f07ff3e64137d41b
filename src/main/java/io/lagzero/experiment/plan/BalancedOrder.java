package io.lagzero.experiment.plan;

import io.lagzero.design.Internal;
import io.lagzero.numeric.SplitMix64;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Finds an order of the trials that keeps the limit on repeats and is counterbalanced, or as nearly so as a short
 * search can make it. It depends on the protocol alone, and every schedule of the protocol is held to its excess.
 */
@Internal
public final class BalancedOrder {
  private static final int MOVES = 400_000;
  private static final int REACH = 48;
  private static final double FIRST_TEMPERATURE = 0.4;

  private BalancedOrder() {}

  /** The conditions of a run's trials, by their numbers. The protocol must have a {@link Timetable}. */
  public static int[] of(Protocol protocol) {
    SplitMix64 random = new SplitMix64(SplitMix64.stream(0));
    int[] order = draw(protocol, random);
    int[] next = order.clone();
    int[] best = order.clone();
    OrderRules rules = new OrderRules(protocol, order);
    int least = rules.excess();
    for (int move = 0; move < MOVES && least > 0; move++) {
      int from = random.nextInt(order.length - 1);
      int to = from + 1 + random.nextInt(Math.min(REACH, order.length - 1 - from));
      // Exchanges the two ends, or reverses the stretch.
      for (int i = random.nextInt(2) == 0 ? 0 : (to - from) / 2; i >= 0; i--) {
        next[from + i] = order[to - i];
        next[to - i] = order[from + i];
      }
      double limit = rules.excess() - FIRST_TEMPERATURE * (MOVES - move) / MOVES * StrictMath.log(random.nextDouble());
      if (rules.allowsRepeats(next, from, to)) {
        rules.change(order, next, from, to);
        if (rules.excess() <= limit) {
          System.arraycopy(next, from, order, from, to - from + 1);
        } else {
          rules.change(next, order, from, to);
        }
      }
      System.arraycopy(order, from, next, from, to - from + 1);
      if (rules.excess() < least) {
        least = rules.excess();
        best = order.clone();
      }
    }
    return best;
  }

  /** Draws trial after trial, but takes a condition at once if the others could no longer separate its trials. */
  private static int[] draw(Protocol protocol, SplitMix64 random) {
    int[] left = protocol.conditions().stream().mapToInt(Condition::count).toArray();
    int[] order = new int[protocol.trials()];
    long most = Objects.requireNonNullElse(protocol.maxRepeat(), order.length);
    int row = 0;
    for (int i = 0; i < order.length; i++) {
      int barred = row == most ? order[i - 1] : -1;
      int remaining = order.length - i;
      int lot = random.nextInt(remaining - (barred < 0 ? 0 : left[barred]));
      int chosen = -1;
      while (lot >= 0) {
        chosen++;
        lot -= chosen == barred ? 0 : left[chosen];
      }
      order[i] = IntStream.range(0, left.length).filter(kind -> left[kind] > most * (remaining - left[kind]))
          .findFirst().orElse(chosen);
      row = i > 0 && order[i] == order[i - 1] ? row + 1 : 1;
      left[order[i]]--;
    }
    return order;
  }
}
