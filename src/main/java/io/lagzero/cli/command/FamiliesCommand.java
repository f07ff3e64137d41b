package io.lagzero.cli.command;

import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.TrOption;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.cli.output.TextTable;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.engine.Backend;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.workflow.FamilyComparison;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Compares the families over many sizes. */
@Command(name = "families", description = "Compare each family's best member with block, random and searched designs.",
    footer = {"", "Examples:", "  lagzero families -n 120..135 -k 9,17",
        "  lagzero families -n 64..600 -k 17 --csv --out families.json > families.csv"})
final class FamiliesCommand implements Callable<Integer> {
  @Option(names = "-n", required = true, paramLabel = "RANGE",
      description = "The lengths, such as 64..600 or 64..600:4.")
  private String lengths = "";

  @Option(names = "-k", required = true, paramLabel = "LIST", description = "The numbers of HRF heights, such as 9,17.")
  private String heights = "";

  @Option(names = "--only", split = ",", paramLabel = "FAMILY",
      description = "The rows wanted: families of `construct`, block, random and design (default: all).")
  private @Nullable List<String> only;

  @Option(names = "--count", paramLabel = "C", converter = Values.Count.class,
      description = "The row `random` is the best of so many (default: 10000).")
  private long count = 10_000;

  @Option(names = "--time", paramLabel = "TIME", converter = Values.Time.class,
      description = "The most time for the row `design` at each size (default: 2s).")
  private Duration time = Duration.ofSeconds(2);

  @Option(names = "--seed", paramLabel = "S", description = "The seed of those two rows (default: 1).")
  private long seed = 1;

  @Mixin
  private TrOption tr;

  @Option(names = "--csv", description = "Print CSV alone on standard output.")
  private boolean csv;

  @Mixin
  private ProblemOptions options = new ProblemOptions();

  @Mixin
  private BackendOptions where = new BackendOptions();

  @Mixin
  private OutputOptions output = new OutputOptions();

  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() {
    if (csv && output.json()) {
      throw new BadInputException("give --csv or --json, not both; --out writes the JSON beside the CSV");
    }
    FamilyComparison.Settings settings =
        new FamilyComparison.Settings(only == null ? FamilyComparison.families() : only, count, time, seed);
    output.setTr(tr.seconds());
    List<String> notes = new ArrayList<>();
    List<Problem> problems = problems(notes);
    Result compared;
    try (Backend backend = where.openForSmallWork();
        ProgressDisplay progress = output.searchProgress((rows, out) -> print(rows, problems.get(0), out))) {
      compared = FamilyComparison.run(problems, settings, backend, progress);
    }
    notes.addAll(compared.notes());
    if (compared.designs().isEmpty() && compared.stats().complete()) {
      notes.add("None of these families has a design of these lengths"
          + (problems.get(0).constraints().isNone() ? "." : " that obeys the constraints."));
    }
    Result result = new Result(compared.designs(), compared.stats(), notes, null);
    output.emit(result, out -> print(result, problems.get(0), out));
    return 0;
  }

  private void print(Result result, Problem first, PrintWriter out) {
    if (csv) {
      printCsv(result, out);
    } else {
      printTable(result, first, out);
    }
    result.notes().forEach(note -> (csv ? spec.commandLine().getErr() : out).println(TextTable.printable(note)));
  }

  /** A wide range may hold sizes that are impossible, such as K ≥ N. They are left out, unless all are. */
  private List<Problem> problems(List<String> notes) {
    List<Problem> problems = new ArrayList<>();
    List<BadInputException> refusals = new ArrayList<>();
    List<Integer> ns = Values.list("-n", lengths);
    for (int k : Values.list("-k", heights)) {
      Limits.check(Limits.MAX_N, k);
      for (int n : ns) {
        try {
          problems.add(options.problem(n, k, tr.seconds()));
        } catch (BadInputException e) {
          refusals.add(e);
        }
      }
    }
    if (problems.isEmpty()) {
      throw refusals.get(0);
    } else if (!refusals.isEmpty()) {
      notes.add("Impossible sizes left out: " + refusals.size() + ". At the first, "
          + refusals.get(0).getMessage() + ".");
    }
    return problems;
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
    for (String family : FamilyComparison.families()) {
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
