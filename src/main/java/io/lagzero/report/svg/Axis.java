package io.lagzero.report.svg;

import io.lagzero.report.text.Words;
import java.util.Map;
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
public record Axis(String title, double from, double to, SortedMap<Double, String> ticks) {
  private static final int STEPS = 6;
  private static final int LEAST_TICK_GAP = 44;

  /** An axis with round ticks that holds a range, with a little room at each end but a zero that starts it. */
  public static Axis around(String title, double least, double most, boolean whole, String unit) {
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

  /** The same ticks, as far as they lie between other ends. */
  public Axis cut(double start, double end) {
    return new Axis(title, start, end, ticks.subMap(start, Math.nextUp(end)));
  }

  /** Draws it from left to right at this height, with the labels that fit, and returns where it ends below. */
  public int drawAcross(Canvas canvas, int left, int right, int level) {
    double free = 0;
    for (Map.Entry<Double, String> tick : ticks.entrySet()) {
      double at = left + (right - left) * share(tick.getKey());
      canvas.line(at, level, at, level + 4, Pen.GREY);
      if (at >= free) {
        double half = Canvas.widthOf(tick.getValue()) / 2;
        canvas.label(tick.getValue(), Math.min(at, canvas.width() - half), level + 18, "middle");
        free = at + Math.max(LEAST_TICK_GAP, 2 * half + 8);
      }
    }
    canvas.line(left, level, right, level, Pen.GREY);
    canvas.label(title, (left + right) / 2.0, level + 38, "middle");
    return level + 44;
  }

  /** Where a value lies, from 0 at the start to 1 at the end. */
  double share(double value) {
    return (value - from) / (to - from);
  }
}
