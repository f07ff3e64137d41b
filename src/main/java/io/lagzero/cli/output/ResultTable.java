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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The readable form of a result. It prints each design as it comes, so it serves a stream too. */
final class ResultTable {
  /** The widths in a pipe, where rows need not fit. */
  private static final int[] WIDTHS = {3, 5, 3, 15, 15, 15, 7, 11};
  /** What a value takes beside its digits, as in 0.0001234 or 1.234e-05. */
  private static final int BESIDE_DIGITS = 5;
  private static final int FEWEST_DIGITS = 6;
  private static final int MOST_REASONS = 8;

  private final Terminal out;
  private final boolean detailed;
  private final Set<String> reasons = new LinkedHashSet<>();
  private Columns columns;
  private int digits = TextTable.DIGITS;
  private boolean sequenceBelow;
  private long rows;

  /** A detailed table follows each design with its origin and further figures. */
  ResultTable(Terminal out, boolean detailed) {
    this.out = out;
    this.detailed = detailed;
    columns = new Columns(out, WIDTHS);
  }

  static void print(Result result, Terminal out) {
    ResultTable table = new ResultTable(out, false);
    if (!result.designs().isEmpty()) {
      table.begin(result.designs(), String.valueOf(result.designs().size()).length());
    }
    result.designs().forEach(table::add);
    table.finish(result);
  }

  /** Prints the next design of a stream. The first stands for all in the choice of the columns. */
  void stream(ScoredDesign scored) {
    if (rows == 0) {
      begin(List.of(scored), WIDTHS[0]);
    }
    add(scored);
  }

  private void begin(List<ScoredDesign> designs, int placeWidth) {
    if (out.isScreen()) {
      fitToScreen(designs, placeWidth);
    }
    out.line(designs.get(0).problem().describe());
    out.println();
    columns.row("#", "N", "K", "Phi_A", "Phi_D", "Phi_E", "verdict", "efficiency", sequenceBelow ? "" : "sequence");
  }

  /** The values get as many digits as leave a design's figures on one line. */
  private void fitToScreen(List<ScoredDesign> designs, int placeWidth) {
    int longest = designs.stream().mapToInt(each -> each.problem().n()).max().orElseThrow();
    int[] widths = WIDTHS.clone();
    widths[0] = placeWidth;
    widths[1] = String.valueOf(longest).length();
    widths[2] = String.valueOf(designs.stream().mapToInt(each -> each.problem().k()).max().orElseThrow()).length();
    while (digits > FEWEST_DIGITS && Columns.span(widths) > out.room()) {
      Arrays.fill(widths, 3, 6, --digits + BESIDE_DIGITS);
    }
    columns = new Columns(out, widths);
    sequenceBelow = !columns.holds("0".repeat(Math.max(longest, "sequence".length())));
  }

  private void add(ScoredDesign scored) {
    Problem problem = scored.problem();
    Score score = scored.score();
    Verdict verdict = scored.verdict();
    String sequence = scored.design().toString();
    columns.row("" + ++rows, "" + problem.n(), "" + problem.k(), TextTable.number(score.phiA(), digits),
        TextTable.number(score.phiD(), digits), TextTable.number(score.phiE(), digits), verdict.status().label(),
        TextTable.efficiency(verdict), sequenceBelow ? "" : sequence);
    if (sequenceBelow) {
      columns.below(sequence);
    }
    details(scored);
    if (reasons.size() < MOST_REASONS) {
      reasons.add(verdict.status().label() + ": " + verdict.by());
    }
  }

  private void details(ScoredDesign scored) {
    boolean all = detailed || scored.problem().model().settings().isPresent();
    ResultFile.Claim claim = ResultFile.Claim.of(scored);
    List<String> details = new ArrayList<>();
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
    if (!details.isEmpty()) {
      columns.below(details);
    }
  }

  /** Prints what follows the designs. */
  void finish(Result result) {
    if (rows > 0) {
      out.println();
    }
    Stream.concat(reasons.stream(), result.notes().stream()).forEach(out::line);
    Stats stats = result.stats();
    if (stats.covered() != null) {
      boolean ideal = result.sweep() != null && result.sweep().spec().kind() == SweepSpec.Kind.IDEAL;
      out.line(String.format(Locale.ROOT, "Covered %,d sequences%s.", stats.covered(), stats.optimalCount() == null ? ""
          : String.format(Locale.ROOT, ", of which %,d %s", stats.optimalCount(),
              ideal ? "are ideal" : "attain the optimum")));
    }
    out.line(String.format(Locale.ROOT, "Examined %s in %.3f s on %s (%.3g a second).",
        Words.count(stats.candidates(), "design"), stats.seconds(), stats.backend(),
        (double) stats.candidates() / Math.max(1e-9, stats.seconds())));
  }
}
