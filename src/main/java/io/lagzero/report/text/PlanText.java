package io.lagzero.report.text;

import io.lagzero.experiment.Run;
import io.lagzero.experiment.plan.Condition;
import io.lagzero.experiment.plan.Gaps;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.experiment.plan.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The sentences on a plan. */
public final class PlanText {
  private static final int LISTED = 8;

  private PlanText() {}

  /** One paragraph on the trials, their gaps and the rules of their order. */
  public static String rules(Protocol protocol) {
    Protocol.Timing timing = protocol.timing();
    Protocol.Breaks breaks = timing.breaks();
    return "Each run has " + Words.count(protocol.trials(), "trial") + ": "
        + listed(protocol.conditions().stream().map(PlanText::condition).toList(), "; ") + ". The gaps between trials "
        + "are " + gaps(timing.iti()) + (breaks == null ? "" : ", and " + seconds(breaks.duration())
            + " longer after every " + Words.count(breaks.every(), "trial"))
        + ". The first trial starts after " + range(timing.leadIn().min(), timing.leadIn().max()) + ", at least "
        + seconds(timing.leadOut()) + " follow the last, and onsets are multiples of " + seconds(timing.grid()) + "."
        + (protocol.maxRepeat() == null ? ""
            : " One condition has at most " + Words.count(protocol.maxRepeat(), "trial") + " in a row.")
        + (protocol.counterbalance() == 0 || protocol.conditions().size() == 1 ? ""
            : (protocol.counterbalance() == 1 ? " Pairs" : " Pairs and triples")
                + " of successive conditions are counterbalanced"
                + (protocol.maxRepeat() == null ? "." : ", as far as that allows."));
  }

  private static String condition(Condition condition) {
    return condition.count() + " of '" + condition.name() + "' (" + condition.phases().stream()
        .map(phase -> (phase.name() + " " + seconds(phase.duration())).strip()
            + (phase.gap() == null ? "" : ", a gap that is " + gaps(phase.gap())))
        .collect(Collectors.joining(", ")) + ")";
  }

  private static String gaps(Gaps gaps) {
    String range = range(gaps.min(), gaps.max());
    return gaps.min() == gaps.max() ? range : switch (gaps.distribution()) {
      case UNIFORM -> "uniform from " + range;
      case EXPONENTIAL -> "exponential from " + range + " with a mean of " + seconds(gaps.mean());
      case FREE -> "chosen freely from " + range;
      case LIST -> "one of " + listed(gaps.values().stream().map(PlanText::number).toList(), ", ") + " s";
    };
  }

  private static String listed(List<String> items, String separator) {
    return items.stream().limit(LISTED).collect(Collectors.joining(separator))
        + (items.size() > LISTED ? " and " + (items.size() - LISTED) + " more" : "");
  }

  /** Paragraphs on the gain over a random schedule, on the peaks and on the costs of the rules. */
  public static List<String> findings(Plan plan) {
    List<String> paragraphs = new ArrayList<>(List.of(gain(plan)));
    if (!plan.peaks().isEmpty()) {
      paragraphs.add(robustness(plan));
    }
    if (!plan.costs().isEmpty()) {
      paragraphs.add(plan.costs().stream().map(cost -> cost.rule() + " " + tenths(cost.share())).collect(
          Collectors.joining(", ", "What each rule costs in efficiency, against the best plan found without it: ",
              ". Each figure is from one search, so a small one may be chance.")));
    }
    return paragraphs;
  }

  /** The number and the range of the peaks, of a plan that has some. */
  public static String peaks(Plan plan) {
    return plan.peaks().size() + " peaks from "
        + range(plan.peaks().get(0).seconds(), plan.peaks().get(plan.peaks().size() - 1).seconds());
  }

  private static String robustness(Plan plan) {
    String peaks = peaks(plan);
    if (worstEfficiency(plan) >= 1) {
      return "At none of " + peaks + " was a better plan found for that peak alone. Unless the experiment has few "
          + "schedules, the search was too short to tell what this plan loses there.";
    }
    return "At the worst of " + peaks + ", the plan keeps " + Math.floor(1000 * worstEfficiency(plan)) / 10
        + "% of the efficiency of the best plan found for that peak. A longer search may find better ones.";
  }

  /** The least over the peaks; 1 if there are none. */
  public static double worstEfficiency(Plan plan) {
    return plan.peaks().stream().mapToDouble(Plan.Peak::efficiency).min().orElse(1);
  }

  private static String gain(Plan plan) {
    double minutes = plan.experiment().runs().stream().mapToInt(Run::volumes).sum() * plan.experiment().tr() / 60;
    String gain = "A typical random schedule under the same rules ";
    if (Double.isInfinite(plan.typical())) {
      gain += "cannot estimate the contrasts.";
    } else {
      gain += "has " + plan.criterion() + " = " + AssessmentText.number(plan.typical(), 4) + ", against "
          + AssessmentText.number(plan.value(), 4) + " here" + (plan.timeSaved() < 0.005 ? ", which saves no time."
          : ". It would need " + AssessmentText.number(minutes * plan.typical() / plan.value(), 3)
              + " minutes for the precision that this plan has in " + AssessmentText.number(minutes, 3)
              + ", so the plan saves " + AssessmentText.percent(plan.timeSaved()) + " of the scan time.");
    }
    return gain + " The plan is the best that simulated annealing found, and a better one may exist.";
  }

  /** A share in percent, to a tenth. */
  public static String tenths(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private static String range(double min, double max) {
    return (min == max ? "" : number(min) + " to ") + seconds(max);
  }

  private static String seconds(double value) {
    return number(value) + " s";
  }

  private static String number(double value) {
    return AssessmentText.number(value, 6);
  }
}
