package io.lagzero.report.text;

import io.lagzero.criteria.Drift;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.Basis;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sentences on an assessment. Each method gives one paragraph, or none where there is nothing to say. */
public final class AssessmentText {
  /** Conventional levels at which a figure deserves a remark. They prove nothing. */
  private static final double HIGH_VIF = 5;
  private static final double HIGH_LOSS = 0.25;
  private static final double GUESSABLE = 0.15;
  private static final double SMALL_LOSS = 0.01;
  private static final double ROUNDING = 1e-9;

  private AssessmentText() {}

  /** The runs and their analysis. */
  public static String experiment(Experiment experiment) {
    Analysis analysis = experiment.analysis();
    Drift drift = analysis.drift();
    String baseline = drift.highPass().isPresent() ? "high-pass " + number(drift.highPass().getAsDouble(), 6) + " s"
        : drift.hasIntercept() ? "drift of degree " + Drift.degreeOf(drift) : "no baseline";
    return Words.count(experiment.runs().size(), "run") + ", "
        + Words.count(experiment.runs().stream().mapToInt(Run::volumes).sum(), "volume") + " at a TR of "
        + number(experiment.tr(), 6) + " s, "
        + Words.count(experiment.runs().stream().mapToInt(run -> run.events().size()).sum(), "event") + " of "
        + Words.count(experiment.types().size(), "type") + ". Basis " + analysis.basis().label()
        + (analysis.basis() instanceof Basis.Fir fir ? " with " + Words.count(fir.columns(), "step") + " of "
            + number(fir.step(), 6) + " s" : "")
        + ", " + baseline + ", rho " + number(analysis.noise().rho(), 6)
        + (analysis.sliceRef() == 0 ? "" : ", sampled at " + number(analysis.sliceRef(), 6) + " of a TR") + ".";
  }

  /** What the columns of the table of contrasts mean. */
  public static String legend(Assessment assessment) {
    return "If the noise has an SD of " + number(assessment.settings().noise(), 6) + " (" + Setting.NOISE
        + ", say in percent signal), a t test at p < " + number(assessment.settings().alpha(), 6) + ", two-sided with "
        + assessment.degreesOfFreedom() + " degrees of freedom, finds the detectable effect 80% of the time. "
        + (assessment.experiment().analysis().basis() instanceof Basis.Fir ? "The figures are for one typical step."
            : "'As peak' is that effect as the height of one event's response.")
        + " 'Drift cost' is the precision lost to the filter or drift.";
  }

  /** All paragraphs of advice, the most pressing first. */
  public static List<String> advice(Assessment assessment) {
    Stream<String> impossible = assessment.estimates().stream().filter(estimate -> estimate.whyNot() != null)
        .map(estimate -> "'" + estimate.name() + "' cannot be estimated: " + estimate.whyNot() + ".");
    return Stream.concat(impossible, Stream.of(overlap(assessment), drift(assessment),
        guessing(assessment.predictability()), rank(assessment)).flatMap(Optional::stream)).toList();
  }

  private static Stream<Assessment.Estimate> estimable(Assessment assessment) {
    return assessment.estimates().stream().filter(estimate -> estimate.whyNot() == null);
  }

  private static Optional<String> overlap(Assessment assessment) {
    if (assessment.correlations().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(assessment.correlations().stream()
        .map(pair -> "'" + pair.first() + "' and '" + pair.second() + "' (" + number(pair.r(), 2) + ")")
        .collect(Collectors.joining("; ", "Most correlated: ", "."))
        + estimable(assessment).filter(each -> each.vif() * (1 - each.driftLoss()) > HIGH_VIF)
            .max(Comparator.comparingDouble(Assessment.Estimate::vif))
            .map(worst -> " Overlap inflates the variance of '" + worst.name() + "' (VIF " + number(worst.vif(), 3)
                + "). More varied gaps, or more rest, usually help.").orElse(""));
  }

  private static Optional<String> drift(Assessment assessment) {
    Drift drift = assessment.experiment().analysis().drift();
    String subject = drift.highPass().isPresent() ? "The high-pass filter" : "The drift";
    return estimable(assessment).filter(each -> each.driftLoss() > ROUNDING)
        .max(Comparator.comparingDouble(Assessment.Estimate::driftLoss))
        .map(worst -> worst.driftLoss() < SMALL_LOSS ? subject + " costs no contrast more than 1% of its precision."
            : subject + " costs '" + worst.name() + "' " + percent(worst.driftLoss()) + " of its precision"
            + (assessment.estimates().size() > 1 ? ", the most of any contrast." : ".")
            + (worst.driftLoss() > HIGH_LOSS ? " Much of its signal is slow: let its types recur sooner, or fit less "
                + "drift if the scanner is stable enough." : ""));
  }

  private static Optional<String> guessing(Assessment.@Nullable Predictability guesses) {
    if (guesses == null) {
      return Optional.empty();
    }
    boolean guessable = Math.max(guesses.afterOne(), guesses.afterTwo()) > guesses.commonest() + GUESSABLE;
    return Optional.of("A participant who learns the order guesses " + percent(guesses.afterOne()) + " of the trials "
        + "from the last one, and " + percent(guesses.afterTwo()) + " from the last two. Always naming the commonest "
        + "gets " + percent(guesses.commonest()) + "." + (guessable ? " Unless these are blocks, or phases of one "
        + "trial, mix the order more." : ""));
  }

  private static Optional<String> rank(Assessment assessment) {
    Assessment.Reshuffles rank = assessment.reshuffles();
    if (rank == null) {
      return Optional.empty();
    } else if (rank.better() + rank.worse() == 0) {
      return Optional.of("All " + rank.count() + " reshuffles of the same trials and gaps are as good as this order.");
    }
    return Optional.of("Of " + Words.count(rank.count(), "reshuffle") + " of the same trials and gaps, " + rank.better()
        + " had a lower mean variance and " + rank.worse() + " a higher one. Their median is "
        + number(rank.median(), 4) + " and their best " + number(rank.best(), 4) + ", against "
        + number(assessment.phi().a(), 4) + " here. They ignore any rule that your order must keep, and do not show "
        + "what the best order is.");
  }

  /** A number to so many digits, with a minus sign that any terminal has. */
  public static String number(double value, int digits) {
    return Double.isFinite(value) ? Words.number(value, digits).replace('−', '-') : "infinite";
  }

  /** A share in whole percent. */
  public static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
