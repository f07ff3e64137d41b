package io.lagzero.cli.command;

import io.lagzero.cli.option.LocalOptions;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.criteria.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lagzero search local}. */
@Command(name = "local",
    description = {"Search by tabu walks alone.", "It stops when a design is proven optimal or the time is up. "
        + "--top gives designs that are unlike each other: one for each run."},
    footer = {"", "Example:", "  lagzero search local -n 450 -k 33 --top 4"})
@HelpOptions(common = "-n -k --top --time --seed --out")
final class LocalCommand extends SearchingCommand {
  @Mixin
  private LocalOptions local;

  @Option(names = "--method", paramLabel = "NAME",
      description = "How to search for ideal designs: auto (default), walk, meeting, skew-walk, skew-meeting or "
          + "paired-meeting.")
  private String method = "auto";

  @Override
  public void run() {
    Problem stated = size.problem(problem);
    output.emit(search(local.options().withMethod(method), where.openLibrary(),
        (lagzero, options) -> lagzero.searchLocal(stated, options)));
  }
}
