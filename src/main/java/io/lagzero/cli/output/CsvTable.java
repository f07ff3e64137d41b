package io.lagzero.cli.output;

import io.lagzero.criteria.Problem;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.experiment.plan.Plans;
import io.lagzero.format.text.SafeText;
import io.lagzero.report.text.PlanText;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.theory.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The tables of {@code --csv}. Numbers keep every digit, and a figure that does not exist is an empty cell. */
public final class CsvTable {
  private static final CSVFormat FORMAT = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private final PrintWriter out;

  private CsvTable(PrintWriter out, String header) {
    this.out = out;
    row((Object[]) header.split(" ", -1));
  }

  /** Starts a table of designs, whose columns are the same for every command. */
  static CsvTable ofDesigns(PrintWriter out) {
    return new CsvTable(out, "n k model family criterion value phi_a phi_d phi_e status efficiency by origin sequence");
  }

  /** Adds a design. Spaces between its symbols keep every reader from taking the sequence for a number. */
  void add(ResultFile.Claim claim) {
    Problem problem = claim.problem();
    Verdict verdict = claim.verdict();
    row(problem.n(), problem.k(), problem.model().label(), claim.member() == null ? null : claim.member().label(),
        problem.criterion().label(), claim.objective(), claim.phi().get("A"), claim.phi().get("D"),
        claim.phi().get("E"), verdict.status().label(), verdict.efficiency(), verdict.by(), claim.origin(),
        claim.design().toString().replace("", " ").strip());
  }

  /** A row for each design. */
  public static void designs(List<ScoredDesign> designs, PrintWriter out) {
    designs.stream().map(ResultFile.Claim::of).forEach(ofDesigns(out)::add);
  }

  /** A row for each contrast. */
  public static void contrasts(Assessment assessment, PrintWriter out) {
    CsvTable table =
        new CsvTable(out, "contrast variance standard_error vif detectable detectable_peak drift_loss why_not");
    for (Assessment.Estimate each : assessment.estimates()) {
      table.row(each.name(), each.variance(), each.standardError(), each.vif(), each.detectable(),
          each.detectablePeak(), each.whyNot() == null ? each.driftLoss() : null, each.whyNot());
    }
  }

  /** A row for each plan. */
  public static void plans(Plans plans, PrintWriter out) {
    CsvTable table = new CsvTable(out, "plan criterion value phi_a phi_d phi_e typical time_saved worst_efficiency");
    int place = 1;
    for (Plan plan : plans.plans()) {
      Assessment.Phi phi = plan.assessment().phi();
      table.row(place++, plan.criterion().name(), plan.value(), phi.a(), phi.d(), phi.e(), plan.typical(),
          plan.timeSaved(), plan.peaks().isEmpty() ? null : PlanText.worstEfficiency(plan));
    }
  }

  private void row(@Nullable Object... cells) {
    try {
      FORMAT.printRecord(out, Arrays.stream(cells).map(CsvTable::cell).toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text stays on its line, and is no formula to a spreadsheet. */
  private static String cell(@Nullable Object value) {
    if (value instanceof String text) {
      return text.isBlank() ? "" : SafeText.toCell(Terminal.printable(text).strip());
    }
    return value == null || (value instanceof Double number && !Double.isFinite(number)) ? "" : value.toString();
  }
}
