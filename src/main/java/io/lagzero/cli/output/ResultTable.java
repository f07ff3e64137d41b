package io.lagzero.cli.output;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.report.text.Words;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.theory.Verdict;
import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The readable form of a result. It prints each design as it comes, so it serves a stream too. */
final class ResultTable {
  private static final int[] WIDTHS = {3, 5, 3, 15, 15, 15, 7, 11, 0};
  private static final int MOST_REASONS = 8;

  private final PrintWriter out;
  private final boolean detailed;
  private final Set<String> reasons = new LinkedHashSet<>();
  private long rows;

  /** A detailed table follows each design with its origin and further figures. */
  ResultTable(PrintWriter out, boolean detailed) {
    this.out = out;
    this.detailed = detailed;
  }

  static void print(Result result, PrintWriter out) {
    ResultTable table = new ResultTable(out, false);
    result.designs().forEach(table::row);
    table.finish(result);
  }

  void row(ScoredDesign scored) {
    Problem problem = scored.problem();
    if (rows++ == 0) {
      out.println(TextTable.printable(problem.describe()));
      out.println();
      line("#", "N", "K", "Phi_A", "Phi_D", "Phi_E", "verdict", "efficiency", "sequence");
    }
    Score score = scored.score();
    Verdict verdict = scored.verdict();
    line("" + rows, "" + problem.n(), "" + problem.k(), TextTable.number(score.phiA()), TextTable.number(score.phiD()),
        TextTable.number(score.phiE()), verdict.status().label(), TextTable.efficiency(verdict),
        scored.design().toString());
    details(scored);
    if (reasons.size() < MOST_REASONS) {
      reasons.add(verdict.status().label() + ": " + verdict.by());
    }
  }

  private void details(ScoredDesign scored) {
    boolean all = detailed || scored.problem().model().settings().isPresent();
    ResultFile.Claim claim = ResultFile.Claim.of(scored);
    StringJoiner details = new StringJoiner(", ");
    if (detailed && !scored.origin().isEmpty()) {
      details.add(scored.origin());
    }
    claim.phi().forEach((name, value) -> {
      if (!List.of("A", "D", "E").contains(name)) {
        details.add(name + " " + TextTable.number(value));
      }
    });
    claim.figures().forEach((name, value) -> {
      if (all || !scored.figures().containsKey(name)) {
        details.add(name + " " + (Double.isFinite(value) ? String.format(Locale.ROOT, "%.7g", value) : "-"));
      }
    });
    if (details.length() > 0) {
      line("", TextTable.printable(details.toString()));
    }
  }

  /** Prints what follows the designs. */
  void finish(Result result) {
    if (rows > 0) {
      out.println();
    }
    Stream.concat(reasons.stream(), result.notes().stream()).map(TextTable::printable).forEach(out::println);
    Stats stats = result.stats();
    if (stats.covered() != null) {
      boolean ideal = result.sweep() != null && result.sweep().spec().kind() == SweepSpec.Kind.IDEAL;
      out.printf(Locale.ROOT, "Covered %,d sequences%s.%n", stats.covered(), stats.optimalCount() == null ? ""
          : String.format(Locale.ROOT, ", of which %,d %s", stats.optimalCount(),
              ideal ? "are ideal" : "attain the optimum"));
    }
    out.printf(Locale.ROOT, "Examined %s in %.3f s on %s (%.3g a second).%n", Words.count(stats.candidates(), "design"),
        stats.seconds(), TextTable.printable(stats.backend()),
        (double) stats.candidates() / Math.max(1e-9, stats.seconds()));
  }

  private void line(String... cells) {
    out.println(TextTable.line(cells, WIDTHS));
  }
}
