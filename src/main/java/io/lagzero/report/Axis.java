package io.lagzero.report;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * A linear axis.
 *
 * @param title what it measures
 * @param from the value at its start
 * @param to the value at its end
 * @param ticks the labels, by their values
 */
record Axis(String title, double from, double to, SortedMap<Double, String> ticks) {
  private static final int STEPS = 6;

  /** An axis with round ticks that holds a range, with a little room at each end but a zero that starts it. */
  static Axis around(String title, double least, double most, boolean whole, String unit) {
    double span = most > least ? most - least : Math.max(1, Math.abs(most));
    double from = least == 0 && !whole ? 0 : least - span / 20;
    double to = most + span / 20;
    double power = Math.pow(10, Math.floor(Math.log10(span / STEPS)));
    double round = DoubleStream.of(1, 2, 5, 10).map(times -> times * power).filter(size -> span / size <= STEPS)
        .findFirst().orElse(10 * power);
    double step = whole ? Math.max(1, round) : round;
    SortedMap<Double, String> ticks = new TreeMap<>();
    for (long i = (long) Math.ceil(from / step); (double) i * step <= to; i++) {
      ticks.put((double) i * step, Words.number((double) i * step, 9) + unit);
    }
    return new Axis(title, from, to, ticks);
  }

  /** Where a value lies, from 0 at the start to 1 at the end. */
  double share(double value) {
    return (value - from) / (to - from);
  }
}
