package io.lagzero.cli.command;

import io.lagzero.cli.option.LocalOptions;
import io.lagzero.cli.output.DesignSummary;
import io.lagzero.criteria.Problem;
import io.lagzero.result.Result;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lagzero design}. */
@Command(name = "design", sortOptions = false,
    description = {"Get the best design, with a proof that it is optimal or a bound on its efficiency.",
        "--top gives designs that are unlike each other: one for each run."},
    footer = {"", "Examples:", "  lagzero design --tr 2 --minutes 10 --hrf 32 --out design.json",
        "  lagzero design -n 64..600 -k 17 --json",
        "  lagzero design -n 255 -k 16 --types 2 --rho 0.3 --drift 2 --no-prescan"})
final class DesignCommand extends SearchingCommand {
  @Mixin
  private LocalOptions local;

  @Override
  public void run() {
    List<Problem> all = size.all().problems((n, k) -> size.problem(problem, n, k));
    Result result = search(local.options(), where.openLibrary(), (lagzero, options) -> lagzero.design(all, options));
    output.emit(result, out -> new DesignSummary(out, size.tr(), output.file()).print(result, all.size()));
  }
}
