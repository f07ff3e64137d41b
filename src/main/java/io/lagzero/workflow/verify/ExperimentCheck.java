package io.lagzero.workflow.verify;

import io.lagzero.experiment.AssessSettings;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.Assessor;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.experiment.plan.PlanRules;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.result.AssessmentFile;
import io.lagzero.workflow.Verification;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rechecks a result of experiments in seconds, by assessing its events again. No such result claims an optimum. */
public final class ExperimentCheck {
  /** Other machines round otherwise, and a nearly singular design magnifies that. */
  private static final double TOLERANCE = 1e-7;
  private static final double NEGLIGIBLE = 1e-12;

  private ExperimentCheck() {}

  /** {@code plans} has one for each assessment, or none. */
  public static Verification verify(AssessmentFile file, List<Plan> plans) {
    Findings findings = new Findings();
    for (int i = 0; i < file.assessments().size(); i++) {
      checkAssessment(file.assessments().get(i), findings.about(i + 1));
      if (!plans.isEmpty()) {
        checkPlan(plans.get(i), findings.about(i + 1));
      }
    }
    findings.unchecked("events", "they are taken as the file lists them, with its analysis");
    if (!file.assessments().get(0).notes().isEmpty() || !file.command().isEmpty()) {
      findings.unchecked("history", "the notes and the command say how the file was made");
    }
    return new Verification(List.of(), findings.all(), false);
  }

  /** The finding on the schedules of a search that could not wait for the reference. */
  public static Verification withoutFigures() {
    Findings findings = new Findings();
    findings.unchecked("events", "an interrupted search wrote them without figures, which `report` works out");
    return new Verification(List.of(), findings.all(), false);
  }

  private static void checkAssessment(Assessment stated, Findings findings) {
    Map<String, Object> claimed = figures(stated);
    Map<String, Object> actual = figures(Assessor.assess(stated.experiment(), stated.settings(), List.of()));
    actual.forEach((name, value) -> compare(name, claimed.remove(name), value, findings));
    claimed.forEach((name, value) -> compare(name, value, null, findings));
  }

  /** Every figure of an assessment, by a name for the user. */
  private static Map<String, Object> figures(Assessment assessment) {
    Map<String, Object> figures = new LinkedHashMap<>();
    Assessment.Phi phi = assessment.phi();
    put(figures, "phi", List.of("A", "D", "E"), phi.a(), phi.d(), phi.e());
    figures.put("degrees_of_freedom", assessment.degreesOfFreedom());
    for (int i = 0; i < assessment.estimates().size(); i++) {
      Assessment.Estimate each = assessment.estimates().get(i);
      put(figures, "estimate " + (i + 1), List.of("name", "variance", "standard_error", "vif", "detectable",
          "detectable_peak", "drift_loss", "estimable"), each.name(), each.variance(), each.standardError(), each.vif(),
          each.detectable(), each.detectablePeak(), each.driftLoss(), each.whyNot() == null);
    }
    for (Assessment.Correlation pair : assessment.correlations()) {
      figures.put("the correlation of '" + pair.first() + "' and '" + pair.second() + "'", pair.r());
    }
    Assessment.Predictability guesses = assessment.predictability();
    if (guesses != null) {
      put(figures, "predictability", List.of("commonest", "after_one", "after_two"), guesses.commonest(),
          guesses.afterOne(), guesses.afterTwo());
    }
    Assessment.Reshuffles rank = assessment.reshuffles();
    if (rank != null) {
      put(figures, "reshuffles", List.of("better", "worse", "median", "best"), rank.better(), rank.worse(),
          rank.median(), rank.best());
    }
    return figures;
  }

  private static void put(Map<String, Object> figures, String group, List<String> names, Object... values) {
    for (int i = 0; i < values.length; i++) {
      figures.put(group + "." + names.get(i), values[i]);
    }
  }

  private static void compare(String name, @Nullable Object stated, @Nullable Object actual, Findings findings) {
    boolean agree = Objects.equals(stated, actual) || (stated instanceof Double left && actual instanceof Double right
        && Double.isFinite(right) && Math.abs(left - right) <= TOLERANCE * Math.abs(right) + NEGLIGIBLE);
    if (agree) {
      findings.add("figure", Verification.Status.RECHECKED, name);
    } else {
      findings.check("figure", name + " is " + Objects.toString(actual, "no figure of these events")
          + ", and the file says " + Objects.toString(stated, "nothing"));
    }
  }

  private static void checkPlan(Plan plan, Findings findings) {
    Protocol protocol = plan.protocol();
    Experiment experiment = plan.experiment();
    boolean asked = experiment.types().equals(protocol.types())
        && experiment.equals(protocol.experiment(experiment.runs()));
    if (!findings.check("experiment", asked ? null : "its TR, types, analysis or contrasts differ from its plan's")) {
      return;
    }
    List<String> broken = new PlanRules(protocol).broken(experiment);
    findings.check("rules", broken.isEmpty() ? null : broken.get(0));
    checkPeaks(plan, findings);
    findings.unchecked("comparisons", "the typical schedule, the time saved, the best plan for each peak, the costs "
        + "of rules and the count of moves come from searches");
  }

  private static void checkPeaks(Plan plan, Findings findings) {
    Protocol protocol = plan.protocol();
    // A search that was interrupted before it had tried every peak states none.
    if (!plan.peaks().isEmpty() && !plan.peaks().stream().map(Plan.Peak::seconds).toList().equals(protocol.peaks())) {
      findings.check("figure", "the peaks are not those of the range that was asked for");
      return;
    }
    AssessSettings given = plan.assessment().settings();
    AssessSettings unshuffled = new AssessSettings(given.noise(), given.alpha(), 0, given.seed());
    for (Plan.Peak peak : plan.peaks()) {
      Experiment moved = plan.experiment().withAnalysis(protocol.analysisAt(peak.seconds()));
      compare("the value at a peak of " + peak.seconds() + " s", peak.value(),
          plan.criterion().of(Assessor.assess(moved, unshuffled, List.of()).phi()), findings);
    }
  }
}
