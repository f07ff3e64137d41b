package io.lagzero.search.anneal;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The information of one run, Z′Z − (Q′Z)′(Q′Z) for the whitened regressors Z and the orthonormal drift Q, as its
 * trials move. A move costs only the volumes and the regressors that it touches.
 */
final class RunInformation {
  private final Responses responses;
  private final int order;
  /** Z by regressor and volume, and Q′Z by regressor and term: as they are, and as the move would leave them. */
  private final double[][] values;
  private final double[][] nextValues;
  private final double[][] loadings;
  private final double[][] nextLoadings;
  private final boolean[] touched;
  /** The volumes that the move touches, in disjoint ranges. */
  private final int[] firsts;
  private final int[] ends;
  private int ranges;
  private int first;
  private int end;

  /** A run without events. */
  RunInformation(Responses responses) {
    this.responses = responses;
    order = responses.regressors;
    values = new double[order][responses.volumes];
    nextValues = new double[order][responses.volumes];
    loadings = new double[order][responses.terms];
    nextLoadings = new double[order][responses.terms];
    touched = new boolean[order];
    firsts = new int[responses.volumes + 1];
    ends = new int[responses.volumes + 1];
  }

  /** Starts anew from a schedule, which ends any drift by rounding, and adds its information to a lower triangle. */
  void reset(Schedule schedule, double[] sum) {
    Stream.of(values, nextValues, loadings, nextLoadings).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0));
    first = 0;
    end = responses.volumes;
    for (int trial = 0; trial < schedule.order.length; trial++) {
      place(schedule, trial, 1);
    }
    addRange();
    addWhole(sum);
    keep();
  }

  /** As {@link #addChange} from a run without events, but over the volumes that a regressor reaches, often few. */
  private void addWhole(double[] sum) {
    int[] reached = new int[responses.volumes];
    for (int i = 0; i < order; i++) {
      double[] row = nextValues[i];
      int count = 0;
      for (int volume = 0; volume < row.length; volume++) {
        reached[count] = volume;
        count += row[volume] == 0 ? 0 : 1;
      }
      for (int j = 0; j <= i; j++) {
        double product = 0;
        for (int at = 0; at < count; at++) {
          product += row[reached[at]] * nextValues[j][reached[at]];
        }
        sum[i * order + j] +=
            product - change(loadings[i], loadings[j], nextLoadings[i], nextLoadings[j], 0, responses.terms);
      }
    }
  }

  /** Adds what a move changes to a lower triangle, and returns the number of trials that have moved. */
  int propose(ScheduleMoves move, double[] sum) {
    int moved = 0;
    for (int trial = move.from; trial <= move.to; trial++) {
      if (!move.next.sameTrial(move.current, trial)) {
        first = responses.volumes;
        end = 0;
        place(move.current, trial, -1);
        place(move.next, trial, 1);
        addRange();
        moved++;
      }
    }
    addChange(sum);
    return moved;
  }

  void keep() {
    settle(nextValues, values, nextLoadings, loadings);
  }

  void undo() {
    settle(values, nextValues, loadings, nextLoadings);
  }

  private void settle(double[][] source, double[][] target, double[][] sourceLoadings, double[][] targetLoadings) {
    for (int i = 0; i < order; i++) {
      if (touched[i]) {
        for (int range = 0; range < ranges; range++) {
          System.arraycopy(source[i], firsts[range], target[i], firsts[range], ends[range] - firsts[range]);
        }
        System.arraycopy(sourceLoadings[i], 0, targetLoadings[i], 0, responses.terms);
        touched[i] = false;
      }
    }
    ranges = 0;
  }

  private void place(Schedule schedule, int trial, double sign) {
    int condition = schedule.order[trial];
    int tick = schedule.starts[trial];
    for (int phase = 0; phase < schedule.timetable.phases(condition); phase++) {
      int regressor = responses.regressor(condition, phase);
      for (int column = 0; column < responses.columns; column++) {
        add(responses.of(condition, phase, tick, column), regressor + column, sign);
      }
      tick += schedule.step(trial, phase);
    }
  }

  private void add(Responses.Response response, int regressor, double sign) {
    double[] source = response.values();
    double[] target = nextValues[regressor];
    int offset = response.first();
    for (int i = 0; i < source.length; i++) {
      target[offset + i] += sign * source[i];
    }
    double[] terms = response.loadings();
    double[] sums = nextLoadings[regressor];
    for (int i = 0; i < terms.length; i++) {
      sums[i] += sign * terms[i];
    }
    touched[regressor] = true;
    first = Math.min(first, offset);
    end = Math.max(end, offset + source.length);
  }

  private void addRange() {
    while (ranges > 0 && first <= ends[ranges - 1]) {
      ranges--;
      first = Math.min(first, firsts[ranges]);
      end = Math.max(end, ends[ranges]);
    }
    firsts[ranges] = first;
    ends[ranges++] = end;
  }

  private void addChange(double[] sum) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        if (touched[i] || touched[j]) {
          double change = -change(loadings[i], loadings[j], nextLoadings[i], nextLoadings[j], 0, responses.terms);
          for (int range = 0; range < ranges; range++) {
            change += change(values[i], values[j], nextValues[i], nextValues[j], firsts[range], ends[range]);
          }
          sum[i * order + j] += change;
        }
      }
    }
  }

  /** How an inner product changes. */
  private static double change(double[] left, double[] right, double[] nextLeft, double[] nextRight, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += nextLeft[i] * nextRight[i] - left[i] * right[i];
    }
    return sum;
  }
}
