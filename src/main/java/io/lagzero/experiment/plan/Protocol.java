package io.lagzero.experiment.plan;

import io.lagzero.criteria.Contrast;
import io.lagzero.design.BadInputException;
import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.Basis;
import io.lagzero.experiment.CanonicalBasis;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Hrf;
import io.lagzero.experiment.Run;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment file says: the trials, the rules that a schedule must keep, and what is to be estimated. Times are
 * in seconds.
 *
 * @param tr the time between volumes
 * @param volumes of each run; null if the trials decide
 * @param runs the number of runs
 * @param conditions the kinds of trial
 * @param timing when trials may start
 * @param maxRepeat the most trials of one condition in a row; null for no limit
 * @param counterbalance 1 balances the pairs of successive conditions, 2 the triples too, and 0 nothing
 * @param contrasts what is to be estimated; empty for each type
 * @param analysis how the data will be fitted
 * @param peak where the response may peak; null if it is that of the analysis
 */
public record Protocol(double tr, @Nullable Integer volumes, int runs, List<Condition> conditions, Timing timing,
    @Nullable Integer maxRepeat, int counterbalance, List<Contrast> contrasts, Analysis analysis,
    @Nullable Range peak) {
  /** The most seconds of any time. */
  public static final double LONGEST = 100_000;
  /** The least seconds of a TR or a grid. */
  static final double SHORTEST = 0.001;
  private static final int MAX_TRIALS = 5000;
  private static final int MAX_CONDITIONS_IN_TRIPLES = 50;
  private static final Range PEAKS = new Range(3, 10);
  private static final double PEAK_STEP = 0.5;

  /** The seconds from {@code min} to {@code max}. */
  public record Range(double min, double max) {
    public Range {
      checkRange("a time", min, max);
    }
  }

  /** The gap after {@code every} so many trials is longer by {@code duration}. */
  public record Breaks(int every, double duration) {
    public Breaks {
      checkRange("a break", duration, duration);
      if (every < 1) {
        throw new BadInputException("a break comes after at least 1 trial, and not after " + every);
      }
    }
  }

  /**
   * When trials may start.
   *
   * @param iti the gaps between trials
   * @param leadIn the time before the first onset
   * @param leadOut the least time after the last event ends
   * @param grid onsets are multiples of this
   * @param breaks null if there are none
   */
  public record Timing(Gaps iti, Range leadIn, double leadOut, double grid, @Nullable Breaks breaks) {
    public Timing {
      checkRange("lead_out", leadOut, leadOut);
      if (!(grid >= SHORTEST && grid <= LONGEST)) {
        throw new BadInputException("grid must be from 0.001 to " + seconds(LONGEST) + ", but is " + grid);
      }
    }
  }

  public Protocol {
    conditions = List.copyOf(conditions);
    contrasts = List.copyOf(contrasts);
    if (!(tr >= SHORTEST && tr <= LONGEST)) {
      throw new BadInputException("tr must be from 0.001 to " + seconds(LONGEST) + ", but is " + tr);
    } else if (runs < 1 || conditions.isEmpty()) {
      throw new BadInputException("an experiment needs a run and a condition");
    } else if (maxRepeat != null && maxRepeat < 1) {
      throw new BadInputException("max_repeat must be at least 1, but is " + maxRepeat);
    } else if (counterbalance < 0 || counterbalance > 2) {
      throw new BadInputException("counterbalance is 0, 1 or 2, and not " + counterbalance);
    } else if (peak != null && analysis.basis() instanceof Basis.Fir) {
      throw new BadInputException("the basis fir assumes no response, so it takes no peak");
    } else if (peak != null && !(peak.min() >= PEAKS.min() && peak.min() < peak.max() && peak.max() <= PEAKS.max())) {
      throw new BadInputException("peak needs a min below its max, both from 3 to 10 s");
    }
    Experiment.atMost(runs, Experiment.MAX_RUNS, "runs");
    Experiment.atMost(conditions.stream().mapToLong(Condition::count).sum(), MAX_TRIALS, "trials a run");
    Experiment.atMost(conditions.size(), Experiment.MAX_REGRESSORS, "conditions");
    if (counterbalance == 2) {
      Experiment.atMost(conditions.size(), MAX_CONDITIONS_IN_TRIPLES, "conditions under counterbalance 2");
    }
  }

  /** Reads an experiment file, in YAML or JSON, and refuses an experiment that is impossible. */
  public static Protocol read(Path file) {
    return ProtocolReader.read(file);
  }

  /** As {@link #read}, from the text of such a file. */
  public static Protocol parse(String text) {
    return ProtocolReader.parse(text);
  }

  /** The types of event: those of the first condition, then those of the second, and so on. */
  public List<String> types() {
    return conditions.stream().flatMap(condition -> condition.types().stream()).toList();
  }

  /** The trials of a run. */
  public int trials() {
    return conditions.stream().mapToInt(Condition::count).sum();
  }

  /** The experiment that has these runs. */
  public Experiment experiment(List<Run> schedule) {
    return new Experiment(tr, types(), schedule, analysis, contrasts);
  }

  /** The peaks at which a plan is judged: evenly spread over the range, at most half a second apart. */
  public List<Double> peaks() {
    if (peak == null) {
      return List.of();
    }
    int steps = Math.max(1, (int) Math.ceil((peak.max() - peak.min()) / PEAK_STEP - Basis.INSTANT));
    return IntStream.rangeClosed(0, steps).mapToObj(i -> (peak.min() * (steps - i) + peak.max() * i) / steps).toList();
  }

  /** The analysis, with its response moved to another peak. */
  public Analysis analysisAt(double seconds) {
    if (analysis.basis() instanceof CanonicalBasis basis && basis.hrf() instanceof Hrf hrf) {
      return analysis.withBasis(new CanonicalBasis(basis.label(), hrf.withPeak(seconds), basis.derivative()));
    }
    throw new BadInputException("the basis " + analysis.basis().label() + " has no peak");
  }

  static void checkRange(String what, double min, double max) {
    if (!(min >= 0 && max <= LONGEST)) {
      throw new BadInputException(what + " must be from 0 to " + seconds(LONGEST) + ", but is "
          + (min >= 0 ? max : min));
    } else if (!(min <= max)) {
      throw new BadInputException("min is " + seconds(min) + ", which is above the max of " + seconds(max));
    }
  }

  static String seconds(double value) {
    return (Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString()
        : Double.toString(value)) + " s";
  }
}
