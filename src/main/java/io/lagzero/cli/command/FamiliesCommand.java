package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.SearchOptions;
import io.lagzero.cli.option.SharedOptions;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.cli.output.TextTable;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.design.BadInputException;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lagzero families}. */
@Command(name = "families", sortOptions = false,
    description = {"Compare each family's best member with block, random and searched designs.",
        "--time limits the row `design` at each size."},
    footer = {"", "Examples:", "  lagzero families -n 120..135 -k 9,17",
        "  lagzero families -n 64..600 -k 17 --csv --out families.json > families.csv"})
final class FamiliesCommand extends SearchingCommand {
  @Option(names = "--only", split = ",", paramLabel = "FAMILY",
      description = "The rows wanted: families of `construct`, block, random and design (default: all).")
  private @Nullable List<String> only;

  @Option(names = "--count", paramLabel = "C", converter = Values.Count.class,
      description = "The row `random` is the best of so many (default: 10000).")
  private long count = 10_000;

  @Mixin
  private SharedOptions.TimeOption time = new SharedOptions.TimeOption("2s");

  @Mixin
  private SharedOptions.SeedOption seed = new SharedOptions.SeedOption(1);

  @Option(names = "--csv", description = "Print CSV alone on standard output.")
  private boolean csv;

  @Spec
  private CommandSpec spec;

  private List<Problem> problems = List.of();

  @Override
  public void run() {
    if (csv && output.json()) {
      throw new BadInputException("give --csv or --json, not both; --out writes the JSON beside the CSV");
    }
    List<String> notes = new ArrayList<>();
    problems = size.all().possibleProblems((n, k) -> size.problem(problem, n, k), notes::add);
    List<String> rows = only == null ? Lagzero.familyRows() : only;
    Result compared = search(SearchOptions.DEFAULT.withTime(time.limit()).withSeed(seed.value()),
        where.openLibraryForSmallWork(), (lagzero, options) -> lagzero.families(problems, rows, count, options));
    notes.addAll(compared.notes());
    Result result = new Result(compared.designs(), compared.stats(), notes, null);
    output.emit(result, out -> print(result, out));
  }

  @Override
  ProgressDisplay searchProgress() {
    return output.searchProgress(this::print);
  }

  private void print(Result result, PrintWriter out) {
    if (csv) {
      printCsv(result, out);
    } else {
      printTable(result, problems.get(0), out);
    }
    result.notes().forEach(note -> (csv ? spec.commandLine().getErr() : out).println(TextTable.printable(note)));
  }

  private static void printTable(Result result, Problem first, PrintWriter out) {
    out.println(TextTable.printable(first.describe()));
    TextTable table = new TextTable("N", "K", "family", "value", "verdict", "efficiency", "member");
    for (ScoredDesign row : result.designs()) {
      FamilyMember member = member(row);
      table.row("" + row.problem().n(), "" + row.problem().k(), member.label(), TextTable.number(row.score().value()),
          row.verdict().status().label(), TextTable.efficiency(row.verdict()), member.choice());
    }
    table.print(out);
    out.println();
    result.designs().stream().map(row -> row.problem().k()).distinct().forEach(k -> out.println("Proven optimal at K="
        + k + ": " + tally(result.designs().stream().filter(row -> row.problem().k() == k).toList()) + "."));
    out.println("--json, --csv and --out give the sequences too.");
  }

  /** For each family, at how many of its lengths it is proven optimal. */
  private static String tally(List<ScoredDesign> rows) {
    StringJoiner tally = new StringJoiner(", ");
    for (String family : Lagzero.familyRows()) {
      Map<Integer, Boolean> proven = rows.stream().filter(row -> member(row).family().equals(family))
          .collect(Collectors.toMap(row -> row.problem().n(), row -> row.verdict().isOptimal(), Boolean::logicalOr));
      if (!proven.isEmpty()) {
        tally.add(family + " " + Collections.frequency(proven.values(), true) + " of " + proven.size());
      }
    }
    return tally.toString();
  }

  /** No cell starts like a formula, and spaces keep a spreadsheet from rounding a sequence as one long number. */
  private static void printCsv(Result result, PrintWriter out) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    try {
      format.printRecord(out, "n", "k", "model", "family", "criterion", "value", "phi_a", "phi_d", "phi_e", "status",
          "efficiency", "by", "origin", "sequence");
      for (ScoredDesign row : result.designs()) {
        Score score = row.score();
        format.printRecord(out, row.problem().n(), row.problem().k(), row.problem().model().label(),
            member(row).label(), row.problem().criterion().label(), finite(score.value()), finite(score.phiA()),
            finite(score.phiD()), finite(score.phiE()), row.verdict().status().label(), row.verdict().efficiency(),
            row.verdict().by(), row.origin(), row.design().toString().replace("", " ").strip());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static FamilyMember member(ScoredDesign row) {
    return Objects.requireNonNull(row.member());
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
