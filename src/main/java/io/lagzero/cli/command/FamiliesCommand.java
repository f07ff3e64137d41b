package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.SearchOptions;
import io.lagzero.cli.option.SharedOptions;
import io.lagzero.cli.option.SizeOptions;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.cli.output.Terminal;
import io.lagzero.cli.output.TextTable;
import io.lagzero.criteria.Problem;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lagzero families}. */
@Command(name = "families",
    description = {"Compare the families with block, random and searched designs.",
        SizeOptions.SEVERAL + " --time limits the row `design` at each size."},
    footer = {"", "Examples:", "  lagzero families -n 120..135 -k 9,17",
        "  lagzero families -n 64..600 -k 17 --csv --out families.json > families.csv"})
@HelpOptions(common = "-n -k --only --time --csv --out")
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

  private List<Problem> problems = List.of();

  @Override
  public void run() {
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
    return output.searchProgress(problems.size(), this::print);
  }

  private void print(Result result, Terminal out) {
    out.line(problems.get(0).describe());
    TextTable table = new TextTable("N", "K", "family", "value", "verdict", "efficiency", "member");
    for (ScoredDesign row : result.designs()) {
      FamilyMember member = member(row);
      table.row("" + row.problem().n(), "" + row.problem().k(), member.label(), TextTable.number(row.score().value()),
          row.verdict().status().label(), TextTable.efficiency(row.verdict()), member.choice());
    }
    table.print(out);
    out.println();
    result.designs().stream().map(row -> row.problem().k()).distinct().forEach(k -> out.line("Proven optimal at K="
        + k + ": " + tally(result.designs().stream().filter(row -> row.problem().k() == k).toList()) + "."));
    out.line("--json, --csv and --out give the sequences too.");
    result.notes().forEach(out::line);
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

  private static FamilyMember member(ScoredDesign row) {
    return Objects.requireNonNull(row.member());
  }
}
