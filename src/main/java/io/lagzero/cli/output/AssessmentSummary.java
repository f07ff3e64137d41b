package io.lagzero.cli.output;

import io.lagzero.experiment.Assessment;
import io.lagzero.report.text.AssessmentText;
import java.util.Locale;

/** An assessment for the terminal. Its table fits 80 columns. */
public final class AssessmentSummary {
  private static final int LONGEST_NAME = 28;

  private AssessmentSummary() {}

  public static void print(Assessment assessment, Terminal out) {
    out.paragraph(AssessmentText.experiment(assessment.experiment()));
    out.println();
    table(assessment).print(out);
    out.println();
    out.paragraph(AssessmentText.legend(assessment));
    Assessment.Phi phi = assessment.phi();
    if (Double.isFinite(phi.a())) {
      out.println();
      out.paragraph("Mean variance (A) " + AssessmentText.number(phi.a(), 9) + ", D "
          + AssessmentText.number(phi.d(), 6) + ", E " + AssessmentText.number(phi.e(), 6) + ". Less is better.");
    }
    for (String advice : AssessmentText.advice(assessment)) {
      out.println();
      out.paragraph(advice);
    }
    if (!assessment.notes().isEmpty()) {
      out.println();
      assessment.notes().forEach(note -> out.paragraph("Note: " + note));
    }
  }

  private static TextTable table(Assessment assessment) {
    TextTable table = new TextTable("contrast", "std. error", "VIF", "detectable", "as peak", "drift cost");
    for (Assessment.Estimate estimate : assessment.estimates()) {
      String name = estimate.name();
      if (name.length() > LONGEST_NAME) {
        // Names often differ only at one end.
        name = name.substring(0, LONGEST_NAME / 2 - 2) + ".." + name.substring(name.length() - LONGEST_NAME / 2);
      }
      table.row(name, cell(estimate.standardError()), cell(estimate.vif()), cell(estimate.detectable()),
          cell(estimate.detectablePeak()),
          estimate.whyNot() == null ? AssessmentText.percent(estimate.driftLoss()) : "-");
    }
    return table;
  }

  /** At most five characters. */
  private static String cell(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return value >= 0.01 && value < 99_999 ? String.format(Locale.ROOT,
        value < 0.9995 ? "%.3f" : value < 99.99 ? "%.2f" : "%.0f", value) : String.format(Locale.ROOT, "%.0e", value);
  }
}
