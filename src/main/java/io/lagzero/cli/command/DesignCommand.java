package io.lagzero.cli.command;

import io.lagzero.cli.option.LocalOptions;
import io.lagzero.cli.option.SizeOptions;
import io.lagzero.cli.output.DesignSummary;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.criteria.Problem;
import io.lagzero.result.Result;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lagzero design}. */
@Command(name = "design",
    description = {"Get the best design, with a proof or a bound on its efficiency.",
        "Give --tr, --minutes and --hrf, or else -n and -k. " + SizeOptions.SEVERAL
            + " --top gives designs that are unlike each other: one for each run."},
    footer = {"", "Examples:", "  lagzero design --tr 2 --minutes 10 --hrf 32 --out design.json",
        "  lagzero design -n 64..600 -k 17 --json",
        "  lagzero design -n 255 -k 16 --types 2 --rho 0.3 --drift 2 --no-prescan"})
@HelpOptions(common = "--tr --minutes --hrf -n -k --top --time --out")
final class DesignCommand extends SearchingCommand {
  @Mixin
  private LocalOptions local;

  private List<Problem> problems = List.of();

  @Override
  public void run() {
    List<String> notes = new ArrayList<>();
    problems = size.all().possibleProblems((n, k) -> size.problem(problem, n, k), notes::add);
    Result found = search(local.options(), where.openLibrary(),
        (lagzero, options) -> lagzero.design(problems, options));
    notes.addAll(found.notes());
    Result result = new Result(found.designs(), found.stats(), notes, found.sweep());
    output.emit(result, out -> new DesignSummary(out, size.tr(), output.file()).print(result, problems.size()));
  }

  @Override
  ProgressDisplay searchProgress() {
    return output.searchProgress(problems.size());
  }
}
