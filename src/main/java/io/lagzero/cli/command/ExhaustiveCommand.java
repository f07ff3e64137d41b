package io.lagzero.cli.command;

import io.lagzero.cli.option.SweepOptions;
import io.lagzero.cli.output.HelpGroup;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.criteria.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lagzero search exhaustive}. */
@Command(name = "exhaustive",
    description = {"Prove the optimum by accounting for every sequence.",
        "N is up to 64, or 32 under --model contrast. The answer does not depend on --seed."},
    footer = {"", "Examples:", "  lagzero search exhaustive -n 38 -k 18 --top 5",
        "  lagzero search exhaustive -n 40 -k 17 --ideal"})
@HelpOptions(common = "-n -k --top --ideal --time --out", refused = "scanner",
    refusedGroups = {HelpGroup.Heading.SCANNER, HelpGroup.Heading.CONSTRAINTS})
final class ExhaustiveCommand extends SearchingCommand {
  @Option(names = "--ideal", description = "Only ask whether ideal designs exist, and count them. Far faster.")
  private boolean ideal;

  @Mixin
  private SweepOptions sweep;

  @Override
  public void run() {
    Problem stated = size.problem(problem);
    output.emit(search(sweep.options(), where.openLibraryForSweep(), (lagzero, options) ->
        ideal ? lagzero.searchIdeal(stated, options) : lagzero.searchExhaustive(stated, options)));
  }
}
