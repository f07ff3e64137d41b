package io.lagzero.theory.tangent;

import io.lagzero.design.Constraints;
import java.util.Arrays;

/**
 * Maximises a banded form over the 0/1 sequences, by dynamic programming from the last point to the first. It may admit
 * more than the limits do, and never less. One thread may use it at a time.
 */
final class FormMaximiser {
  private final Points points;
  private final Windows windows;
  private final int minGap;
  /** The first point of the scan. No limit holds across it. */
  private final int start;
  /** From this point on, a window lies within the scan. */
  private final int settled;
  /** For each point and state, 1 if an event is the better choice. */
  private final byte[][] choices;
  private final double[] gains;

  /** The greatest value of a form, and a sequence that has it. */
  static final class Maximum {
    final double value;
    final byte[] sequence;

    private Maximum(double value, byte[] sequence) {
      this.value = value;
      this.sequence = sequence;
    }
  }

  /** An event is barred if a window has any bit of {@code gap}, all of {@code run}, or none of {@code recent}. */
  private record Bars(long gap, long run, long recent) {
    boolean bar(long window) {
      return (window & gap) != 0 || (run != 0 && (window & run) == run) || (recent != 0 && (window & recent) == 0);
    }
  }

  FormMaximiser(Points points, int minGap, int mostStates) {
    this.points = points;
    this.minGap = minGap;
    windows = new Windows(points, minGap, mostStates);
    start = points.k - 1;
    settled = start + windows.memory;
    choices = new byte[points.length][];
    Arrays.setAll(choices, point -> new byte[states(point)]);
    gains = new double[windows.bits.length];
  }

  int memory() {
    return windows.memory;
  }

  /** The steps that one maximum takes. */
  long steps() {
    return Arrays.stream(choices).mapToLong(each -> each.length).sum();
  }

  private int states(int point) {
    return point > start && point < settled ? windows.bits.length : windows.regular;
  }

  /** The limits on runs and on long gaps may be {@link Constraints#UNLIMITED}. */
  Maximum maximise(BandedForm form, int maxRun, int maxGap) {
    double[] later = new double[gains.length];
    double[] now = new double[gains.length];
    // The rests before the first event are no gap, so a scan that is still empty is a state of its own.
    double whileEmpty = 0;
    int firstEvent = points.length;
    Bars previous = null;
    for (int point = points.length - 1; point >= 0; point--) {
      Bars bars = bars(point, maxRun, maxGap);
      if (!bars.equals(previous) || states(point) != states(point + 1) || form.band[point] != form.band[point + 1]) {
        tabulate(form.band[point], bars, states(point));
      }
      previous = bars;
      double own = points.open[point] ? form.linear[point] : Double.NEGATIVE_INFINITY;
      step(own, later, now, choices[point]);
      if (point >= settled && own + later[windows.afterEvent[0]] > whileEmpty) {
        whileEmpty = own + later[windows.afterEvent[0]];
        firstEvent = point;
      }
      now[0] = point == settled ? whileEmpty : now[0];
      double[] spare = later;
      later = now;
      now = spare;
    }
    return new Maximum(form.constant + later[0], trace(firstEvent));
  }

  private Bars bars(int point, int maxRun, int maxGap) {
    int seen = Math.min(windows.memory, point < start ? point : point - start);
    return new Bars((1L << Math.min(minGap, seen)) - 1, maxRun <= seen ? (1L << maxRun) - 1 : 0,
        point >= settled && maxGap < seen ? (2L << maxGap) - 1 : 0);
  }

  /** What an event gains with those in each window. */
  private void tabulate(double[] byLag, Bars bars, int states) {
    windows.sum(byLag, states, gains);
    for (int state = 0; state < states; state++) {
      gains[state] = bars.bar(windows.bits[state]) ? Double.NEGATIVE_INFINITY : gains[state];
    }
  }

  /** A rest is always allowed, so every value is finite. The sign bit gives the choice without a branch. */
  private void step(double own, double[] later, double[] now, byte[] choice) {
    int[] afterRest = windows.afterRest;
    int[] afterEvent = windows.afterEvent;
    for (int state = 0; state < choice.length; state++) {
      double rest = later[afterRest[state]];
      double event = own + gains[state] + later[afterEvent[state]];
      now[state] = Math.max(rest, event);
      choice[state] = (byte) (Double.doubleToRawLongBits(rest - event) >>> 63);
    }
  }

  private byte[] trace(int firstEvent) {
    byte[] sequence = new byte[points.length];
    boolean empty = false;
    int state = 0;
    for (int point = 0; point < points.length; point++) {
      empty = point == settled ? state == 0 : empty && point <= firstEvent;
      sequence[point] = empty ? (byte) (point == firstEvent ? 1 : 0) : choices[point][state];
      state = sequence[point] == 0 ? windows.afterRest[state] : windows.afterEvent[state];
    }
    return sequence;
  }
}
