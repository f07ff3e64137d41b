package io.lagzero.cli.output;

import io.lagzero.experiment.Assessment;
import io.lagzero.report.text.AssessmentText;
import java.io.PrintWriter;
import java.util.Locale;

/** An assessment for the terminal, in 80 columns. */
public final class AssessmentSummary {
  private static final int WIDTH = 80;
  private static final int LONGEST_NAME = 28;

  private AssessmentSummary() {}

  public static void print(Assessment assessment, PrintWriter out) {
    paragraph(AssessmentText.experiment(assessment.experiment()), out);
    out.println();
    table(assessment).print(out);
    out.println();
    paragraph(AssessmentText.legend(assessment), out);
    Assessment.Phi phi = assessment.phi();
    if (Double.isFinite(phi.a())) {
      out.println();
      paragraph("Mean variance (A) " + AssessmentText.number(phi.a(), 9) + ", D " + AssessmentText.number(phi.d(), 6)
          + ", E " + AssessmentText.number(phi.e(), 6) + ". Less is better.", out);
    }
    for (String advice : AssessmentText.advice(assessment)) {
      out.println();
      paragraph(advice, out);
    }
    if (!assessment.notes().isEmpty()) {
      out.println();
      assessment.notes().forEach(note -> paragraph("Note: " + note, out));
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

  /** Breaks a text at spaces. Only a word longer than a line, such as a path, sticks out. */
  public static void paragraph(String text, PrintWriter out) {
    StringBuilder line = new StringBuilder();
    for (String word : TextTable.printable(text).split(" ", -1)) {
      if (!line.isEmpty() && line.length() + 1 + word.length() > WIDTH) {
        out.println(line);
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(word);
    }
    out.println(line);
  }
}
