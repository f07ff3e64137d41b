package io.lagzero.cli.output;

import io.lagzero.experiment.plan.Plan;
import io.lagzero.experiment.plan.Plans;
import io.lagzero.report.text.AssessmentText;
import io.lagzero.report.text.PlanText;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Plans for the terminal: the first in full, and a line for each if there are more. */
public final class PlanSummary {
  private PlanSummary() {}

  /** The file is where the result was written, if anywhere. */
  public static void print(Plans plans, @Nullable Path file, Terminal out) {
    Plan best = plans.best();
    out.paragraph(PlanText.rules(best.protocol()));
    out.println();
    AssessmentSummary.print(best.assessment(), out);
    for (String finding : PlanText.findings(best)) {
      out.println();
      out.paragraph(finding);
    }
    if (plans.plans().size() > 1) {
      out.println();
      table(plans).print(out);
    }
    out.println();
    out.paragraph(String.format(Locale.ROOT, "Tried %,d moves in %.1f s, %,.0f a second. ", plans.moves(),
        plans.seconds(), (double) plans.moves() / plans.seconds()) + (file == null
            ? "Give --out plan.json to keep the schedule; `export` makes timing files of that."
            : "The schedule is in " + file + "; `export` makes timing files of it."));
  }

  private static TextTable table(Plans plans) {
    boolean robust = !plans.best().peaks().isEmpty();
    TextTable table = new TextTable("plan", plans.best().criterion().name(), robust ? "at worst" : "time saved");
    for (int i = 0; i < plans.plans().size(); i++) {
      Plan plan = plans.plans().get(i);
      table.row(Integer.toString(i + 1), AssessmentText.number(plan.value(), 6),
          PlanText.tenths(robust ? PlanText.worstEfficiency(plan) : plan.timeSaved()));
    }
    return table;
  }
}
