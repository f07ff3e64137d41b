package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.design.FailureException;
import io.lagzero.result.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code lagzero merge}. */
@Command(name = "merge", sortOptions = false,
    description = {"Join the shards of a random or exhaustive search.",
        "Exits with 1 if a shard is missing or unfinished, and with 2 if one is repeated or foreign."},
    footer = {"", "Example:", "  lagzero merge shard-0.json shard-1.json --out whole.json"})
final class MergeCommand implements Runnable {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The shards' result files, or their checkpoints.")
  private List<Path> files = new ArrayList<>();

  @Mixin
  private OutputOptions output;

  @Override
  public void run() {
    Result result = Lagzero.merge(files);
    output.emit(result);
    if (!result.stats().complete()) {
      throw new FailureException("the cover is not whole. " + String.join(" ", result.notes()));
    }
  }
}
