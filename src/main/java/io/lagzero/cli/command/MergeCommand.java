package io.lagzero.cli.command;

import io.lagzero.cli.output.OutputOptions;
import io.lagzero.design.FailureException;
import io.lagzero.result.Result;
import io.lagzero.workflow.Merger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code merge}. */
@Command(name = "merge", sortOptions = false,
    description = {"Join the shards of a random or exhaustive search.",
        "Exits with 1 if a shard is missing or unfinished, and with 2 if one is repeated or foreign."},
    footer = {"", "Example:", "  lagzero merge shard-0.json shard-1.json --out whole.json"})
final class MergeCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The shards' result files, or their checkpoints.")
  private List<Path> files = new ArrayList<>();

  @Mixin
  private OutputOptions output;

  @Override
  public Integer call() {
    Result result = Merger.merge(files);
    output.emit(result);
    if (!result.stats().complete()) {
      throw new FailureException("the cover is not whole. " + String.join(" ", result.notes()));
    }
    return 0;
  }
}
