package io.lagzero.cli.command;

import io.lagzero.cli.option.SweepOptions;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lagzero search random}. */
@Command(name = "random",
    description = "Screen seeded random sequences, and report exactly the best.",
    footer = {"", "Example:", "  lagzero search random -n 255 -k 16 --count 1e9 --top 10"})
@HelpOptions(common = "-n -k --count --time --top --seed --out")
final class RandomCommand extends SearchingCommand {
  @Option(names = "--count", paramLabel = "C", converter = Values.Count.class,
      description = "The number of candidates, such as 1e9 (default: as many as fit --time).")
  private @Nullable Long count;

  @Mixin
  private SweepOptions sweep;

  @Override
  public void run() {
    Problem stated = size.problem(problem);
    Long candidates = count;
    if (candidates == null && !sweep.hasTimeLimit()) {
      throw new BadInputException("give --count, such as 1e9, or --time, such as 10s");
    }
    output.emit(search(sweep.options(), where.openLibraryForSweep(), (lagzero, options) ->
        candidates == null ? lagzero.searchRandom(stated, options)
            : lagzero.searchRandom(stated, candidates, options)));
  }
}
