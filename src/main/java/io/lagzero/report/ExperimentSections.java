package io.lagzero.report;

import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.report.svg.Markup;
import io.lagzero.report.text.AssessmentText;
import io.lagzero.report.text.CommandLines;
import io.lagzero.report.text.PlanText;
import io.lagzero.report.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections of a page about an experiment in seconds that are text. */
final class ExperimentSections {
  private ExperimentSections() {}

  /** What the experiment can estimate, and the advice. */
  static void summary(Markup page, Assessment assessment, @Nullable Plan plan, List<String> notes) {
    long estimable = assessment.estimates().stream().filter(each -> each.whyNot() == null).count();
    int all = assessment.estimates().size();
    DesignSections.openVerdict(page, estimable == all ? "unknown" : "singular",
        estimable == all ? "Every contrast can be estimated"
            : (all - estimable) + " of " + Words.count(all, "contrast") + " cannot be estimated",
        estimable == all ? meanVariance(assessment) + " Less is better." : "The reasons follow.");
    if (plan != null) {
      PlanText.findings(plan).forEach(finding -> page.element("p", finding));
    }
    AssessmentText.advice(assessment).forEach(advice -> page.element("p", advice));
    DesignSections.closeVerdict(page, notes);
    page.open("section", "class", "card").element("h2", "The contrasts").table("Contrasts", contrasts(assessment))
        .withOptions("p", AssessmentText.legend(assessment), "class", "aside").close("section");
  }

  private static String meanVariance(Assessment assessment) {
    return "The mean variance of the contrasts is " + Words.number(assessment.phi().a(), 6)
        + ", for noise of unit innovation variance.";
  }

  private static List<List<String>> contrasts(Assessment assessment) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("contrast", "standard error", "VIF", "detectable", "as peak", "drift cost")));
    for (Assessment.Estimate each : assessment.estimates()) {
      rows.add(each.whyNot() != null ? List.of(each.name(), "–", "–", "–", "–", "–")
          : List.of(each.name(), Words.number(each.standardError(), 3), Words.number(each.vif(), 3),
              Words.number(each.detectable(), 3), Words.number(each.detectablePeak(), 3),
              AssessmentText.percent(each.driftLoss())));
    }
    return rows;
  }

  static void methods(Markup page, Assessment assessment, @Nullable Plan plan, List<String> command) {
    String release = DesignSections.release();
    String made = plan == null ? "The timing was assessed with " + release + " in a general linear model."
        : "The order of trials and the gaps between them were chosen with " + release + " by simulated annealing, "
            + "under the " + plan.criterion() + "-criterion of the contrasts in a general linear model. "
            + (plan.peaks().isEmpty() ? "" : "The search maximised the worst relative efficiency over responses "
                + "with " + PlanText.peaks(plan) + ". ")
            + PlanText.rules(plan.protocol());
    page.open("section", "class", "card").element("h2", "For a methods section").element("p", made
        + " The experiment had " + AssessmentText.experiment(assessment.experiment())
        + (Double.isFinite(assessment.phi().a()) ? " " + meanVariance(assessment) : ""), "class", "methods");
    if (!command.isEmpty()) {
      page.element("h3", "The command that made it")
          .withOptions("pre", CommandLines.recorded(command), "tabindex", 0);
    }
    page.close("section");
  }
}
